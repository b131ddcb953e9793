-- The series that are reported, or that the user gives values for, and from when each can matter.
-- That date is why a new series rebuilds no old hours.

{{ config(materialized='ledger_table') }}

with first_reports as (
    select
        series_id as raw_series_id,
        -- A guess reaches back from the first report, which a shift may have moved by a day.
        min(hour_start_utc) - interval {{ guess_reach_days() + 1 }} day as needed_from_utc,
    from {{ source('raw', 'reports') }}
    group by series_id
),

reported as (
    select
        series.* exclude (raw_series_id),
        coalesce(first_reports.needed_from_utc, timestamp '9999-01-01') as needed_from_utc,
    from {{ ref('stg_raw__series') }} as series
    left join first_reports using (raw_series_id)
    union all by name
    select
        region,
        field,
        fuel,
        partner,
        min(hour_start_utc) - interval 1 day as needed_from_utc,
    from {{ source('raw', 'early_reports') }}
    group by all
),

regions as (
    select unnest([region, partner]) as region from reported
)

select * from reported
union all by name
-- A shipped correction may move energy to a fuel that the region does not report.
select
    region,
    field,
    shipped.fuel,
    greatest(
        shipped.start_utc - interval {{ guess_reach_days() + 1 }} day, min(reported.needed_from_utc)
    )
        as needed_from_utc,
from {{ ref('shipped_corrections') }} as shipped
inner join reported using (region, field)
where shipped.subtracted_mwh < 0 and {{ is_robust() and setting('shipped_corrections') == 'on' }}
group by region, field, shipped.fuel, shipped.start_utc
union all by name
select
    region,
    field,
    fuel,
    partner,
    coalesce(start_utc - interval {{ guess_reach_days() }} day, timestamp '0001-01-01')
        as needed_from_utc,
from {{ ref('stg_user__rules') }}
semi join regions using (region)
where
    kind in ('value', 'pin')
    and value is not null
    and (field = 'fuel_generation') = (fuel is not null)
    and (field = 'interchange') = (partner is not null)
    and (partner is null or partner in (select known.region from regions as known))
