-- Every value of each hour's program, beside what was reported.

with estimates as (
    select * from {{ ref('int_estimates') }}
    where {{ in_window() }}
),

changes as (
    {{ superseded(ref('int_realigned'), 'estimates') }}
)

select
    hour_start_utc,
    series_id,
    reports.value_mwh as reported_mwh,
    coalesce(changes.value_mwh, reports.value_mwh) as first_guess_mwh,
    coalesce(changes.status, 'reported') as status,
    changes.stand_in_share,
from {{ ref('int_reports') }} as reports
full join changes using (hour_start_utc, series_id)
