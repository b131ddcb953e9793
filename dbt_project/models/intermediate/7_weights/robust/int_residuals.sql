-- Each region's residuals, and the lasting bias of each: its median at that hour of the days
-- around. Guesses are no evidence, so an equation with one in it is unknown.

with totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('case when is_measured then first_guess_mwh end', 'not is_measured') }},
        sum(case when field = 'demand' then first_guess_mwh end) as any_demand_mwh,
        sum(case when field = 'fuel_generation' and not is_measured then first_guess_mwh end)
            as guessed_fuels_mwh,
        sum(case when field = 'interchange' and not is_measured then first_guess_mwh end)
            as guessed_ties_mwh,
        sum(case when is_measured then disagreement_mwh end) as disagreement_mwh,
        sum(case when field = 'fuel_generation' then allocation_mwh end) as fuel_allocations_mwh,
        sum(case when field = 'interchange' then allocation_mwh end) as tie_allocations_mwh,
        max(abs(first_guess_mwh)) as region_size_mwh,
    from {{ ref('int_weight_inputs') }}
    group by all
)

select
    *,
    {% for name in ['imbalance', 'fuel_residual', 'tie_residual', 'disagreement'] %}
        coalesce({{ usual_at_hour(name ~ '_mwh', 'same_hour') }}, 0) as {{ name }}_bias_mwh,
    {% endfor %}
from ({{ with_residuals('totals') }})
window same_hour as ({{ same_hour_nearby() }})
