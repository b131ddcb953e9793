-- The user's regions, the shipped regions of each grid in use, and any other code in the reports.

{{ config(
    materialized='ledger_table',
    meta={'applies': ['needed_from_utc'], 'without_effect': ['needed_from_utc']},
) }}

with named as (
    select
        ends.region,
        min(series.needed_from_utc) as needed_from_utc,
    from {{ ref('int_given_series') }} as series
    cross join unnest([series.region, series.partner]) as ends (region)
    where ends.region is not null
    group by ends.region
),

own as (
    select * from {{ source('user', 'user_regions') }}
),

shipped as (
    select * from {{ ref('shipped_regions') }}
    anti join own using (region)
),

-- One code in common is chance: a user's SE is not Sweden, unless the grid around it is Europe's.
grids_in_use as (
    select grid from shipped
    where region in (select region from named)
    group by grid
    having count(*) >= 5 or 2 * count(*) > (select count(*) from named)
    union
    select if(format = 'entsoe', 'entsoe', 'eia') as grid
    from {{ source('raw', 'loads') }}
    where regexp_matches(format, '^(entsoe|eia_|six_month)')
    union
    select grid from shipped
    where not exists (
        select 1 from named
        union all
        select 1 from own
    )
),

known as (
    select * from own
    union all by name
    select * from shipped
    semi join grids_in_use using (grid)
)

select
    region,
    known.* exclude (region, is_generation_only, is_foreign),
    coalesce(known.is_generation_only, false) as is_generation_only,
    coalesce(known.is_foreign, false) as is_foreign,
    known.region is not null as is_known,
    coalesce({{ local_midnight_utc('known.active_from') }}, timestamp '0001-01-01') as start_utc,
    coalesce({{ local_midnight_utc('known.retired_on') }}, timestamp '9999-01-01') as end_utc,
    coalesce(named.needed_from_utc, timestamp '9999-01-01') as needed_from_utc,
    named.region is not null as is_named,
from known
full join named using (region)
