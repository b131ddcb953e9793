-- The hours in which an outage of reporting may begin, each with the series that shows it best:
-- a demand that jumps or freezes, or the largest of the fuels that drop to zero together.
-- Storms and cold snaps ramp, so they are not here.

{{ config(meta={'once_per_batch': true}) }}

with reports as not materialized (
    select
        limited.*,
        series.region_id,
        series.field,
    from {{ ref('int_limited_values') }} as limited
    inner join {{ ref('int_series') }} as series using (series_id)
    where {{ near_batch('hour_start_utc', outage_days() + 2) }} and not limited.is_trusted
),

demands as (
    select
        hour_start_utc,
        region_id,
        unlimited_mwh as demand_mwh,
        lag(demand_mwh) over in_order as previous_mwh,
        date_diff('hour', lag(hour_start_utc) over in_order, hour_start_utc) as step_hours,
        demand_mwh <> previous_mwh and demand_mwh = lead(demand_mwh) over in_order
        and demand_mwh = lead(demand_mwh, {{ constant('least_stuck_hours') - 1 }}) over in_order
            as is_frozen,
        abs(demand_mwh - previous_mwh) > greatest(
            {{ constant('jump_share') }} * abs(previous_mwh), {{ constant('least_notable_mwh') }}
        ) as is_jump,
    from reports
    where field = 'demand' and demand_mwh is not null
    window in_order as (partition by region_id order by hour_start_utc)
    qualify step_hours <= 48 and (is_frozen or is_jump)
),

totals as materialized (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('value_mwh') }},
    from reports
    where field in ('fuel_generation', 'interchange')
    group by all
),

untied_hours as (
    select
        region_id,
        hour_start_utc - to_hours(unnest([0, 1])) as hour_start_utc,
    from totals
    where tie_sum_mwh is null
),

-- Where ties are known, the balance judges the fuels.
falls as (
    select
        hour_start_utc,
        region_id,
        lag(fuel_sum_mwh) over in_order - fuel_sum_mwh as fall_mwh,
    from totals
    semi join untied_hours using (hour_start_utc, region_id)
    window in_order as (partition by region_id order by hour_start_utc)
    qualify
        tie_sum_mwh is null and fall_mwh
        > {{ constant('abrupt_step_share') }} * lag(fuel_sum_mwh) over in_order
),

dropouts as (
    select
        falls.hour_start_utc,
        falls.region_id,
        arg_max(zeros.series_id, (earlier.value_mwh, earlier.series_id)) as series_id,
        max(earlier.value_mwh) as previous_mwh,
    from falls
    inner join reports as zeros using (hour_start_utc, region_id)
    inner join reports as earlier
        on
            zeros.series_id = earlier.series_id
            and falls.hour_start_utc - interval 1 hour = earlier.hour_start_utc
    where
        zeros.field = 'fuel_generation'
        and abs(zeros.value_mwh) <= {{ constant('dead_share') }} * earlier.value_mwh
        and earlier.value_mwh > {{ constant('least_notable_mwh') }}
    group by falls.hour_start_utc, falls.region_id, falls.fall_mwh
    -- One plant may trip, and take its fuel to zero.
    having
        sum(earlier.value_mwh) > {{ constant('unconfirmed_share') }} * falls.fall_mwh
        and (count(*) > 1 or sum(earlier.value_mwh) > {{ constant('largest_plant_mwh') }})
)

select
    demands.hour_start_utc as start_utc,
    region_id,
    series.series_id,
    demands.demand_mwh as first_mwh,
    demands.previous_mwh,
    demands.step_hours,
    unnest(list_filter(
        [if(demands.is_jump, 'jump', null), if(demands.is_frozen, 'freeze', null)],
        lambda name: name is not null
    )) as sign,
    forecasts.value_mwh as forecast_mwh,
from demands
inner join {{ ref('int_series') }} as series using (region_id)
left join {{ source('raw', 'demand_forecasts') }} as forecasts
    on demands.hour_start_utc = forecasts.hour_start_utc and series.region = forecasts.region
where series.field = 'demand'
union all by name
select
    hour_start_utc as start_utc,
    region_id,
    series_id,
    0 as first_mwh,
    previous_mwh,
    1 as step_hours,
    'dropout' as sign,
from dropouts
