-- What crossed each tie in the period, the busiest first. A tie carries its exporter's intensity.
-- hourly_emission_flows says the same, but reads every region's emissions to do so.

with ties as materialized (
    select *, if(interchange_mwh >= 0, region, partner) as exporter from hourly_interchange
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
),

intensities as (
    select hour_start_utc, region as exporter, consumed_kg_per_mwh from hourly_emissions
    where hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant
        and region in (select distinct exporter from ties)
)

select
    partner,
    sum(greatest(-interchange_mwh, 0)) as imported_mwh,
    sum(greatest(interchange_mwh, 0)) as exported_mwh,
    sum(greatest(-interchange_mwh, 0) * consumed_kg_per_mwh) as imported_kg,
    sum(greatest(interchange_mwh, 0) * consumed_kg_per_mwh) as exported_kg,
from ties
left join intensities using (hour_start_utc, exporter)
group by partner
order by imported_mwh + exported_mwh desc, partner asc
