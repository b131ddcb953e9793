-- The mean flow to each neighbour in each step.

select
    epoch_ms(date_trunc($step, hour_start_utc)) as time,
    partner,
    avg(interchange_mwh) as interchange_mwh,
from hourly_interchange
where region = $region and hour_start_utc >= $start and hour_start_utc < $end
group by all
