-- Each value that is not used as reported, after the moves and flips that the equations prove.

{{ config(materialized='hourly', meta={'reach_days': 'shift_reach_days'}) }}

with faults as (
    select
        *,
        hour_start_utc::date as utc_day,
    from {{ ref('int_clock_and_sign_faults') }}
    where is_applied and {{ in_window() }}
),

days as (
    select
        hour_start_utc::date as utc_day,
        list(hour_start_utc) as hours_utc,
        count(*) < {{ constant('least_trial_hours') }} as is_stub,
    from {{ ref('int_hours') }}
    where {{ in_window() }}
    group by all
),

-- A day too short to be tried, as the newest often is, goes with the day before.
due as (
    select
        series.series_id,
        faults.shift_hours,
        unnest(
            if(
                days.is_stub or faults.shift_hours is not null,
                days.hours_utc,
                faults.flipped_hours_utc
            )
        )
            as hour_start_utc,
    from faults
    inner join days on days.utc_day - days.is_stub::integer = faults.utc_day
    inner join {{ ref('int_series') }} as series
        on faults.field = series.field and faults.series_id in (series.series_id, series.region_id)
),

screened as (
    select * from ({{ amended(ref('int_reports'), ref('int_screened')) }})
    semi join due using (series_id)
),

moved as (
    select
        due.hour_start_utc,
        due.series_id,
        sources.value_mwh * if(due.shift_hours is null, -1, 1) + 0 as value_mwh,
        case
            when sources.status in ('reported', 'corrected') then 'repaired'
            else coalesce(sources.status, 'missing')
        end as status,
        if(due.shift_hours is null, 'sign_flip', 'clock_shift') as repair,
    from due
    anti join {{ ref('int_protected_values') }} using (hour_start_utc, series_id)
    left join screened as unmoved using (hour_start_utc, series_id)
    left join screened as sources
        on
            due.series_id = sources.series_id
            and due.hour_start_utc - to_hours(coalesce(due.shift_hours, 0)) = sources.hour_start_utc
    where coalesce(sources.status, unmoved.status) is not null
    qualify row_number() over (
        partition by due.hour_start_utc, due.series_id order by due.shift_hours nulls last
    ) = 1
)

{{ superseded(ref('int_screened'), 'moved') }}
