-- The hours that the warehouse covers.

{{ config(materialized='ledger_table', meta={'by_hour': true}) }}

with reported as (
    select hour_start_utc from {{ source('raw', 'reports') }}
    union
    select hour_start_utc from {{ source('raw', 'early_reports') }}
),

holes as (
    select
        hour_start_utc as last_reported,
        lead(hour_start_utc) over (order by hour_start_utc) as next_reported,
        date_diff('hour', last_reported, next_reported) - 1 as hole_hours,
    from reported
    qualify hole_hours between 1 and {{ setting('max_hole_hours') }}
),

covered as (
    select * from reported
    union all
    select last_reported + to_hours(unnest(generate_series(1, hole_hours))) as hour_start_utc
    from holes
)

select
    hour_start_utc,
    date_diff('hour', hour_start_utc, max(hour_start_utc) over ())
    < {{ setting('provisional_hours') }} as is_recent,
from covered
order by hour_start_utc
