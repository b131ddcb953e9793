-- Each region's reconciled totals, and how much of them is our work.

{{ config(materialized='hourly') }}

with inputs as (
    select * from {{ ref('int_program_inputs') }}
    where {{ in_window() }}
),

totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('reconciled_mwh') }},
        {{ fuel_output() }} as fuel_output_mwh,
        sum(reconciled_mwh) filter (is_unaccounted) as unaccounted_fuel_mwh,
        -- In an hour without fuels, generation takes an imbalance by itself.
        case
            when {{ is_robust() }} and bool_and(field <> 'fuel_generation')
                then
                    sum(reconciled_mwh - first_guess_mwh)
                    filter (field = 'generation' and {{ is_measured('status') }})
        end as unaccounted_generation_mwh,
        sum(greatest(reconciled_mwh, 0)) filter (field = 'interchange') as tie_exports_mwh,
        sum(greatest(abs(first_guess_mwh), abs(reconciled_mwh))) as volume_mwh,
        sum(greatest(abs(first_guess_mwh), abs(reconciled_mwh)))
        filter (not {{ is_measured('status') }} or status in ('reconstructed', 'early'))
            as estimated_mwh,
        sum(abs(reconciled_mwh - first_guess_mwh)) as adjusted_mwh,
        bool_or(
            status in ('missing', 'repeated') or status = 'reconstructed' and replaced_mwh is null
        ) as awaits_report,
        bool_or(status = 'early') as has_early_report,
    from {{ ref('int_reconciled_values') }}
    inner join inputs using (hour_start_utc, series_id)
    group by all
)

select
    hour_start_utc,
    region_id,
    demand_mwh,
    generation_mwh,
    total_interchange_mwh,
    round(greatest(coalesce(fuel_output_mwh, generation_mwh), 0) - generation_mwh, 6)
    + 0 as storage_mwh,
    coalesce(tie_exports_mwh, greatest(total_interchange_mwh, 0)) as exports_mwh,
    tie_exports_mwh is not null as has_ties,
    round(coalesce(unaccounted_fuel_mwh, unaccounted_generation_mwh, 0), 6) + 0 as unaccounted_mwh,
    coalesce(estimated_mwh / nullif(volume_mwh, 0), 0)::float as estimated_share,
    coalesce(adjusted_mwh / nullif(volume_mwh, 0), 0)::float as adjusted_share,
    has_early_report or awaits_report and hours.is_recent as is_provisional,
from totals
inner join {{ ref('int_hours') }} as hours using (hour_start_utc)
