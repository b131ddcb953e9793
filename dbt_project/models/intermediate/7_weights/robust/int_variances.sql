-- How wrong each first guess may be, as a variance in MWh², and the adjustment that is expected of
-- it. A report's variance is small, in proportion to its size. A total must follow its parts, so it
-- gains the square of its distance from them. If a part is a guess, the total is evidence of that
-- part instead, and the distance is stated as expected. Unaccounted energy is treated likewise.

with regions as not materialized (
    select * from {{ ref('int_error_attribution') }}
    where {{ near_batch('hour_start_utc', 0) }}
),

unaccounted as (
    select
        regions.hour_start_utc,
        series.series_id,
        region_id,
        series.field,
        0::double as first_guess_mwh,
        {{ as_status("'inferred'") }} as status,
        true as is_unaccounted,
    from regions
    inner join {{ ref('int_series') }} as series using (region_id)
    anti join {{ ref('int_first_guesses') }} using (hour_start_utc, series_id)
    where
        series.is_unaccounted and regions.has_fuels
        and abs(regions.unaccounted_mwh) > {{ constant('rounding_mwh') }}
),

inputs as (
    select * from {{ ref('int_first_guesses') }}
    where field <> 'interchange' and {{ near_batch('hour_start_utc', 0) }}
    union all by name
    select * from unaccounted
),

distances as (
    select
        *,
        greatest(abs(first_guess_mwh), {{ constant('least_size_mwh') }}) as size_mwh,
        round(case
            when is_unaccounted then unaccounted_mwh
            when field = 'demand' then -demand_error_mwh
            when field = 'generation'
                then
                    unaccounted_mwh
                    + coalesce(output_mwh - first_guess_mwh, -usual_fuel_residual_mwh)
            when field = 'total_interchange'
                then coalesce(trade_mwh - first_guess_mwh, -usual_tie_residual_mwh)
        end, 3) as distance_mwh,
        case
            when is_unaccounted then has_guess
            when field = 'demand' then demand_error_mwh is not null
            when field = 'generation' then not has_all_fuels
            else field = 'total_interchange' and not has_all_ties
        end as is_stated,
    from inputs
    inner join regions using (hour_start_utc, region_id)
)

select
    distances.*,
    if(is_stated, distance_mwh, 0) + 0 as expected_mwh,
    if(is_stated, 0, coalesce(distance_mwh, 0) ** 2) + case
        when is_unaccounted then shortfall_variance + {{ constant('rounding_mwh') }} ** 2
        when field = 'demand' and (is_measured or is_stated)
            then {{ constant('demand_variance_per_mwh') }} * size_mwh
        when is_measured and field = 'fuel_generation'
            then size_mwh * if(
                is_steady or first_guess_mwh < 0,
                {{ constant('steady_variance_per_mwh') }}, {{ constant('total_variance_per_mwh') }}
            )
        when is_measured
            then {{ constant('total_variance_per_mwh') }} * size_mwh + case
                when field = 'total_interchange' then tie_residual_variance
                when is_stated then fuel_residual_variance
                else shortfall_variance
            end
        -- An inferred value is no evidence, but a demand of 0 should stay near it.
        when status = 'inferred'
            then {{ constant('inferred_error_mwh') }} ** 2 * coalesce(stand_in_share, if(
                first_guess_mwh = 0 and field = 'demand', {{ constant('inferred_zero_share') }}, 1
            ))
        when field = 'fuel_generation'
            then size_mwh * greatest(region_size_mwh, {{ constant('least_region_mwh') }}) * case
                when is_steady then {{ constant('guessed_steady_variance') }}
                when follows_load then {{ constant('guessed_flexible_variance') }}
                else {{ constant('guessed_variable_variance') }}
            end
            + size_mwh / greatest(region_size_mwh, size_mwh) * coalesce(fuel_guess_error_mwh, 0)
            ** 2
        when field = 'demand' then demand_variance + size_mwh
        else
            (
                {{ constant('guessed_total_share') }}
                * greatest(region_size_mwh, {{ constant('least_region_mwh') }})
            )
            ** 2
    end as variance,
from distances
union all by name
select
    * exclude (is_metered, agreed_mwh),
    {{ as_field("'interchange'") }} as field,
    0 as expected_mwh,
from {{ ref('int_tie_variances') }}
where {{ near_batch('hour_start_utc', 0) }}
