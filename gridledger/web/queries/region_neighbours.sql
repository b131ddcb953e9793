-- What crossed each tie in the period, the busiest first.

with power as (
    select
        partner,
        sum(greatest(-interchange_mwh, 0)) as imported_mwh,
        sum(greatest(interchange_mwh, 0)) as exported_mwh,
    from hourly_interchange
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
    group by partner
),

emissions as (
    select
        partner,
        sum(greatest(-flow_kg, 0)) as imported_kg,
        sum(greatest(flow_kg, 0)) as exported_kg,
    from hourly_emission_flows
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant and flow_kg is not null
    group by partner
)

select * from power
left join emissions using (partner)
order by imported_mwh + exported_mwh desc, partner asc
