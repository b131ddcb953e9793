-- The steps that hold a provisional hour.

select distinct {time} as time, is_provisional
from hourly_balance
where region = $region and hour_start_utc >= $start and hour_start_utc < $end and is_provisional
order by time
