-- The largest figures of the day on which a region emitted most, which set the map's scales.

with peak as (
    select date_trunc('day', hour_start_utc) as day
    from hourly_emissions
    order by produced_kg desc nulls last, hour_start_utc asc
    limit 1
),

emissions as (
    select * from hourly_emissions
    where hour_start_utc >= (select day from peak)
        and hour_start_utc < (select day + interval 1 day from peak)
)

select
    region,
    factor_set,
    pollutant,
    max(greatest(consumed_kg, produced_kg)) as peak_kg,
    max(greatest(imported_kg, exported_kg)) as peak_flow_kg,
    max(greatest(consumed_kg_per_mwh, produced_kg_per_mwh)) as peak_kg_per_mwh,
from emissions
group by all
order by all
