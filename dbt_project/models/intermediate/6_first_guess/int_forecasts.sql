-- `robust` does better than to carry one day forward, because a day's wind says little of the next.
-- It takes the recent mean of the same hour, plus the last report's departure from its own, fading.

with valid as (
    select * from {{ ref('int_screened_values') }}
    where value_mwh is not null
),

gaps as (
    select * from {{ ref('int_gap_guesses') }}
    where is_carried_forward and guess_mwh is not null and {{ setting('method') == 'robust' }}
),

-- The hours to forecast, and the hour before each, which is the last report if it has a value.
wanted as (
    select distinct
        series_id,
        hour_start_utc - to_hours(unnest([0, 1])) as hour_start_utc,
    from gaps
),

lookups as (
    select
        wanted.*,
        ages.days,
        wanted.hour_start_utc - to_days(ages.days) as earlier_hour_utc,
    from wanted
    cross join range({{ setting('guess_reach_days') + 1 }}) as ages (days)
),

usual as (
    select
        lookups.series_id,
        lookups.hour_start_utc,
        any_value(valid.value_mwh) filter (lookups.days = 0) as value_mwh,
        weighted_avg(
            valid.value_mwh, if(lookups.days > 0, {{ constant('day_fade') }} ** lookups.days, null)
        )
            as mean_mwh,
        stddev_pop(valid.value_mwh) filter (lookups.days > 0) + 1 as deviation_mwh,
        min(valid.value_mwh) as lowest_mwh,
        max(valid.value_mwh) as highest_mwh,
    from valid
    inner join lookups
        on valid.series_id = lookups.series_id and valid.hour_start_utc = lookups.earlier_hour_utc
    group by all
),

anchored as (
    select
        *,
        date_diff('hour', last_value(
            case when value_mwh is not null then hour_start_utc end ignore nulls
        ) over recent, hour_start_utc) as age_hours,
        last_value(value_mwh - mean_mwh ignore nulls) over recent as departure_mwh,
        last_value(case when value_mwh is not null then deviation_mwh end ignore nulls)
            over recent
            as last_deviation_mwh,
    from usual
    window
        recent as (
            partition by series_id
            order by hour_start_utc range interval {{ constant('departure_hours') }} hour preceding
        )
),

forecasts as (
    select
        anchored.*,
        -- An hour that hardly varies, as solar's at night, takes little of the departure.
        mean_mwh + coalesce(
            departure_mwh * if(series.is_steady, 1, {{ constant('hour_fade') }})
            ** age_hours * least(1, deviation_mwh / last_deviation_mwh),
            0
        ) as forecast_mwh,
    from anchored
    inner join {{ ref('int_series') }} as series using (series_id)
    where value_mwh is null and not (series.is_steady and age_hours is null)
)

select
    hour_start_utc,
    series_id,
    case
        when lowest_mwh >= 0 and forecast_mwh < 0 or highest_mwh <= 0 and forecast_mwh > 0 then 0
        else forecast_mwh
    end as forecast_mwh,
from forecasts
semi join gaps using (hour_start_utc, series_id)
