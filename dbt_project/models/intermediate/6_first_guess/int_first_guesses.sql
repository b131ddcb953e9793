-- Every value of each hour's program, beside what was reported.

with changes as (
    select * from {{ ref('int_estimates') }}
    where {{ in_window() }}
    union all by name
    select * from {{ ref('int_realigned') }}
    anti join {{ ref('int_estimates') }} using (hour_start_utc, series_id)
    where {{ in_window() }}
)

select
    hour_start_utc,
    series_id,
    reports.value_mwh as reported_mwh,
    coalesce(changes.value_mwh, reports.value_mwh) as first_guess_mwh,
    coalesce(changes.status, 'reported') as status,
    changes.stand_in_share,
from {{ ref('stg_raw__reports') }} as reports
full join changes using (hour_start_utc, series_id)
