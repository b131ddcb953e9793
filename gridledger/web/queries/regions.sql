-- The regions that have data. Here and in the other queries, times are milliseconds since 1970.

with covered as (
    select
        region,
        epoch_ms(min(hour_start_utc)) as first,
        epoch_ms(max(hour_start_utc)) as last,
        max(demand_mwh) as peak_demand_mwh,
        max(greatest(demand_mwh, generation_mwh)) as peak_mwh,
        max(abs(total_interchange_mwh)) as peak_interchange_mwh,
    from hourly_balance
    where demand_mwh is not null or generation_mwh is not null
    group by region
)

select
    regions.* replace (coalesce(zones.name, 'UTC') as time_zone),
    covered.* exclude (region),
from regions
inner join covered using (region)
left join pg_timezone_names() as zones on regions.time_zone = zones.name
order by region
