-- Each region's recent carbon intensity, and how far it departs from the usual one: the
-- exponentially weighted mean of the same hour of day, on that day and those before. Days here are
-- runs of 24 hours, the last of which ends with the newest hour.

{% set days = forecast_reach_days() %}

with hours as (
    select
        hour_start_utc,
        date_diff('hour', hour_start_utc, max(hour_start_utc) over ()) as age_hours,
    from {{ ref('int_hours') }}
    qualify age_hours < 24 * {{ days }}
),

known as materialized (
    select
        carbon.region,
        hours.age_hours // 24 as age_days,
        23 - hours.age_hours % 24 as slot,
        carbon.consumed_kg_per_mwh as kg_per_mwh,
        carbon.high_kg_per_mwh - carbon.consumed_kg_per_mwh as report_band_kg_per_mwh,
        carbon.demand_mwh,
        forecasts.value_mwh as forecast_mwh,
    from {{ ref('hourly_carbon') }} as carbon
    inner join hours using (hour_start_utc)
    left join {{ source('raw', 'demand_forecasts') }} as forecasts using (hour_start_utc, region)
    where carbon.consumed_kg_per_mwh is not null and {{ in_window('carbon.hour_start_utc') }}
),

regions as (
    select distinct region from known
),

slots as (
    select
        regions.region,
        ages.age_days,
        day_slots.slot,
    from regions
    cross join range({{ days }}) as ages (age_days)
    cross join range(24) as day_slots (slot)
    where ages.age_days <= (select max(known.age_days) from known)
),

usual as (
    select
        *,
        {% for name in ['kg_per_mwh', 'demand_mwh'] %}
            {{ fading_mean(name, 'age_days', constant('forecast_day_fade'), 'earlier_days') }}
                as usual_{{ name }},
        {% endfor %}
    from slots
    left join known using (region, age_days, slot)
    window earlier_days as (
        partition by region, slot order by age_days
        rows between current row and {{ constant('forecast_usual_days') - 1 }} following
    )
)

select
    *,
    coalesce(kg_per_mwh - usual_kg_per_mwh, 0) as same_hour_departure,
    coalesce(arg_max(kg_per_mwh - usual_kg_per_mwh, slot) over same_day, 0) as last_departure,
    arg_max(kg_per_mwh, slot) over same_day as last_kg_per_mwh,
from usual
window same_day as (partition by region, age_days)
