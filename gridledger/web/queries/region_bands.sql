-- The 80% band and the untraced share of each step, and of the whole period, whose time is null.
-- Errors that last do not cancel, so the edges are averaged as the intensity is. Another set's
-- carbon scales the band by the ratio of the intensities. Other pollutants have no band.

with carbon as (
    select hour_start_utc, consumed_kg_per_mwh as base, low_kg_per_mwh, high_kg_per_mwh, untraced_share
    -- A copy that an earlier release published has no band.
    from (
        from hourly_carbon union all by name
        select 0.0 as low_kg_per_mwh, 0.0 as high_kg_per_mwh, 0.0 as untraced_share where false
    )
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
),

hours as (
    select
        {time} as time,
        demand_mwh,
        untraced_share,
        case when pollutant in ('co2', 'co2e') then if(base > 0, consumed_kg_per_mwh / base, 1) end
            as ratio,
        consumed_kg_per_mwh + ratio * (low_kg_per_mwh - base) as low,
        consumed_kg_per_mwh + ratio * (high_kg_per_mwh - base) as high,
    from hourly_emissions
    left join carbon using (hour_start_utc)
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
        and factor_set = $factor_set and pollutant = $pollutant and consumed_kg_per_mwh is not null
)

select
    time,
    case when count(low) = count(*) then coalesce(
        sum(low * demand_mwh) / nullif(sum(demand_mwh), 0), avg(low)
    ) end as low_kg_per_mwh,
    case when count(high) = count(*) then coalesce(
        sum(high * demand_mwh) / nullif(sum(demand_mwh), 0), avg(high)
    ) end as high_kg_per_mwh,
    coalesce(sum(untraced_share * demand_mwh) / nullif(sum(demand_mwh), 0), avg(untraced_share))
        as untraced_share,
from hours
group by rollup (time)
