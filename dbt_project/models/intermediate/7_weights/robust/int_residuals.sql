-- What is measured of each region's output and trade, and the residuals that it leaves, each beside
-- its usual value and variance at that hour of the days around. Where a sum has a guess in it, its
-- total stands in, less what that usually differs from the sum.

with measured as (
    select
        *,
        first_guess_mwh as value_mwh,
        is_measured or (field = 'demand' and is_generation_only) as is_known,
    from {{ ref('int_first_guesses') }}
    where field <> 'interchange' and stand_in_share is null
    union all by name
    select
        hour_start_utc,
        region_id,
        {{ as_field("'interchange'") }} as field,
        agreed_mwh as value_mwh,
        is_metered as is_known,
    from {{ ref('int_tie_variances') }}
),

totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('case when is_known then value_mwh end', 'not is_known') }},
        {% for name, field in [
            ('demand', 'demand'), ('fuels', 'fuel_generation'), ('ties', 'interchange'),
        ] %}
            sum(case when field = '{{ field }}' then value_mwh end) as any_{{ name }}_mwh,
        {% endfor %}
        sum(case when field = 'fuel_generation' and not is_known then most_mwh end)
            as most_guessed_mwh,
        sum(case
            when field = 'fuel_generation' and not is_known
                then if(is_storage or value_mwh < 0, -most_mwh, 0)
        end) as least_guessed_mwh,
        max(case
            when field = 'demand' and status in ('outlier', 'zero_run', 'out_of_limits')
                then reported_mwh
        end) as rejected_demand_mwh,
        max(abs(value_mwh)) as region_size_mwh,
    from measured
    group by all
),

residuals as materialized (
    {{ with_residuals('totals') }}
),

-- Only an hour with a guess needs to know how a total usually differs from its sum.
lookups as (
    select
        hour_start_utc,
        region_id,
        hour_start_utc
        + to_days(unnest(generate_series(-{{ half_window_days() }}, {{ half_window_days() }})))
            as nearby_hour_utc,
    from residuals
    where not (has_all_fuels and has_all_ties) or supply_mwh is null
),

excesses as (
    select
        lookups.hour_start_utc,
        lookups.region_id,
        {{ usual_at_hour('residuals.fuel_residual_mwh') }} as fuel_mwh,
        {{ usual_at_hour('residuals.tie_residual_mwh') }} as tie_mwh,
        var_pop(residuals.fuel_residual_mwh) as fuel_variance,
    from residuals
    inner join lookups
        on
            residuals.region_id = lookups.region_id
            and residuals.hour_start_utc = lookups.nearby_hour_utc
    where coalesce(residuals.fuel_residual_mwh, residuals.tie_residual_mwh) is not null
    group by all
),

shortfalls as not materialized (
    select
        residuals.*,
        coalesce(excesses.fuel_mwh, 0) as usual_fuel_residual_mwh,
        coalesce(excesses.tie_mwh, 0) as usual_tie_residual_mwh,
        coalesce(excesses.fuel_variance, 0) as fuel_residual_variance,
        coalesce(all_fuels_mwh, generation_mwh - if(has_all_fuels, 0, usual_fuel_residual_mwh))
            as output_mwh,
        coalesce(all_ties_mwh, total_interchange_mwh - if(has_all_ties, 0, usual_tie_residual_mwh))
            as trade_mwh,
        demand_mwh + trade_mwh - output_mwh as shortfall_mwh,
    from residuals
    left join excesses using (hour_start_utc, region_id)
),

-- A window sorts every column that passes through it, so this takes only what it needs.
usual as (
    select
        hour_start_utc,
        region_id,
        {% for name in ['imbalance', 'shortfall'] %}
            coalesce({{ usual_at_hour(name ~ '_mwh', 'same_hour') }}, 0) as usual_{{ name }}_mwh,
            coalesce(var_pop({{ name }}_mwh) over same_hour, 0) as {{ name }}_variance,
        {% endfor %}
        coalesce(var_pop(tie_residual_mwh) over same_hour, 0) as tie_residual_variance,
        {{ usual_at_hour('demand_mwh', 'same_hour') }} as usual_demand_mwh,
        coalesce(var_samp(demand_mwh) over same_hour, 0) as demand_variance,
    from shortfalls
    window same_hour as ({{ same_hour_nearby() }})
)

select * from shortfalls
inner join usual using (hour_start_utc, region_id)
