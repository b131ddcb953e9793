-- How many hours after solar noon the middle of each region's solar day lies. Output is clipped
-- low, so that dawn and dusk set the middle, and an afternoon of cloud does not.

{{ config(meta={'once_per_batch': true}) }}

with solar as (
    select
        screened.hour_start_utc,
        screened.hour_start_utc::date as utc_day,
        series.region_id,
        max(screened.value_mwh) over (partition by series.region_id, utc_day) as peak_mwh,
        {{ clamped('screened.value_mwh', 0, constant('lit_hour_share') ~ ' * peak_mwh') }}
            as light_mwh,
        -- The equation of time, in hours, to within a minute or two.
        2 * pi() * (dayofyear(screened.hour_start_utc) - 81) / 365 as season,
        0.1645 * sin(2 * season) - 0.1255 * cos(season) - 0.025 * sin(season) as ahead_hours,
        hour(screened.hour_start_utc) + 0.5 + regions.longitude / 15 + ahead_hours as solar_hour,
        pi() * (solar_hour - 12) / 12 as angle,
        -tan(radians(regions.latitude)) * tan(0.409 * sin(season)) as sunset_cosine,
        24 / pi() * acos({{ clamped('sunset_cosine', -1, 1) }}) as daylight_hours,
    from ({{ amended(ref('int_reports'), ref('int_screened')) }}) as screened
    inner join {{ ref('int_series') }} as series using (series_id)
    inner join {{ ref('int_regions') }} as regions using (region)
    where
        series.follows_sun and regions.longitude is not null and {{ is_robust() }}
        and screened.value_mwh is not null
),

days as (
    select
        region_id,
        utc_day,
        12 / pi() * atan2(sum(light_mwh * sin(angle)), sum(light_mwh * cos(angle))) as late_hours,
        peak_mwh,
    from solar
    group by region_id, utc_day, peak_mwh
    having
        count(*) = 24 and peak_mwh > {{ constant('least_solar_mwh') }}
        -- Storage behind the meter runs on into the night, and so moves the middle.
        and sum(light_mwh) <= (max(daylight_hours) + 1) * max(light_mwh)
)

select
    region_id,
    utc_day,
    peak_mwh,
    round(median(late_hours) over nearby, 6) as late_hours,
    count(*) over nearby as day_count,
from days
window nearby as ({{ nearby_days('region_id', constant('sun_pooling_days')) }})
qualify day_count >= {{ constant('least_clock_days') }}
