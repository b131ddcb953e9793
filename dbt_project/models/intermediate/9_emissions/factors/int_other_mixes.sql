-- What each region's `other` is made of, by its plants in each year of eGRID. Once the region
-- reports one of those fuels apart, such as geothermal, the mix leaves it out. A year's mix holds
-- while that year is the nearest.

{{ config(materialized='ledger_table') }}

with fleets as materialized (
    select * from {{ ref('int_fleets') }}
    where is_filed_as_other
),

reported as (
    select
        series.region,
        series.fuel,
        fuels.stands_for_unreported,
        min(series.needed_from_utc) + interval {{ guess_reach_days() + 1 }} day as from_utc,
    from {{ ref('int_given_series') }} as series
    inner join {{ ref('shipped_fuels') }} as fuels using (fuel)
    where year(series.needed_from_utc) < 9999
    group by all
),

own_codes as (
    select * from reported
    semi join fleets using (fuel)
    where not stands_for_unreported
),

starts as (
    select
        *,
        lead(from_utc) over (partition by region order by from_utc) as until_utc,
    from (
        select
            region,
            timestamp '0001-01-01' as from_utc,
        from fleets
        union
        select
            region,
            from_utc,
        from own_codes
    ) as changes
),

years as (
    select
        year,
        make_date((lag(year) over in_order + year + 1) // 2, 1, 1)::timestamp as first_utc,
        make_date((lead(year) over in_order + year + 1) // 2, 1, 1)::timestamp as last_utc,
    from fleets
    group by year
    window in_order as (order by year)
),

-- A stated factor says that `other` is something else there, and a user's region may be another.
excepted as (
    select factors.region from {{ ref('shipped_factors') }} as factors
    semi join reported using (region, fuel)
    union
    select region from {{ source('user', 'user_regions') }}
    where country <> 'US'
)

select
    fleets.*,
    starts.from_utc,
    greatest(starts.from_utc, years.first_utc) as start_utc,
    least(starts.until_utc, years.last_utc, timestamp '9999-01-01') as end_utc,
    -- This share is for the life-cycle factors and the clean shares. It is null where unsure.
    case
        when
            {{ is_robust() }} and fleets.pollutant = 'co2' and start_utc < end_utc
            and sum(fleets.generation_mwh) over same_mix >= {{ constant('least_fleet_mwh') }}
            and region in (
                select reported.region from reported
                where reported.stands_for_unreported
            )
            and region not in (select excepted.region from excepted)
            then fleets.generation_mwh / sum(fleets.generation_mwh) over same_mix
    end as share,
from fleets
inner join starts using (region)
inner join years using (year)
left join own_codes using (region, fuel)
where coalesce(own_codes.from_utc > starts.from_utc, true)
window same_mix as (partition by region, year, fleets.pollutant, starts.from_utc)
