-- How far each equation of a region with a break is from its bias at that hour of the reference
-- days, and its noise: how far it strayed on those days.

{{ config(meta={'once_per_batch': true}) }}

with terms as not materialized (
    select * from {{ ref('int_break_values') }}
),

residuals as (
    {{ residual_rows('terms') }}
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

-- A break asks its own equation, the region's three, and the other end of each tie in it.
asked as (
    select distinct
        breaks.reference_id,
        series.series_id as owner_id,
        equations.equation,
    from {{ ref('int_breaks') }} as breaks
    inner join {{ ref('int_series') }} as series using (region_id)
    cross join {{ ref('equation_terms') }} as equations
    where case equations.equation
        when 'both_ends'
            then
                series.mirror_id is not null
                and (
                    breaks.equation in ('balance', 'tie_sum') or breaks.owner_id = series.series_id
                )
        when 'night' then breaks.equation = 'night' and breaks.owner_id = series.series_id
        when 'other' then breaks.equation = 'other' and series.series_id = region_id
        else series.series_id = region_id
    end
),

days as (
    select * from {{ ref('int_break_days') }}
    inner join asked using (reference_id)
),

hours as materialized (
    select
        days.*,
        residuals.* exclude (region_id, owner_id, equation, size_mwh, has_fuels),
        hour(residuals.hour_start_utc) as hour_of_day,
    from residuals
    inner join days using (owner_id, equation)
    where residuals.hour_start_utc::date = days.utc_day
),

biases as (
    select
        reference_id,
        owner_id,
        equation,
        hour_of_day,
        {{ usual_at_hour('residual_mwh') }} as bias_mwh,
    from hours
    where is_reference
    group by all
),

departures as not materialized (
    select
        *,
        -- A series that was blank on the reference days added nothing to them.
        residual_mwh - coalesce(bias_mwh, 0) as departure_mwh,
    from hours
    left join biases using (reference_id, owner_id, equation, hour_of_day)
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
