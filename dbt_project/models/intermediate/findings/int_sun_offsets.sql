-- The days on which the middle of a region's solar output is far from its solar noon. No equation
-- shows this if all its reports share one clock, so it is reported and not applied.

with solar as (
    select
        inputs.hour_start_utc,
        inputs.hour_start_utc::date as utc_day,
        series.region_id,
        greatest(inputs.first_guess_mwh, 0) as solar_mwh,
        -- The equation of time, in hours, to within a minute or two.
        2 * pi() * (dayofyear(inputs.hour_start_utc) - 81) / 365 as season,
        0.1645 * sin(2 * season) - 0.1255 * cos(season) - 0.025 * sin(season) as ahead_hours,
        hour(inputs.hour_start_utc) + 0.5 + regions.longitude / 15 + ahead_hours as solar_hour,
        pi() * (solar_hour - 12) / 12 as angle,
        -tan(radians(regions.latitude)) * tan(0.409 * sin(season)) as sunset_cosine,
        24 / pi() * acos({{ clamped('sunset_cosine', -1, 1) }}) as daylight_hours,
        max(solar_mwh) over (partition by series.region_id, utc_day) as day_peak_mwh,
    from {{ ref('int_program_inputs') }} as inputs
    inner join {{ ref('int_series') }} as series using (series_id)
    inner join {{ ref('int_regions') }} as regions using (region)
    where
        series.follows_sun and regions.longitude is not null and {{ is_robust() }}
        and {{ is_measured('inputs.status') }} and {{ in_window() }}
),

days as (
    select
        region_id,
        utc_day,
        min(hour_start_utc) as first_hour_utc,
        12 / pi() * atan2(sum(solar_mwh * sin(angle)), sum(solar_mwh * cos(angle))) as late_hours,
        max(solar_mwh) as peak_mwh,
    from solar
    group by all
    having
        count(*) = 24 and peak_mwh > {{ constant('least_solar_mwh') }}
        -- Storage behind the meter runs on into the night, and so moves the middle.
        and count(*) filter (solar_mwh > {{ constant('lit_hour_share') }} * day_peak_mwh)
        <= max(daylight_hours) + 1
),

pooled as (
    select
        *,
        median(late_hours) over nearby as usual_late_hours,
        count(*) over nearby as day_count,
    from days
    window nearby as ({{ nearby_days('region_id', constant('sun_pooling_days')) }})
)

select
    first_hour_utc as hour_start_utc,
    first_hour_utc + interval 23 hour as last_hour_utc,
    'clock_shift' as finding,
    region_id as series_id,
    'fuel_generation' as field,
    -round(usual_late_hours)::integer as shift_hours,
    24 as hours,
    -- A move of an hour changes the day's rise and its fall by the peak each.
    2 * peak_mwh * abs(shift_hours) as total_mwh,
    'night' as equation,
from pooled
where
    abs(usual_late_hours) > {{ constant('sun_offset_hours') }}
    and day_count > {{ constant('sun_pooling_days') }}
