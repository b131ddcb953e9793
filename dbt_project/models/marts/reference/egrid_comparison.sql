-- Each region's generation by fuel in a year, beside what its plants reported to EPA.

with ours as (
    select
        year(hour_start_utc)::integer as year,
        region,
        fuel as ledger_fuel,
        sum(generation_mwh) as generation_mwh,
        count(*) as hours,
    from {{ ref('hourly_generation') }}
    group by all
),

years as (
    select
        year,
        region,
        max(hours) as hours,
    from ours
    semi join {{ ref('egrid_generation') }} using (year, region)
    group by all
),

theirs as (
    select * from {{ ref('egrid_generation') }}
    semi join years using (year, region)
),

-- A fuel that eGRID does not know, such as unaccounted energy, has a row of its own.
families as (
    select
        ours.year,
        ours.region,
        coalesce(theirs.fuel, ours.ledger_fuel) as fuel,
        sum(ours.generation_mwh) as generation_mwh,
    from ours
    left join theirs
        on
            ours.year = theirs.year and ours.region = theirs.region
            and list_contains(theirs.ledger_fuels, ours.ledger_fuel)
    group by all
),

pairs as (
    select
        year,
        region,
        fuel,
        coalesce(families.generation_mwh, 0) as ledger_mwh,
        theirs.generation_mwh as egrid_mwh,
    from families
    full join theirs using (year, region, fuel)
)

select
    year,
    region,
    pairs.fuel,
    years.hours,
    pairs.ledger_mwh,
    pairs.egrid_mwh,
    24 * dayofyear(make_date(year, 12, 31)) as year_hours,
    case
        when years.hours >= {{ constant('least_compared_share') }} * year_hours
            then pairs.ledger_mwh * year_hours / years.hours / nullif(pairs.egrid_mwh, 0) - 1
    end as difference_share,
from pairs
inner join years using (year, region)
where pairs.ledger_mwh <> 0 or pairs.egrid_mwh <> 0
