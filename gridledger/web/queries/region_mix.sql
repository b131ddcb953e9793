-- The mean demand that each fuel met in each step. A fuel has no row in an hour when it met none.

with hours as (
    select {time} as time, * from hourly_consumed_mix
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
),

steps as (
    select time, count(distinct hour_start_utc) as hours from hours group by time
)

select
    time,
    fuel,
    sum(consumed_mwh) / steps.hours as mwh,
from hours
inner join steps using (time)
group by time, fuel, steps.hours
