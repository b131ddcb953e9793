-- Each value that a correction or the user changes. It is null where no report is left to use.

{{ config(materialized='hourly', meta={'reach_days': 'correction_reach_days'}) }}

with applied as (
    select * from {{ ref('int_applied_corrections') }}
),

reports as (
    select * from {{ ref('int_reports') }}
    where series_id in (
        select unnest([applied.series_id] || coalesce(applied.subtracted_series_ids, []))
        from applied
    )
),

subtractions as (
    select
        hour_start_utc,
        series_id,
        hour_start_utc - to_hours(shift_hours) as source_hour_utc,
        unnest(subtracted_series_ids) as other_series_id,
    from applied
),

subtracted as (
    select
        subtractions.hour_start_utc,
        subtractions.series_id,
        sum(reports.value_mwh order by reports.series_id) as value_mwh,
    from subtractions
    inner join reports
        on
            subtractions.other_series_id = reports.series_id
            and subtractions.source_hour_utc = reports.hour_start_utc
    group by all
),

corrected as (
    select
        applied.hour_start_utc,
        applied.series_id,
        case
            when not applied.is_dropped then
                applied.direction * (sources.value_mwh - coalesce(subtracted.value_mwh, 0))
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
    left join subtracted
        on
            applied.series_id = subtracted.series_id
            and applied.hour_start_utc = subtracted.hour_start_utc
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
