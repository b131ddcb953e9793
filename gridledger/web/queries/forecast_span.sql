select
    epoch_ms(min(hour_start_utc)) as start,
    epoch_ms(max(hour_start_utc) + interval 1 hour) as "end",
from hourly_carbon_forecast
having count(*) > 0
