-- The period's totals. Emissions and intensities are those of the hours that have fuel data.

with balance as (
    select
        count(*) as hours,
        sum(demand_mwh) as demand_mwh,
        sum(generation_mwh) as generation_mwh,
    from hourly_balance
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
),

emissions as (
    select
        count(consumed_kg) as hours_with_emissions,
        sum(consumed_kg) as consumed_kg,
        sum(produced_kg) as produced_kg,
        sum(consumed_kg) / nullif(sum(demand_mwh) filter (consumed_kg is not null), 0)
            as consumed_kg_per_mwh,
        sum(produced_kg) / nullif(sum(generation_mwh) filter (produced_kg is not null), 0)
            as produced_kg_per_mwh,
    from hourly_emissions
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant
)

select * from balance cross join emissions
