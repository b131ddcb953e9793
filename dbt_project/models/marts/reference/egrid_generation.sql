-- A loaded year replaces the shipped one, for the regions that it has.

with sheets as (
    select
        *,
        false as is_loaded,
    from {{ ref('egrid_categories') }}
    union all by name
    select
        year,
        region,
        category,
        round(sum(generation_mwh)) as generation_mwh,
        true as is_loaded,
    from {{ source('raw', 'egrid_plants') }}
    where not is_total
    group by all
),

newest as (
    select * from sheets
    qualify is_loaded = max(is_loaded) over (partition by year, region)
),

-- The ledger's fuels, each under the one that eGRID would count it in.
families as (
    select
        fuels.fuel,
        case
            when fuels.stands_for_unknown or fuels.factor_fuel in (
                select plants.fuel from {{ ref('plant_fuels') }} as plants
                where plants.is_filed_as_other
            ) then others.fuel
            else coalesce(fuels.split_from, fuels.factor_fuel)
        end as family,
    from {{ ref('shipped_fuels') }} as fuels
    inner join {{ ref('shipped_fuels') }} as others on others.stands_for_unreported
    where not fuels.is_unaccounted
),

members as (
    select
        family as fuel,
        list(families.fuel order by families.fuel) as ledger_fuels,
    from families
    group by family
),

totals as (
    select
        newest.year,
        newest.region,
        coalesce(families.family, others.fuel) as fuel,
        coalesce(sum(newest.generation_mwh), 0) as generation_mwh,
    from newest
    inner join {{ ref('shipped_fuels') }} as others on others.stands_for_unreported
    left join families on lower(newest.category) = families.fuel
    group by all
),

years as (
    select distinct
        year,
        region,
    from newest
)

select
    year,
    region,
    fuel,
    coalesce(totals.generation_mwh, 0) as generation_mwh,
    members.ledger_fuels,
from years
cross join members
left join totals using (year, region, fuel)
