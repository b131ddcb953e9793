-- How far each equation of a region with a break is from its bias at that hour of the reference
-- days, and its noise: how far it strayed on those days.

{{ config(meta={'once_per_batch': true}) }}

with break_values as (
    select * from {{ ref('int_break_values') }}
),

terms as (
    select distinct * exclude (reference_id, is_reference) from break_values
),

hours as (
    select distinct
        hour_start_utc,
        region_id,
        reference_id,
        is_reference,
    from break_values
),

residuals as (
    {{ residuals('terms') }}
    union all by name
    select
        terms.hour_start_utc,
        terms.region_id,
        if(series.follows_sun, series_id, terms.region_id) as owner_id,
        if(series.follows_sun, 'night', 'other') as equation,
        terms.value_mwh as residual_mwh,
    from terms
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.follows_sun or series.stands_for_unreported
),

departures as (
    select
        *,
        -- A series that was blank on the reference days added nothing to them.
        residual_mwh - coalesce(median(case when is_reference then residual_mwh end) over (
            partition by reference_id, owner_id, equation, hour(hour_start_utc)
        ), 0) as departure_mwh,
    from residuals
    inner join hours using (hour_start_utc, region_id)
),

noises as (
    select
        reference_id,
        owner_id,
        equation,
        quantile_disc(abs(departure_mwh), 0.75) as noise_mwh,
    from departures
    where is_reference
    group by all
)

select
    departures.hour_start_utc,
    departures.region_id,
    reference_id,
    owner_id,
    equation,
    departures.departure_mwh,
    coalesce(noises.noise_mwh, 0) as noise_mwh,
from departures
left join noises using (reference_id, owner_id, equation)
where not departures.is_reference
