-- The forecast, with the demand of the same hour of the newest day, which sizes the circles.

with newest_day as (
    select region, hour(hour_start_utc) as clock, demand_mwh from hourly_balance
    where hour_start_utc >= (select min(hour_start_utc) - interval 1 day from hourly_carbon_forecast)
)

select
    epoch_ms(forecast.hour_start_utc) as time,
    forecast.region,
    forecast.consumed_kg_per_mwh,
    forecast.low_kg_per_mwh,
    forecast.high_kg_per_mwh,
    newest_day.demand_mwh,
from hourly_carbon_forecast as forecast
left join newest_day
    on forecast.region = newest_day.region and hour(forecast.hour_start_utc) = newest_day.clock
