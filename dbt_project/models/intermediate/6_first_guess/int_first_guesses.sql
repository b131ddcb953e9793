-- Every value of each hour's program, beside what was reported and what is known of its series.

{{ config(meta={'once_per_batch': true}) }}

with estimates as (
    select * from {{ ref('int_estimates') }}
    where {{ in_window() }}
),

changes as (
    select * replace ({{ as_status('status') }} as status)
    from ({{ superseded(ref('int_realigned'), 'estimates') }})
)

select
    hour_start_utc,
    series_id,
    reports.value_mwh as reported_mwh,
    coalesce(changes.value_mwh, reports.value_mwh) as first_guess_mwh,
    coalesce(changes.status, 'reported') as status,
    changes.stand_in_share,
    greatest(changes.most_mwh, abs(first_guess_mwh)) as most_mwh,
    coalesce({{ is_measured('changes.status') }}, true) as is_measured,
    series.region_id,
    series.field,
    series.mirror_id,
    series.is_generation_only,
    series.is_steady,
    series.is_storage,
    series.follows_load,
from {{ ref('int_reports') }} as reports
full join changes using (hour_start_utc, series_id)
inner join {{ ref('int_series') }} as series using (series_id)
