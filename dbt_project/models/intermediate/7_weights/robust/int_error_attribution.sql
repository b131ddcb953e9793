-- What each region's equations say of its totals. A wrong generation or total interchange leaves
-- the same residual in both of its equations, which names it. The lasting biases and the
-- departures from them are asked apart, so that an old fault does not hide a new one.

{{ config(meta={'once_per_batch': true}) }}

with departures as (
    select
        *,
        {% for name in ['imbalance', 'fuel_residual', 'tie_residual'] %}
            {{ name }}_mwh - {{ name }}_bias_mwh as {{ name }}_departure_mwh,
        {% endfor %}
    from {{ ref('int_residuals') }}
),

attributed as (
    select
        *,
        {% for name, minus, sum in [
            ('generation', '-', 'fuel_residual'), ('interchange', '', 'tie_residual'),
        ] %}
            {% set first, second = minus ~ 'imbalance_departure_mwh', sum ~ '_departure_mwh' %}
            if(
                imbalance_mwh + {{ sum }}_mwh is null, 0,
                {{ shared_part(minus ~ 'imbalance_bias_mwh', sum ~ '_bias_mwh') }} + case
                    -- If the two depart together all day, the steadier has the total's error.
                    when
                        not coalesce(round(
                            avg({{ first }} * {{ second }}) over same_day
                            - {{ constant('least_common_share') }}
                            * greatest(
                                avg({{ first }} * {{ first }}) over same_day,
                                avg({{ second }} ** 2) over same_day
                            ),
                            3
                        ) > 0, false)
                        then {{ shared_part(first, second) }}
                    when
                        round(
                            var_pop({{ first }}) over same_day
                            - var_pop({{ second }}) over same_day, 5
                        ) < 0
                        then {{ first }}
                    else {{ second }}
                end
            ) as {{ name }}_error_mwh,
        {% endfor %}
    from departures
    window same_day as (partition by region_id, hour_start_utc::date)
)

select
    hour_start_utc,
    region_id,
    region_size_mwh,
    fuel_allocations_mwh,
    tie_allocations_mwh,
    generation_error_mwh,
    interchange_error_mwh,
    -- What is left of each residual. It is null where the equation is no evidence.
    imbalance_mwh + generation_error_mwh - interchange_error_mwh as balance_left_mwh,
    fuel_residual_mwh - generation_error_mwh as fuels_left_mwh,
    tie_residual_mwh - interchange_error_mwh as ties_left_mwh,
    -- A total that was summed from a wrong tie is wrong with it.
    {{ shared_part('balance_left_mwh', 'disagreement_mwh') }} as inherited_error_mwh,
    any_demand_mwh - supply_mwh + generation_error_mwh - interchange_error_mwh - imbalance_bias_mwh
        as departure_mwh,
    coalesce(disagreement_mwh - disagreement_bias_mwh, 0) as dispute_departure_mwh,
    any_demand_mwh,
    coalesce(demand_mwh, generation_mwh, fuel_sum_mwh) is not null as has_measured_totals,
    {{ shared_part('imbalance_bias_mwh', 'disagreement_mwh') }} as lasting_dispute_mwh,
    -- What the guesses in each sum have to make up.
    coalesce(generation_mwh - fuel_sum_mwh, generation_mwh) as fuels_missing_mwh,
    fuels_missing_mwh - guessed_fuels_mwh as fuel_guess_error_mwh,
    total_interchange_mwh - coalesce(tie_sum_mwh, 0) - guessed_ties_mwh as tie_guess_error_mwh,
    fuel_sum_mwh is not null as has_measured_fuels,
from attributed
