-- For each hour that `robust` carries forward, and the hour before it, which may be the last
-- report: the series' values at that hour of the day and of each day in reach.

{{ config(meta={'once_per_batch': true}) }}

with wanted as (
    select distinct
        series_id,
        hour_start_utc - to_hours(unnest([0, 1])) as hour_start_utc,
    from {{ ref('int_gap_guesses') }}
    where is_carried_forward and not is_carried_back and {{ is_robust() }}
),

lookups as materialized (
    select
        wanted.*,
        ages.days,
        wanted.hour_start_utc - to_days(ages.days) as earlier_hour_utc,
    from wanted
    cross join range({{ setting('guess_reach_days') + 1 }}) as ages (days)
)

select
    lookups.*,
    screened.value_mwh,
from {{ ref('int_cleaned_values') }} as screened
inner join lookups
    on screened.series_id = lookups.series_id and screened.hour_start_utc = lookups.earlier_hour_utc
where screened.value_mwh is not null
