-- Each region's hours. Emissions are null in an hour without fuel data.

with emissions as (
    select * from hourly_emissions
    where hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant
)

select
    epoch_ms(hour_start_utc) as time,
    region,
    balance.demand_mwh,
    balance.generation_mwh,
    balance.is_provisional,
    emissions.consumed_kg,
    emissions.produced_kg,
    emissions.consumed_kg_per_mwh,
    emissions.produced_kg_per_mwh,
from hourly_balance as balance
left join emissions using (hour_start_utc, region)
where hour_start_utc >= $start and hour_start_utc < $end
