-- Intensity in each step: total mass over total energy. A region without demand still has a mix.

select
    {time} as time,
    coalesce(
        sum(consumed_kg) / nullif(sum(demand_mwh) filter (consumed_kg is not null), 0),
        avg(consumed_kg_per_mwh)
    ) as consumed_kg_per_mwh,
    sum(produced_kg) / nullif(sum(generation_mwh) filter (produced_kg is not null), 0)
        as produced_kg_per_mwh,
    epoch_ms(arg_max(hour_start_utc, consumed_kg_per_mwh)) as dirtiest_hour,
from hourly_emissions
where region = $region and hour_start_utc >= $start and hour_start_utc < $end
    and factor_set = $factor_set and pollutant = $pollutant
group by all
