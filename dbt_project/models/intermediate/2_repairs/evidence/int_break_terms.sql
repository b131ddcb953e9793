-- Each series that could have caused a break, hour by hour: its value, its history at that hour of
-- day, and how much too high the broken equation and its own second equation say that it is.

{{ config(meta={'once_per_batch': true}) }}

with suspects as (
    select distinct
        breaks.reference_id,
        series.series_id,
    from {{ ref('int_breaks') }} as breaks
    inner join {{ ref('int_series') }} as series using (region_id)
    semi join {{ ref('equation_terms') }} using (equation, field)
    where breaks.owner_id in (region_id, series.series_id)
),

suspect_days as (
    select * from {{ ref('int_break_days') }}
    inner join suspects using (reference_id)
),

break_values as not materialized (
    select * from {{ ref('int_break_values') }}
    inner join suspect_days using (region_id, series_id, utc_day)
),

departures as (
    select * from {{ ref('int_departures') }}
),

history as (
    select
        reference_id,
        series_id,
        field::varchar as field,
        hour(hour_start_utc) as hour_of_day,
        {{ usual_at_hour('value_mwh') }} as usual_mwh,
        min(value_mwh) as low_mwh,
        max(value_mwh) as high_mwh,
        stddev_pop(value_mwh) as deviation_mwh,
    from break_values
    where is_reference
    group by all
),

reported as (
    select * from break_values
    where not is_reference
),

terms as (
    select
        breaks.* exclude (reference_days),
        departures.hour_start_utc,
        history.* exclude (reference_id, hour_of_day),
        signs.direction * departures.departure_mwh as excess_mwh,
        departures.noise_mwh,
    from {{ ref('int_breaks') }} as breaks
    inner join departures
        on
            breaks.reference_id = departures.reference_id
            and breaks.equation = departures.equation
            and if(breaks.equation = 'other', breaks.region_id, breaks.owner_id)
            = departures.owner_id
            and breaks.utc_day = departures.hour_start_utc::date
    inner join history
        on
            breaks.reference_id = history.reference_id
            and hour(departures.hour_start_utc) = history.hour_of_day
    inner join {{ ref('equation_terms') }} as signs
        on breaks.equation = signs.equation and history.field = signs.field
    where breaks.owner_id in (breaks.region_id, history.series_id)
)

select
    terms.*,
    coalesce(reported.value_mwh, 0) as value_mwh,
    reported.value_mwh is null as is_blank,
    coalesce(reported.is_borrowed, false) as is_borrowed,
    seconds.departure_mwh as second_excess_mwh,
from terms
left join reported using (reference_id, hour_start_utc, series_id)
left join departures as seconds
    on
        terms.reference_id = seconds.reference_id
        and terms.hour_start_utc = seconds.hour_start_utc
        and if(terms.field = 'interchange', terms.series_id, terms.region_id) = seconds.owner_id
        and seconds.equation = case terms.field
            when 'generation' then 'fuel_sum'
            when 'total_interchange' then 'tie_sum'
            when 'interchange' then 'both_ends'
        end
-- A blank total is a gap, and has no part in the equation.
where reported.value_mwh is not null or terms.field in ('fuel_generation', 'interchange')
