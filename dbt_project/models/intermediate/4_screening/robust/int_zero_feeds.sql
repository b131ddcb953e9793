-- A feed that sends only zeros breaks no equation. But a region that had demand has not lost it
-- all, so that zero is rejected. If generation is zero too, so are the zeros of its other live
-- series.

with series as (
    select * from {{ ref('int_series') }}
),

silent as (
    select
        hour_start_utc,
        region_id,
        coalesce(generation_mwh, fuel_sum_mwh) = 0 as is_wholly_silent,
    from {{ ref('int_reported_totals') }}
    where demand_mwh = 0 and not is_generation_only
),

zeros as (
    select
        hour_start_utc,
        series_id,
        region_id,
        series.field,
    from {{ ref('int_lagged_values') }} as steps
    inner join series using (series_id)
    inner join silent using (hour_start_utc, region_id)
    where
        steps.value_mwh = 0 and not steps.is_trusted
        and (series.field = 'demand' or silent.is_wholly_silent)
),

live_days as (
    select distinct
        series_id,
        hour_start_utc::date + unnest(range(
            -{{ setting('guess_reach_days') }}, {{ setting('guess_reach_days') + 1 }}
        ))::integer as utc_day,
    from {{ ref('int_daily_values') }}
    semi join zeros using (series_id)
    where
        {{ in_window() }}
        and greatest(highest_mwh, -lowest_mwh) > {{ constant('least_notable_mwh') }}
)

select
    zeros.hour_start_utc,
    zeros.series_id,
    'zero_run' as status,
from zeros
semi join live_days
    on zeros.series_id = live_days.series_id and zeros.hour_start_utc::date = live_days.utc_day
qualify bool_or(zeros.field = 'demand') over (partition by zeros.hour_start_utc, zeros.region_id)
