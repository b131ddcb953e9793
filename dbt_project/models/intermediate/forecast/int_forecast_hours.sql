-- The newest forecast, adjusted by the day-ahead forecast of demand, with a prediction interval
-- from the backtest's errors. If a region's fuels were last reported some hours ago, its interval
-- is at least as wide as that of a horizon so many hours longer. The backtest takes the ledger as
-- true, so the region's usual band for errors of the reports is added.

{% set band_hours = constant('forecast_band_hours') %}

with trials as materialized (
    select * from {{ ref('int_forecast_trials') }}
),

recent_hours as (
    select
        hour_start_utc,
        max(hour_start_utc) over () as newest_utc,
    from {{ ref('int_hours') }}
    qualify hour_start_utc > newest_utc - interval 3 day
),

lags as (
    select
        series.region,
        date_diff('hour', max(hour_start_utc), max(recent_hours.newest_utc)) as lag_hours,
    from {{ ref('int_program_inputs') }} as inputs
    inner join recent_hours using (hour_start_utc)
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.fuel is not null and {{ is_measured('inputs.status') }}
    group by series.region
),

errors as (
    select
        region,
        trials.horizon_hours + nearby.hours as horizon_hours,
        quantile_cont(abs(trials.error_kg_per_mwh), {{ constant('forecast_band_share') }})
            as band_kg_per_mwh,
    from trials
    cross join generate_series(-{{ band_hours }}, {{ band_hours }}) as nearby (hours)
    group by all
    having count(trials.error_kg_per_mwh) >= {{ constant('least_band_errors') }}
),

-- Some regions' demand forecasts run steadily above or below their reports, so they are rescaled.
levels as (
    select
        region,
        median(demand_mwh / nullif(forecast_mwh, 0)) as demand_per_forecast,
        min(kg_per_mwh) as lowest_kg_per_mwh,
        coalesce(median(report_band_kg_per_mwh), 0) as report_band_kg_per_mwh,
    from {{ ref('int_forecast_history') }}
    group by region
),

newest as (
    select
        *,
        (select max(newest_utc) from recent_hours) + to_hours(horizon_hours) as hour_start_utc,
    from trials
    left join lags using (region)
    inner join levels using (region)
    where age_days = 0 and kg_per_mwh is not null
)

select
    newest.region,
    hour_start_utc,
    newest.horizon_hours::integer as horizon_hours,
    forecasts.value_mwh * coalesce(demand_per_forecast, 1) / usual_demand_mwh - 1 as departure,
    coalesce(
        abs(departure) < {{ constant('most_demand_departure') }} and demand_slope is not null
        and start_count >= {{ constant('least_forecast_days') }}, false
    ) as uses_demand_forecast,
    greatest(
        kg_per_mwh + if(uses_demand_forecast, demand_slope * departure, 0), lowest_kg_per_mwh / 2
    ) as consumed_kg_per_mwh,
    sqrt(newest.report_band_kg_per_mwh ** 2 + greatest(
        coalesce(errors.band_kg_per_mwh, {{ constant('plain_band_share') }} * consumed_kg_per_mwh),
        later.band_kg_per_mwh
    ) ** 2) as band_kg_per_mwh,
    if(start_count < {{ constant('least_forecast_days') }}, 'plain', 'regression') as method,
from newest
left join {{ source('raw', 'demand_forecasts') }} as forecasts using (hour_start_utc, region)
left join errors using (region, horizon_hours)
left join errors as later
    on
        newest.region = later.region and lag_hours is not null
        and least(newest.horizon_hours + lag_hours, 72) = later.horizon_hours
