-- For each day that lacks some report and has an early one: each of the region's series beside the
-- early series that speaks for it. That is its own, or else the one that it is filed under.
-- An early fuel that the reports do not have is added to the one that they file it under.

{{ config(meta={'once_per_batch': true}) }}

with series as (
    select
        *,
        coalesce(mirror_id, 0) as tie_id,
    from {{ ref('int_series') }}
),

early as (
    select * from {{ ref('int_early_reports') }}
    inner join series using (series_id)
),

screened as (
    select * from {{ ref('int_cleaned_values') }}
    inner join series using (series_id)
    semi join early using (region_id, field)
    where status <> 'repeated'
),

days as (
    select distinct
        region_id,
        field,
        hour_start_utc::date + unnest([0, 1, -1]) as utc_day,
    from early
    anti join screened using (hour_start_utc, region_id, field, tie_id)
),

{% for name, source in [('offered', 'early'), ('reported', 'screened')] %}
    {{ name }} as (
        select distinct
            days.utc_day,
            series.*,
        from (
            select distinct
                hour_start_utc::date as seen_day,
                series_id,
            from {{ source }}
            where value_mwh is not null
        ) as seen
        inner join series using (series_id)
        inner join days using (region_id, field)
        where days.utc_day - seen.seen_day between 0 and {{ setting('guess_reach_days') }}
    ),
{% endfor %}

homes as (
    select
        offered.utc_day,
        offered.series_id as early_id,
        coalesce(arg_min(reported.series_id, case
            when reported.series_id = offered.series_id then 0
            when reported.fuel = offered.filed_under then 1
            when reported.stands_for_unreported then 2
        end), offered.series_id) as series_id,
    from offered
    left join reported using (utc_day, region_id, field)
    group by offered.utc_day, offered.series_id
)

select
    *,
    true as is_own,
from homes
union all by name
select
    reported.utc_day,
    reported.series_id,
    hosts.series_id as early_id,
    false as is_own,
from reported
anti join homes using (utc_day, series_id)
inner join offered as hosts using (utc_day, region_id)
where reported.filed_under = hosts.fuel
