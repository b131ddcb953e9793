-- Step 1 for ties and fuels: a tie that is known from one end only is mirrored. A rejected tie or
-- fuel that nothing can replace counts as 0.

{{ config(meta={'once_per_batch': true}) }}

with filled as not materialized (
    select
        filled.*,
        series.mirror_id,
        series.fuel is not null as is_fuel,
    from ({{ cleaned_and_filled() }}) as filled
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.field in ('interchange', 'fuel_generation')
),

ties as (
    select * from filled
    where not is_fuel
),

known as (
    select * from ties
    where value_mwh is not null
),

unknown as (
    select * from filled
    where value_mwh is null
),

-- Each tie seen from its other end, where that end has no value.
mirrored as (
    select
        ties.hour_start_utc,
        ties.mirror_id as series_id,
        0 - ties.value_mwh as value_mwh,
        case
            when {{ is_measured('ties.status') }} then 'mirrored'
            when ties.status = 'missing' then 'missing'
            else 'inferred'
        end as status,
    from ties
    anti join known
        on ties.hour_start_utc = known.hour_start_utc and ties.mirror_id = known.series_id
)

select
    hour_start_utc,
    series_id,
    coalesce(mirrored.value_mwh, 0) as value_mwh,
    coalesce(unknown.status, mirrored.status) as status,
from mirrored
full join unknown using (hour_start_utc, series_id)
