-- Each fuel's mean net output in each step, over the hours in which it is known.

select {time} as time, fuel, avg(generation_mwh) as mwh
from hourly_generation
where region = $region and hour_start_utc >= $start and hour_start_utc < $end
group by all
