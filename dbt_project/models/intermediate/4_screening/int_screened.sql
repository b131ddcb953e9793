-- Each value that is not used as it was reported: corrected, given by the user, or rejected (null).

{{ config(
    materialized='hourly',
    meta={'reach_days': 'screening_reach_days', 'ahead_days': 'screening_ahead_days'},
) }}

with rejections as (
    select * from {{ by_method('int_paper_rejections', 'int_robust_rejections') }}
)

select
    hour_start_utc,
    series_id,
    value_mwh,
    status,
from {{ ref('int_limited_values') }}
anti join rejections using (hour_start_utc, series_id)
where status <> 'reported'
union all by name
select * from rejections
