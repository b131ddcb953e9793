-- Step 4: a gap is interpolated between the nearest valid values at the same hour of day. With
-- no other day in reach, `robust` draws a line between the nearest hours on each side.

{{ config(meta={'once_per_batch': true}) }}

{% set reach = 'interval ' ~ setting('guess_reach_days') ~ ' day' %}
{% set bridge = constant('bridge_hours') %}

with valid as not materialized (
    select
        *,
        hour_start_utc::date as utc_day,
    from {{ ref('int_cleaned_values') }}
    where value_mwh is not null
),

days as (
    select
        series_id,
        utc_day,
        count(*) as valid_hours,
    from valid
    group by all
),

days_in_reach as (
    select
        series_id,
        unnest(
            generate_series(min(utc_day) - {{ reach }}, max(utc_day) + {{ reach }}, interval 1 day)
        )::date as utc_day,
    from days
    group by series_id
),

open_days as (
    select * from days_in_reach
    left join days using (series_id, utc_day)
    where days.valid_hours is distinct from 24
),

-- Only values in or beside an open day can be the nearest to a gap. Sorting just these is quick.
edge_days as (
    select
        series_id,
        utc_day + unnest([-1, 0, 1]) as utc_day,
    from open_days
),

edges as (
    select * from valid
    semi join edge_days using (series_id, utc_day)
),

reported_fuel_hours as (
    select distinct screened.hour_start_utc
    from {{ ref('int_cleaned_values') }} as screened
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.fuel is not null
),

-- No fuel is carried back to before the grid began to report them.
hours as (
    select
        hours.hour_start_utc,
        max(reported.hour_start_utc) over (order by hours.hour_start_utc)
        >= hours.hour_start_utc - {{ reach }} as has_fuels,
    from {{ ref('int_hours') }} as hours
    left join reported_fuel_hours as reported on hours.hour_start_utc = reported.hour_start_utc
    where {{ in_window('hours.hour_start_utc') }}
),

gaps as (
    select
        hours.hour_start_utc,
        open_days.series_id,
    from open_days
    inner join hours on open_days.utc_day = hours.hour_start_utc::date
    inner join {{ ref('int_series') }} as series on open_days.series_id = series.series_id
    anti join edges
        on open_days.series_id = edges.series_id and hours.hour_start_utc = edges.hour_start_utc
    where
        {{ in_period('hours.hour_start_utc', 'series') }}
        and (series.fuel is null or hours.has_fuels)
),

timeline as (
    select * from edges
    union all by name
    select * from gaps
),

nearest as (
    select
        hour_start_utc,
        series_id,
        lag(utc_day ignore nulls) over same_hour as earlier_day,
        lag(value_mwh ignore nulls) over same_hour as earlier_mwh,
        lead(utc_day ignore nulls) over same_hour as later_day,
        lead(value_mwh ignore nulls) over same_hour as later_mwh,
    from timeline
    window same_hour as (partition by series_id, hour(hour_start_utc) order by hour_start_utc)
    qualify value_mwh is null
),

sides as (
    select
        hour_start_utc,
        series_id,
        hour_start_utc::date - earlier_day as days_since,
        later_day - hour_start_utc::date as days_until,
        case when days_since <= {{ setting('guess_reach_days') }} then earlier_mwh end as from_mwh,
        case when days_until <= {{ setting('guess_reach_days') }} then later_mwh end as to_mwh,
    from nearest
),

bridges as (
    select
        sides.hour_start_utc,
        series_id,
        date_diff('hour', sides.hour_start_utc, edges.hour_start_utc) as lead_hours,
        edges.value_mwh,
    from sides
    cross join generate_series(-{{ bridge }}, {{ bridge }}) as nearby (hours)
    inner join edges using (series_id)
    where
        {{ is_robust() }} and coalesce(sides.from_mwh, sides.to_mwh) is null
        and sides.hour_start_utc + to_hours(nearby.hours) = edges.hour_start_utc
    qualify abs(lead_hours) = min(abs(lead_hours))
        over (partition by series_id, sides.hour_start_utc, sign(lead_hours))
)

select
    hour_start_utc,
    series_id,
    coalesce(
        from_mwh + (to_mwh - from_mwh) * days_since / (days_since + days_until), from_mwh, to_mwh,
        weighted_avg(bridges.value_mwh, 1 / abs(bridges.lead_hours))
    ) as guess_mwh,
    to_mwh is null as is_carried_forward,
    from_mwh is null as is_carried_back,
from sides
left join bridges using (hour_start_utc, series_id)
group by hour_start_utc, series_id, from_mwh, to_mwh, days_since, days_until
