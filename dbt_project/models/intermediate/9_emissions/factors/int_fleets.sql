-- The emission rate of each region's plants of a fuel (a fleet) in each year of eGRID, and whether
-- it is plausible. A loaded rate replaces a shipped one. A region that did not yet exist in a year
-- takes the fleets of the regions that it replaced.

with sheets as (
    select
        *,
        false as is_loaded,
    from {{ ref('egrid_rates') }}
    union all by name
    select
        *,
        true as is_loaded,
    from {{ ref('int_plant_rates') }}
),

limits as (
    select distinct * exclude (category, primary_fuel, hours_a_year) from {{ ref('plant_fuels') }}
),

judged as (
    select
        sheets.*,
        limits.is_filed_as_other,
        case
            when sheets.co2 not between limits.least_co2_kg_per_mwh and limits.most_co2_kg_per_mwh
                then sheets.co2
        end as impossible_co2,
    from sheets
    inner join limits using (fuel)
),

fleets as (
    select * from (
        unpivot judged on {{ pollutants() | join(', ') }} into name pollutant value kg_per_mwh
    )
    qualify is_loaded = max(is_loaded) over (partition by year, region, fuel, pollutant)
)

select
    *,
    null as predecessor,
from fleets
union all by name
select
    fleets.* replace (heirs.region as region),
    heirs.predecessor,
from fleets
inner join {{ ref('predecessors') }} as heirs on fleets.region = heirs.predecessor
anti join fleets as own on heirs.region = own.region and fleets.year = own.year
