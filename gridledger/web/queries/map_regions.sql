-- Each region's hours. Emissions are null in an hour without fuel data.
-- Only the measure of hourly_carbon has a band, and not in a copy that an earlier release published.

with emissions as (
    select * from hourly_emissions
    where hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant
),

bands as (
    select
        hour_start_utc,
        region,
        factor_set = $factor_set and pollutant = $pollutant as is_shown,
        low_kg_per_mwh,
        high_kg_per_mwh,
        untraced_share,
    from (
        from hourly_carbon union all by name
        select 0.0 as low_kg_per_mwh, 0.0 as high_kg_per_mwh, 0.0 as untraced_share where false
    )
    where hour_start_utc >= $start and hour_start_utc < $end
)

select
    epoch_ms(hour_start_utc) as time,
    region,
    balance.demand_mwh,
    balance.generation_mwh,
    balance.is_provisional,
    balance.total_interchange_mwh,
    emissions.imported_kg,
    emissions.exported_kg,
    emissions.consumed_kg,
    emissions.produced_kg,
    emissions.consumed_kg_per_mwh,
    emissions.produced_kg_per_mwh,
    if(bands.is_shown, bands.low_kg_per_mwh, null) as low_kg_per_mwh,
    if(bands.is_shown, bands.high_kg_per_mwh, null) as high_kg_per_mwh,
    bands.untraced_share,
from hourly_balance as balance
left join emissions using (hour_start_utc, region)
left join bands using (hour_start_utc, region)
where hour_start_utc >= $start and hour_start_utc < $end
