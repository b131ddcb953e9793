-- The hours before a series begins and after it ends, which are no gap. They have reports on one
-- side only, and nothing is amiss without them.

with series as (
    select * from {{ ref('int_series') }}
),

open_gaps as (
    select
        gaps.*,
        series.region_id,
        series.field,
        others.region_id as partner_id,
    from {{ ref('int_gap_guesses') }} as gaps
    inner join series using (series_id)
    left join series as others on series.mirror_id = others.series_id
    anti join {{ ref('int_cleaned_values') }} using (hour_start_utc, series_id)
    where gaps.is_carried_forward <> gaps.is_carried_back and {{ is_robust() }}
),

reported as (
    select
        screened.*,
        series.region_id,
        series.field,
        series.mirror_id,
    from {{ ref('int_cleaned_values') }} as screened
    inner join series using (series_id)
    semi join open_gaps using (hour_start_utc)
),

totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('value_mwh') }},
    from reported
    group by all
),

residuals as (
    {{ with_residuals('totals') }}
),

flows as (
    select
        reported.hour_start_utc,
        series.region_id,
    from reported
    inner join series on reported.mirror_id = series.series_id
    where reported.value_mwh <> 0
),

open_regions as (
    select distinct
        hour_start_utc,
        region_id,
        is_carried_back,
    from open_gaps
),

-- No report of its own and no flow in a neighbour's, for longer than a report is ever late.
absent_regions as (
    select
        hour_start_utc,
        region_id,
    from open_regions
    anti join totals using (hour_start_utc, region_id)
    anti join flows using (hour_start_utc, region_id)
    qualify count(*) over (
        partition by region_id, is_carried_back order by hour_start_utc
        range between interval {{ constant('least_absent_hours') }} hour preceding
        and interval {{ constant('least_absent_hours') }} hour following
    ) > {{ constant('least_absent_hours') }}
),

mirrored as (
    select
        hour_start_utc,
        mirror_id as series_id,
    from reported
),

ends as (
    select
        hour_start_utc,
        series_id,
        unnest([region_id, partner_id]) as region_id,
    from open_gaps
),

-- With no sum to ask: a fuel has handed over if, since its last report, one of its family has gone
-- beyond its own earlier range by much of what the fuel used to give.
ranges as (
    select
        days.*,
        days.hour_start_utc::date as utc_day,
        series.region_id,
        if(series.is_storage, 'storage', coalesce(series.split_from, series.fuel)) as family,
    from {{ ref('int_daily_values') }} as days
    inner join series using (series_id)
    where
        {{ in_window('days.hour_start_utc') }} and series.fuel is not null
        and series.region_id in (select open_gaps.region_id from open_gaps)
),

last_days as (
    select
        series_id,
        gaps.utc_day,
        any_value(ranges.region_id) as region_id,
        any_value(ranges.family) as family,
        max(ranges.utc_day) as last_day,
        max(ranges.highest_mwh - least(ranges.lowest_mwh, 0)) as size_mwh,
    from (
        select distinct
            series_id,
            hour_start_utc::date as utc_day,
        from open_gaps
        where is_carried_forward
    ) as gaps
    inner join ranges using (series_id)
    where gaps.utc_day - ranges.utc_day between 0 and {{ setting('guess_reach_days') + 1 }}
    group by all
),

handovers as (
    select
        last_days.series_id,
        last_days.utc_day,
    from last_days
    inner join ranges as heirs using (region_id, family)
    where
        heirs.series_id <> last_days.series_id
        and last_days.utc_day - heirs.utc_day between -1 and {{ setting('guess_reach_days') + 2 }}
    group by last_days.series_id, last_days.utc_day, last_days.size_mwh, heirs.series_id
    having
        max(heirs.highest_mwh) - least(min(heirs.lowest_mwh), 0) - coalesce(
            max(heirs.highest_mwh) filter (heirs.utc_day < last_days.last_day)
            - least(min(heirs.lowest_mwh) filter (heirs.utc_day < last_days.last_day), 0),
            0
        ) > {{ constant('cause_share') }} * last_days.size_mwh
),

parts as (
    select
        *,
        sum(guess_mwh) over (partition by hour_start_utc, region_id, field) as guesses_mwh,
        if(field = 'interchange', tie_sum_mwh, fuel_sum_mwh) as others_mwh,
        if(
            field = 'interchange',
            coalesce(tie_residual_mwh, -imbalance_mwh),
            coalesce(fuel_residual_mwh, imbalance_mwh)
        ) as lack_mwh,
    from open_gaps
    inner join residuals using (hour_start_utc, region_id)
    anti join mirrored using (hour_start_utc, series_id)
    where field in ('fuel_generation', 'interchange') and others_mwh is not null
)

-- A fuel or tie whose sum holds better without it. With no sum to ask, one that has not begun, or
-- has handed over.
select
    hour_start_utc,
    series_id,
from parts
qualify
    coalesce(
        sum(abs(lack_mwh - guesses_mwh) - abs(lack_mwh))
            over (partition by series_id, hour_start_utc::date)
        >= 0,
        is_carried_back or (series_id, hour_start_utc::date) in (
            select (handovers.series_id, handovers.utc_day) from handovers
        )
    )
union
select
    hour_start_utc,
    series_id,
from ends
semi join absent_regions using (hour_start_utc, region_id)
