-- Daily demand, generation, fuels, consumed carbon and temperature, in one long table.

{{ config(materialized='ephemeral', schema='intermediate') }}

with hourly_values as (
    select * from {{ ref('hourly_values') }}
),

hourly_carbon as (
    select * from {{ ref('hourly_carbon') }}
),

daily_temperatures as (
    select * from {{ ref('daily_temperatures') }}
)

select
    hour_start_utc::date as day,
    region,
    field as measure,
    fuel,
    null as station,
    'MWh' as unit,
    sum(reconciled_mwh) as daily_value,
from hourly_values
where field in ('demand', 'generation', 'fuel_generation')
group by day, region, field, fuel
having count(reconciled_mwh) = 24

union all

select
    hour_start_utc::date as day,
    region,
    'consumed_carbon' as measure,
    null as fuel,
    null as station,
    'kg' as unit,
    sum(consumed_kg) as daily_value,
from hourly_carbon
group by day, region
having count(consumed_kg) = 24

union all

select
    day,
    region,
    'temperature' as measure,
    null as fuel,
    station,
    'celsius' as unit,
    mean_celsius as daily_value,
from daily_temperatures
where mean_celsius is not null
