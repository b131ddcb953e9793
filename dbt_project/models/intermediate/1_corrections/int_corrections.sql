-- Each value that a correction or the user changes. It is null where no report is left to use.

{{ config(materialized='hourly', meta={'reach_days': 4}) }}

with applied as (
    select * from {{ ref('int_applied_corrections') }}
),

reports as (
    select * from {{ ref('stg_raw__reports') }}
    where series_id in (select unnest([applied.series_id, applied.other_series_id]) from applied)
),

corrected as (
    select
        applied.hour_start_utc,
        applied.series_id,
        case
            when not applied.is_dropped then
                applied.direction * (sources.value_mwh - coalesce(others.value_mwh, 0))
        end as corrected_mwh,
        case
            when applied.is_dropped then 'dropped'
            when sources.value_mwh is null then 'missing'
            else 'corrected'
        end as status,
        applied.correction,
    from applied
    left join reports as unmoved
        on applied.series_id = unmoved.series_id and applied.hour_start_utc = unmoved.hour_start_utc
    left join reports as sources
        on
            applied.series_id = sources.series_id
            and applied.hour_start_utc - to_hours(applied.shift_hours) = sources.hour_start_utc
    left join reports as others
        on
            applied.other_series_id = others.series_id
            and sources.hour_start_utc = others.hour_start_utc
    where corrected_mwh is distinct from unmoved.value_mwh
),

given as (
    select * from {{ ref('int_overrides') }}
    where given_mwh is not null
)

select
    hour_start_utc,
    series_id,
    corrected_mwh as value_mwh,
    status,
    correction,
from corrected
anti join given using (hour_start_utc, series_id)
union all by name
select
    hour_start_utc,
    series_id,
    given_mwh as value_mwh,
    'overridden' as status,
from given
