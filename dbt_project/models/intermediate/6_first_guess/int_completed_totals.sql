-- Step 1 for totals: one that is absent follows from the sums, and from D + T = G.

{{ config(meta={'once_per_batch': true}) }}

with known as (
    {{ cleaned_and_filled() }}
    union all by name
    select * from {{ ref('int_completed_parts') }}
),

totals as (
    select
        known.hour_start_utc,
        series.region_id,
        series.is_generation_only,
        {{ region_totals('known.value_mwh') }},
        max(known.value_mwh) filter (series.field = 'fuel_generation') as largest_fuel_mwh,
    from known
    inner join {{ ref('int_series') }} as series using (series_id)
    group by all
),

completed as (
    select
        *,
        coalesce(demand_mwh, case when is_generation_only then 0 end) as known_demand_mwh,
        coalesce(generation_mwh, fuel_sum_mwh) as known_generation_mwh,
        coalesce(
            total_interchange_mwh, tie_sum_mwh, known_generation_mwh - known_demand_mwh, 0
        ) as full_interchange_mwh,
        -- A region that reports nothing generates what it exports, and consumes what it imports.
        coalesce(
            known_generation_mwh, greatest(coalesce(known_demand_mwh, 0) + full_interchange_mwh, 0)
        ) as full_generation_mwh,
        coalesce(known_demand_mwh, greatest(full_generation_mwh - full_interchange_mwh, 0))
            as full_demand_mwh,
    from totals
)

select
    hour_start_utc,
    region_id,
    case when demand_mwh is null then full_demand_mwh end as inferred_demand_mwh,
    case when generation_mwh is null then full_generation_mwh end as inferred_generation_mwh,
    case when total_interchange_mwh is null then full_interchange_mwh end
        as inferred_interchange_mwh,
    case
        when largest_fuel_mwh is null then full_generation_mwh
        -- `robust` keeps a fuel that is off at zero, so generation then needs another fuel.
        when
            {{ setting('method') == 'robust' }}
            and largest_fuel_mwh <= 0
            and full_generation_mwh > 0
            then full_generation_mwh - fuel_sum_mwh
    end as unexplained_generation_mwh,
    largest_fuel_mwh is not null as has_fuels,
from completed
