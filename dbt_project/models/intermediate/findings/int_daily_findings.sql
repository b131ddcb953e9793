-- One row per finding, series and day, at the first hour that it affects.

{{ config(materialized='hourly', meta={'reach_days': 1}) }}

with series as (
    select * from {{ ref('int_series') }}
),

clocks as (
    select
        min(hour_start_utc) as hour_start_utc,
        max(hours_utc[-1]) as last_hour_utc,
        if(direction = 1, 'clock_shift', 'sign_flip') as finding,
        subject_id as series_id,
        field,
        nullif(shift_hours, 0) as shift_hours,
        max(len(hours_utc)) as hours,
        finding_mwh as total_mwh,
        equation,
        bool_or(is_applied) as is_repaired,
    from {{ ref('int_clock_and_sign_faults') }}
    where finding_mwh is not null and {{ in_window() }}
    group by hour_start_utc::date, direction, subject_id, field, shift_hours, finding_mwh, equation
),

repairs as (
    select
        min(hour_start_utc) as hour_start_utc,
        max(hour_start_utc) as last_hour_utc,
        repair as finding,
        subject_id as series_id,
        field,
        count(distinct hour_start_utc) as hours,
        sum(abs(change_mwh)) as total_mwh,
        min(equation) as equation,
        min(factor) as factor,
        true as is_repaired,
    from {{ ref('int_repairs') }}
    where repair is not null and {{ in_window() }}
    group by repair, subject_id, field, hour_start_utc::date
),

-- The misfit that a wrong clock or sign causes is no second finding.
explained as (
    select
        clocks.hour_start_utc::date as utc_day,
        unnest(case clocks.field
            when 'interchange' then [series.series_id, series.mirror_id]
            else [series.region_id]
        end) as series_id,
        case clocks.field
            when 'interchange' then 'ties_disagree'
            when 'fuel_generation' then 'fuels_do_not_add_up'
            else 'imbalance'
        end as finding,
    from clocks
    inner join series using (series_id)
    where clocks.equation is null
),

flawed_hours as (
    select
        *,
        hour_start_utc::date as utc_day,
    from {{ ref('int_flawed_hours') }}
),

flaws as (
    select
        min(hour_start_utc) as hour_start_utc,
        max(hour_start_utc) as last_hour_utc,
        finding,
        series_id,
        case finding
            when 'fuels_do_not_add_up' then 'fuel_generation'
            when 'ties_do_not_add_up' then 'interchange'
        end as field,
        count(*) as hours,
        sum(abs(size_mwh)) as total_mwh,
    from flawed_hours
    anti join explained using (finding, series_id, utc_day)
    group by finding, series_id, utc_day
),

findings as (
    select * from flaws
    union all by name
    select * from clocks
    union all by name
    select * from repairs
),

sizes as (
    select
        region_id,
        hour_start_utc::date as utc_day,
        median(region_size_mwh) as region_size_mwh,
    from {{ ref('int_measured_totals') }}
    group by all
)

select
    findings.* replace (
        case
            when findings.finding not in ('imbalance', 'unaccounted', 'unknown_region')
                then coalesce(findings.field, series.field)
        end as field,
        round(findings.total_mwh, 6) as total_mwh,
        coalesce(findings.is_repaired, false) as is_repaired
    ),
    round(sizes.region_size_mwh) as region_size_mwh,
from findings
inner join series using (series_id)
left join sizes
    on series.region_id = sizes.region_id and findings.hour_start_utc::date = sizes.utc_day
