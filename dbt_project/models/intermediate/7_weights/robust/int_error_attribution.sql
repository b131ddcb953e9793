-- Splits each region's shortfall, demand + trade - output, into the errors that evidence points at
-- and a remainder, which is unaccounted energy.

{{ config(meta={'once_per_batch': true}) }}

with totals as (
    select
        *,
        coalesce(any_demand_mwh - demand_error_mwh, demand_mwh)
        + trade_mwh
        - output_mwh as left_mwh,
        {{ constant('noise_margin') }} * sqrt(shortfall_variance) as margin_mwh,
        left_mwh - usual_shortfall_mwh as unusual_mwh,
        {{ beyond('unusual_mwh', '-margin_mwh', 'margin_mwh') }} as conflict_mwh,
        -- A total that stands in for guesses is wrong if both they and the balance say so.
        {{ shared_part('-conflict_mwh', 'output_mwh - any_fuels_mwh') }} as output_error_mwh,
        {{ shared_part('conflict_mwh + output_error_mwh', 'trade_mwh - any_ties_mwh') }}
            as trade_error_mwh,
    from {{ ref('int_demand_errors') }}
),

-- Guessed fuels make up what the measured ones lack, as far as they can. Without a measured total
-- to say so, they go no further than they have been seen to.
outputs as (
    select
        *,
        coalesce(any_demand_mwh - demand_error_mwh, demand_mwh)
        + trade_mwh
        - trade_error_mwh as need_mwh,
        coalesce(output_mwh - output_error_mwh, need_mwh - usual_shortfall_mwh) as implied_mwh,
        output_mwh is null and implied_mwh is not null as is_capped,
        case
            when has_all_fuels then implied_mwh
            when implied_mwh is not null
                then {{ clamped(
                    'implied_mwh', 'coalesce(fuel_sum_mwh, 0) + least_guessed_mwh',
                    'if(is_capped, coalesce(fuel_sum_mwh, 0) + most_guessed_mwh, null)',
                ) }}
        end as possible_mwh,
    from totals
)

select
    hour_start_utc,
    region_id,
    region_size_mwh,
    has_all_fuels,
    has_all_ties,
    any_fuels_mwh is not null as has_fuels,
    demand_error_mwh,
    possible_mwh as output_mwh,
    trade_mwh - trade_error_mwh as trade_mwh,
    round(coalesce(
        need_mwh - possible_mwh,
        if(any_ties_mwh is null and trade_mwh is null, fuel_residual_mwh, null),
        usual_shortfall_mwh
    ), 3) as unaccounted_mwh,
    left_mwh is null or not (has_all_fuels and has_all_ties) as has_guess,
    is_capped,
    usual_fuel_residual_mwh,
    usual_tie_residual_mwh,
    fuel_residual_variance,
    tie_residual_variance,
    shortfall_variance,
    demand_variance,
    -- What the guessed fuels have to make up.
    possible_mwh - coalesce(fuel_sum_mwh, 0) as fuels_missing_mwh,
    possible_mwh - any_fuels_mwh as fuel_guess_error_mwh,
    fuel_sum_mwh is not null as has_measured_fuels,
from outputs
