-- What is measured of each region's output and trade, and the residuals that it leaves, each beside
-- its usual value and variance at that hour of the days around. Where a sum has a guess in it, its
-- total stands in, less what that usually differs from the sum.

with measured as (
    select
        inputs.*,
        coalesce(ties.agreed_mwh, inputs.first_guess_mwh) as value_mwh,
        coalesce(ties.is_metered, inputs.is_measured)
        or (inputs.field = 'demand' and inputs.is_generation_only) as is_known,
    from {{ ref('int_first_guesses') }} as inputs
    left join {{ ref('int_tie_variances') }} as ties using (hour_start_utc, series_id)
    where inputs.stand_in_share is null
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

sums as (
    select
        *,
        {% for name in ['imbalance', 'fuel_residual', 'tie_residual'] %}
            coalesce({{ usual_at_hour(name ~ '_mwh', 'same_hour') }}, 0) as usual_{{ name }}_mwh,
            coalesce(var_pop({{ name }}_mwh) over same_hour, 0) as {{ name }}_variance,
        {% endfor %}
        coalesce(all_fuels_mwh, generation_mwh - if(has_all_fuels, 0, usual_fuel_residual_mwh))
            as output_mwh,
        coalesce(all_ties_mwh, total_interchange_mwh - if(has_all_ties, 0, usual_tie_residual_mwh))
            as trade_mwh,
        demand_mwh + trade_mwh - output_mwh as shortfall_mwh,
    from ({{ with_residuals('totals') }})
    window same_hour as ({{ same_hour_nearby() }})
)

select
    *,
    coalesce({{ usual_at_hour('shortfall_mwh', 'same_hour') }}, 0) as usual_shortfall_mwh,
    coalesce(var_pop(shortfall_mwh) over same_hour, 0) as shortfall_variance,
    {{ usual_at_hour('demand_mwh', 'same_hour') }} as usual_demand_mwh,
    coalesce(var_samp(demand_mwh) over same_hour, 0) as demand_variance,
from sums
window same_hour as ({{ same_hour_nearby() }})
