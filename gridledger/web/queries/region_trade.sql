-- The mean flow to each neighbour in each step.

select
    {time} as time,
    partner,
    avg(interchange_mwh) as interchange_mwh,
from hourly_interchange
where region = $region and hour_start_utc >= $start and hour_start_utc < $end
group by all
