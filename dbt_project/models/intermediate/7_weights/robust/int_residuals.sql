-- Each region's residuals, and the lasting bias of each: its median at that hour of the days
-- around. Guesses are no evidence, so an equation with one in it is unknown.

with totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('case when is_measured then first_guess_mwh end') }},
        sum(case when field = 'demand' then first_guess_mwh end) as any_demand_mwh,
        sum(case when field = 'fuel_generation' and not is_measured then first_guess_mwh end)
            as guessed_fuels_mwh,
        sum(case when field = 'interchange' and not is_measured then first_guess_mwh end)
            as guessed_ties_mwh,
        sum(case when is_measured then disagreement_mwh end) as disagreement_mwh,
        sum(case when field = 'fuel_generation' then stake_mwh end) as fuel_stakes_mwh,
        sum(case when field = 'interchange' then stake_mwh end) as tie_stakes_mwh,
        max(abs(first_guess_mwh)) as region_size_mwh,
    from {{ ref('int_evidence') }}
    group by all
),

residuals as (
    select
        *,
        case when guessed_fuels_mwh is null then fuel_sum_mwh end as all_fuels_mwh,
        case when guessed_ties_mwh is null then tie_sum_mwh end as all_ties_mwh,
        coalesce(generation_mwh, all_fuels_mwh) - coalesce(total_interchange_mwh, all_ties_mwh)
            as supply_mwh,
        demand_mwh - supply_mwh as imbalance_mwh,
        generation_mwh - all_fuels_mwh as fuel_residual_mwh,
        total_interchange_mwh - all_ties_mwh as tie_residual_mwh,
    from totals
)

select
    *,
    {% for name in ['imbalance', 'fuel_residual', 'tie_residual', 'disagreement'] %}
        coalesce({{ rolling_median(name ~ '_mwh', 'same_hour') }}, 0) as {{ name }}_bias_mwh,
    {% endfor %}
from residuals
window same_hour as ({{ same_hour_nearby() }})
