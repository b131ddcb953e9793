-- `robust` does better than to carry one day forward, because a day's wind says little of the next.
-- It takes the recent mean of the same hour, moved by its predictors, plus the last report's
-- departure from that, fading.

with means as (
    select
        series_id,
        hour_start_utc,
        any_value(value_mwh) filter (days = 0) as reported_mwh,
        {{ fading_mean('value_mwh', 'nullif(days, 0)', constant('day_fade')) }} as mean_mwh,
        stddev_pop(value_mwh) filter (days > 0) + 1 as deviation_mwh,
        min(value_mwh) as lowest_mwh,
        max(value_mwh) as highest_mwh,
    from {{ ref('int_guess_lookups') }}
    group by all
),

usual as (
    select
        means.* exclude (reported_mwh, mean_mwh),
        means.mean_mwh + coalesce(moves.move_mwh, 0) as mean_mwh,
        means.reported_mwh as value_mwh,
    from means
    left join {{ ref('int_regression_adjustments') }} as moves using (hour_start_utc, series_id)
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

carried as (
    select * from {{ ref('int_gap_guesses') }}
    where is_carried_forward and not is_carried_back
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
semi join carried using (hour_start_utc, series_id)
