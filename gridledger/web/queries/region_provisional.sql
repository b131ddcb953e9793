-- The steps that hold a provisional hour.

select distinct epoch_ms(date_trunc($step, hour_start_utc)) as time, is_provisional
from hourly_balance
where region = $region and hour_start_utc >= $start and hour_start_utc < $end and is_provisional
order by time
