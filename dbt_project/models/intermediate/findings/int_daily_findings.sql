-- One row per finding, series and day, at the first hour that it affects.

{{ config(materialized='hourly', meta={'reach_days': 4}) }}

with flaws as (
    select
        min(hour_start_utc) as hour_start_utc,
        max(hour_start_utc) as last_hour_utc,
        finding,
        series_id,
        count(*) as hours,
        sum(abs(size_mwh)) as total_mwh,
    from {{ ref('int_flawed_hours') }}
    group by finding, series_id, hour_start_utc::date
),

findings as (
    select * from flaws
    union all by name
    select * from {{ ref('int_clock_and_sign_faults') }}
)

select
    findings.hour_start_utc,
    findings.last_hour_utc,
    findings.finding,
    series_id,
    case
        when findings.finding in ('imbalance', 'unknown_region') then null
        when findings.finding = 'fuels_do_not_add_up' then 'fuel_generation'
        when findings.finding = 'ties_do_not_add_up' then 'interchange'
        else coalesce(findings.field, series.field)
    end as field,
    findings.shift_hours,
    findings.hours,
    round(findings.total_mwh, 6) as total_mwh,
from findings
inner join {{ ref('int_series') }} as series using (series_id)
