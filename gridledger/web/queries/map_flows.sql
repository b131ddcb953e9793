-- Each tie's hours, from its exporting end.

with flows as (
    select hour_start_utc, region, partner, flow_kg from hourly_emission_flows
    where hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant
)

select epoch_ms(hour_start_utc) as time, region, partner, interchange_mwh, flow_kg
from hourly_interchange
left join flows using (hour_start_utc, region, partner)
where hour_start_utc >= $start and hour_start_utc < $end and interchange_mwh > 0
order by all
