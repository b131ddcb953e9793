-- The factor set `egrid`. Each year takes its rate from the nearest year of eGRID that covers the
-- region, or the later of two as near. A small fleet or an impossible rate gives way to the US
-- rate.

with rates as (
    select
        *,
        -- A year that has no plant of the region says nothing of it.
        region is null
        or max(generation_mwh) over (partition by year, region, pollutant) > 0 as is_covered,
        generation_mwh >= {{ constant('least_fleet_mwh') }} as is_large,
        if(is_large and impossible_co2 is null, own_kg_per_mwh, us_kg_per_mwh) as kg_per_mwh,
        'EPA eGRID' || year || ': ' || case
            when region is null then 'US rate'
            when not is_large then 'US rate, as the region has too little of this fuel'
            when impossible_co2 is not null
                then printf('US rate, as its own %.0f kg CO2/MWh cannot be right', impossible_co2)
            else 'plants of ' || coalesce(predecessors, region)
        end as source,
    from {{ ref('int_fleet_rates') }}
),

years as (
    select
        unnest(generate_series(min(year), max(year))) as wanted_year,
        min(year) as first_year,
        max(year) as last_year,
    from {{ ref('int_fleet_rates') }}
),

nearest as (
    select * from rates
    cross join years
    qualify row_number() over (
        partition by region, fuel, pollutant, from_utc, wanted_year
        order by is_covered desc, abs(year - wanted_year) asc, year desc
    ) = 1
),

with_co2e as (
    select * from nearest
    union all by name
    select
        region,
        fuel,
        from_utc,
        wanted_year,
        first_year,
        last_year,
        'co2e' as pollutant,
        sum(kg_per_mwh * case nearest.pollutant
            when 'co2' then 1
            when 'ch4' then {{ constant('ch4_warming') }}
            when 'n2o' then {{ constant('n2o_warming') }}
        end) as kg_per_mwh,
        any_value(source) filter (nearest.pollutant = 'co2')
        || '. CO2 + {{ constant("ch4_warming") }} CH4 + {{ constant("n2o_warming") }} N2O'
        || ' (IPCC AR5, 100 years)' as source,
    from nearest
    group by region, fuel, from_utc, wanted_year, first_year, last_year
),

periods as (
    select
        *,
        greatest(
            from_utc, if(wanted_year = first_year, null, make_date(wanted_year, 1, 1))
        ) as start_utc,
        least(
            lead(from_utc, 1, timestamp '9999-01-01')
                over (partition by region, fuel, pollutant, wanted_year order by from_utc),
            if(wanted_year = last_year, null, make_date(wanted_year + 1, 1, 1))
        ) as end_utc,
    from with_co2e
    qualify start_utc < end_utc
)

select
    'egrid' as factor_set,
    pollutant,
    region,
    fuel,
    nullif(min(start_utc), timestamp '0001-01-01') as start_utc,
    nullif(max(end_utc), timestamp '9999-01-01') as end_utc,
    round(kg_per_mwh, 9) as kg_per_mwh,
    source,
from periods
group by pollutant, region, fuel, from_utc, round(kg_per_mwh, 9), source
