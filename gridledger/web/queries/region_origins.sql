-- Each origin's share of the period's demand, or of the generation of a region without demand.
-- hourly_origin counts untraced supply with the region where it turned up. Here it is a row of its
-- own, whose origin is null. A copy that an earlier release published does not know it.

with balance as not materialized (
    from (from hourly_balance union all by name select 0.0 as unaccounted_mwh where false)
    where hour_start_utc >= $start and hour_start_utc < $end
),

untraced as (
    select hour_start_utc, untraced_share
    from (from hourly_carbon union all by name select 0.0 as untraced_share where false)
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
),

weights as (
    select
        hour_start_utc,
        case when sum(demand_mwh) over () > 0 then demand_mwh else generation_mwh end as mwh,
        coalesce(untraced_share, 0) as untraced_share,
    from balance
    left join untraced using (hour_start_utc)
    where region = $region
),

unaccounted as (
    select
        hour_start_utc,
        region as origin_region,
        least(unaccounted_mwh / (generation_mwh + storage_mwh), 1) as unaccounted_share,
    from balance
    where unaccounted_mwh > 0
),

accounted as materialized (
    select hour_start_utc, origin_region, share * (1 - coalesce(unaccounted_share, 0)) as part
    from hourly_origin
    left join unaccounted using (hour_start_utc, origin_region)
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end and part > 0
),

wholes as (
    select hour_start_utc, sum(part) as whole from accounted group by hour_start_utc
),

hours as (
    select origin_region, mwh * (1 - untraced_share) * part / whole as mwh
    from accounted
    inner join wholes using (hour_start_utc)
    inner join weights using (hour_start_utc)
    union all
    select null, mwh * untraced_share from weights
),

origins as (
    select origin_region, sum(mwh) as mwh from hours where mwh > 0 group by origin_region
)

select origin_region, mwh / sum(mwh) over () as share
from origins
order by share desc, origin_region asc
