-- Consumed intensity by local day and hour. The hour that a clock change repeats is averaged.

with hours as (
    select *, timezone($time_zone, timezone('UTC', hour_start_utc)) as local_time
    from hourly_emissions
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant
        and consumed_kg_per_mwh is not null
)

select
    epoch_ms(date_trunc('day', local_time)) as day,
    hour(local_time) as hour,
    avg(consumed_kg_per_mwh) as kg_per_mwh,
    bool_or(is_provisional) as is_provisional,
from hours
group by all
order by day
