-- Each value that is not used as reported, after the moves that are applied.

{{ config(materialized='hourly', meta={'reach_days': 'shift_reach_days'}) }}

with faults as (
    select * replace (unnest(hours_utc) as hour_start_utc)
    from {{ ref('int_clock_and_sign_faults') }}
    where is_applied and {{ in_window() }}
),

due as (
    select
        hour_start_utc,
        series_id,
        hour_start_utc - to_hours(sum(shift_hours)::integer) as source_hour_utc,
        min(direction) as direction,
        string_agg(distinct correction, '; ' order by correction) as correction,
        min(case when correction is null then if(direction = 1, 'clock_shift', 'sign_flip') end)
            as repair,
    from faults
    group by hour_start_utc, series_id
),

screened as (
    select * from ({{ amended(ref('int_reports'), ref('int_screened')) }})
    semi join due using (series_id)
),

moved as (
    select
        hour_start_utc,
        series_id,
        if(sources.status = 'overridden', null, due.direction * sources.value_mwh + 0) as value_mwh,
        case
            when sources.status in ('reported', 'corrected')
                then if(due.repair is null, 'corrected', 'repaired')
            else coalesce(nullif(sources.status, 'overridden'), 'missing')
        end as status,
        due.correction,
        due.repair,
    from due
    left join screened as unmoved using (hour_start_utc, series_id)
    left join screened as sources
        on due.series_id = sources.series_id and due.source_hour_utc = sources.hour_start_utc
    where
        unmoved.status is distinct from 'overridden'
        and coalesce(sources.status, unmoved.status) is not null
)

{{ superseded(ref('int_screened'), 'moved') }}
