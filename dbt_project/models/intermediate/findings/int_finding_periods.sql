-- Findings on days in a row, joined into periods. The user's rules that name nothing are added.

{{ config(materialized='ledger_table') }}

with days as (
    select
        *,
        hour_start_utc::date - (row_number() over (
            partition by finding, series_id, field, shift_hours order by hour_start_utc
        ))::integer as run,
    from {{ ref('int_daily_findings') }}
),

periods as (
    select
        finding,
        series_id,
        field,
        shift_hours,
        min(hour_start_utc) as start_utc,
        max(last_hour_utc) + interval 1 hour as end_utc,
        sum(hours)::integer as hours,
        sum(total_mwh) / sum(hours) as size_mwh,
    from days
    group by finding, series_id, field, shift_hours, run
),

chosen_factors as (
    select * from {{ ref('int_factors') }}
    where factor_set = {{ quoted_text(setting('factor_set')) }}
)

select
    periods.* exclude (series_id),
    series.region,
    series.fuel,
    series.partner,
from periods
inner join {{ ref('int_series') }} as series using (series_id)
union all by name
select distinct
    'unused_override' as finding,
    rules.region,
    rules.field,
    rules.fuel,
    rules.partner,
    rules.start_utc,
    rules.end_utc,
from {{ ref('stg_user__rules') }} as rules
anti join {{ ref('int_series') }} as series on {{ names_series('rules', 'series') }}
union all by name
select distinct
    'missing_factor' as finding,
    series.field,
    series.fuel,
    series.region,
from {{ ref('int_series_factors') }} as factors
inner join {{ ref('int_series') }} as series using (series_id)
semi join chosen_factors using (measure_id)
where factors.kg_per_mwh is null and series.raw_series_id is not null
