-- How far each region is from its three laws, at each stage.

with hourly_values as (
    select * from {{ ref('hourly_values') }}
),

staged as (
    select
        hour_start_utc,
        region,
        field,
        unnest(['reported', 'first_guess', 'reconciled']) as stage,
        unnest([
            if(fuels.is_unaccounted, first_guess_mwh, reported_mwh), first_guess_mwh, reconciled_mwh
        ]) as value_mwh,
    from hourly_values
    left join {{ ref('shipped_fuels') }} as fuels using (fuel)
    -- A value that has dropped out of the program is in no equation.
    where first_guess_mwh is not null
),

totals as (
    select
        hour_start_utc,
        region,
        stage,
        {{ region_totals('value_mwh', 'value_mwh is null') }},
    from staged
    group by all
)

select
    hour_start_utc,
    region,
    stage,
    case when not has_stand_in then imbalance_mwh end as energy_imbalance_mwh,
    0 - fuel_residual_mwh as fuel_imbalance_mwh,
    0 - tie_residual_mwh as tie_imbalance_mwh,
from ({{ with_residuals('totals') }})
