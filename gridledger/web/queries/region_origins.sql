-- Each origin's share of the period's demand, or of the generation of a region without demand.

with weights as (
    select
        hour_start_utc,
        case when sum(demand_mwh) over () > 0 then demand_mwh else generation_mwh end as mwh,
    from hourly_balance
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
),

origins as (
    select origin_region, sum(share * mwh) as mwh
    from hourly_origin
    inner join weights using (hour_start_utc)
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end and mwh > 0
    group by origin_region
)

select origin_region, mwh / sum(mwh) over () as share
from origins
where mwh > 0
order by share desc, origin_region asc
