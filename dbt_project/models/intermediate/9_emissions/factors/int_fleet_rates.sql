-- The emission rate of each region's plants of a fuel in each year of eGRID, and that of the whole
-- US (a null region). The rate of `other` is the mean of the fuels in its mix.

with fleets as materialized (
    select * from {{ ref('int_fleets') }}
),

mixes as (
    select mixes.* exclude (start_utc, end_utc, share) replace (others.fuel as fuel)
    from {{ ref('int_other_mixes') }} as mixes
    inner join {{ ref('shipped_fuels') }} as others on others.stands_for_unreported
),

parts as (
    select * from mixes
    union all by name
    select
        fleets.*,
        timestamp '0001-01-01' as from_utc,
    from fleets
    inner join {{ ref('shipped_fuels') }} as fuels using (fuel)
    where not (fuels.stands_for_unreported or fuels.is_storage)
),

starts as (
    select
        region,
        fuel,
        from_utc,
    from parts
    union
    select
        null as region,
        fuel,
        timestamp '0001-01-01' as from_utc,
    from parts
),

national as (
    select
        year,
        fuel,
        pollutant,
        weighted_avg(kg_per_mwh, generation_mwh) as us_kg_per_mwh,
    from parts
    where impossible_co2 is null and predecessor is null and year(from_utc) = 1
    group by all
)

select
    year,
    fuel,
    pollutant,
    starts.region,
    starts.from_utc,
    any_value(national.us_kg_per_mwh) as us_kg_per_mwh,
    weighted_avg(parts.kg_per_mwh, parts.generation_mwh) as own_kg_per_mwh,
    coalesce(sum(parts.generation_mwh), 0) as generation_mwh,
    max(parts.impossible_co2) as impossible_co2,
    string_agg(distinct parts.predecessor, ' and ' order by parts.predecessor) as predecessors,
from national
inner join starts using (fuel)
left join parts using (year, fuel, pollutant, region, from_utc)
group by year, fuel, pollutant, starts.region, starts.from_utc
