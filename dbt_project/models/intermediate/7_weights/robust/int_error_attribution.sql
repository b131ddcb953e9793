-- Splits each region's shortfall, demand + trade - output, into the errors that evidence points at
-- and a remainder, which is unaccounted energy.

{{ config(meta={'once_per_batch': true}) }}

with departures as (
    select
        *,
        -- How far demand lies above what the steadier of its two balances implies.
        supply_mwh is not null and imbalance_variance <= shortfall_variance as trusts_totals,
        if(
            trusts_totals,
            any_demand_mwh - supply_mwh - usual_imbalance_mwh,
            any_demand_mwh + trade_mwh - output_mwh - usual_shortfall_mwh
        ) as departure_mwh,
        if(trusts_totals, imbalance_variance, shortfall_variance) as departure_variance,
    from {{ ref('int_residuals') }}
),

curvatures as (
    select
        *,
        {% for name in ['departure', 'any_demand'] %}
            2 * {{ name }}_mwh - lag({{ name }}_mwh) over in_order
            - lead({{ name }}_mwh) over in_order as {{ name }}_curvature_mwh,
        {% endfor %}
    from departures
    window in_order as (partition by region_id order by hour_start_utc)
),

demands as (
    select
        *,
        round(departure_mwh * case
            -- A noisy demand shows in the balance: the two bend together from hour to hour.
            when demand_mwh is not null
                then case
                    when
                        round(corr(any_demand_curvature_mwh, departure_curvature_mwh) over same_day, 6)
                        between {{ constant('least_noise_correlation') }} and 2 then 1
                end
            -- A supply that agrees with a rejected demand shares its fault.
            when
                abs(rejected_demand_mwh - any_demand_mwh + departure_mwh)
                < {{ constant('unconfirmed_share') }} * abs(rejected_demand_mwh - any_demand_mwh)
                then 0
            else (demand_variance + 1) / (demand_variance + departure_variance + 1)
        end, 3) as demand_error_mwh,
        coalesce(any_demand_mwh - demand_error_mwh, demand_mwh) + trade_mwh - output_mwh as left_mwh,
        {{ constant('noise_margin') }} * sqrt(shortfall_variance) as margin_mwh,
        left_mwh - usual_shortfall_mwh as unusual_mwh,
        {{ beyond('unusual_mwh', '-margin_mwh', 'margin_mwh') }} as conflict_mwh,
        -- A total that stands in for guesses is wrong if both they and the balance say so.
        {{ shared_part('-conflict_mwh', 'output_mwh - any_fuels_mwh') }} as output_error_mwh,
        {{ shared_part('conflict_mwh + output_error_mwh', 'trade_mwh - any_ties_mwh') }}
            as trade_error_mwh,
    from curvatures
    window same_day as (partition by region_id, hour_start_utc::date)
)

select
    hour_start_utc,
    region_id,
    region_size_mwh,
    has_all_fuels,
    has_all_ties,
    any_fuels_mwh is not null as has_fuels,
    demand_error_mwh,
    output_mwh - output_error_mwh as output_mwh,
    trade_mwh - trade_error_mwh as trade_mwh,
    round(coalesce(
        left_mwh + output_error_mwh - trade_error_mwh,
        if(any_ties_mwh is null and trade_mwh is null, fuel_residual_mwh, null),
        usual_shortfall_mwh
    ), 3) as unaccounted_mwh,
    left_mwh is null or not (has_all_fuels and has_all_ties) as has_guess,
    usual_fuel_residual_mwh,
    usual_tie_residual_mwh,
    fuel_residual_variance,
    tie_residual_variance,
    shortfall_variance,
    demand_variance,
    -- What the guessed fuels have to make up.
    demands.output_mwh - output_error_mwh - coalesce(fuel_sum_mwh, 0) as fuels_missing_mwh,
    demands.output_mwh - output_error_mwh - any_fuels_mwh as fuel_guess_error_mwh,
    fuel_sum_mwh is not null as has_measured_fuels,
from demands
