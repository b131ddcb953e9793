-- Each of the user's rules and of the shipped corrections, for every series that it names.

{{ config(
    materialized='ledger_table',
    meta={'applies': ['needed_from_utc', 'end_utc'], 'without_effect': ['needed_from_utc']},
) }}

with shipped as (
    select
        * exclude (hours, reason),
        hours as value,
        correction || ': ' || reason as description,
    from {{ ref('shipped_corrections') }}
    where
        {{ setting('method') == 'robust' and setting('shipped_corrections') == 'on' }}
        and not exists (
            select 1 from {{ source('raw', 'loads') }}
            where is_simulated
        )
),

rules as (
    select * from shipped
    union all by name
    select * from {{ ref('stg_user__rules') }}
)

select
    series.series_id,
    series.region_id,
    rules.kind,
    rules.correction is not null as is_shipped,
    rules.correction,
    coalesce(rules.is_verified, false) as is_verified,
    rules.start_utc,
    rules.end_utc,
    rules.value,
    rules.standard_time_hours,
    regions.time_zone,
    others.series_id as other_series_id,
    coalesce(rules.times, 1) as times,
    coalesce(rules.is_negative_part, false) as is_negative_part,
    rules.subtracted_mwh,
    rules.description,
    greatest(rules.start_utc, series.needed_from_utc) as needed_from_utc,
from rules
inner join {{ ref('int_series') }} as series on {{ names_series('rules', 'series') }}
inner join {{ ref('int_regions') }} as regions on series.region = regions.region
left join {{ ref('int_series') }} as others
    on rules.region = others.region and rules.other_fuel = others.fuel
