-- The shipped emission factors of the chosen method, and the user's.

{{ config(materialized='ledger_table') }}

with egrid as materialized (
    select * from {{ ref('int_egrid_factors') }}
    -- A user's own region may have the code of one of EPA's.
    where region is null or region not in (
        select own.region from {{ source('user', 'user_regions') }} as own
        where own.country <> 'US'
    )
),

stated as (
    select
        * exclude (method),
        true as is_stated,
    from {{ ref('shipped_factors') }}
    where coalesce(method = '{{ setting("method") }}', true)
),

-- The life-cycle factor of each region's `other`, unless the user has given one for all regions.
mixed as (
    select
        stated.factor_set,
        stated.pollutant,
        mixes.region,
        others.fuel,
        nullif(mixes.start_utc, timestamp '0001-01-01') as start_utc,
        nullif(mixes.end_utc, timestamp '9999-01-01') as end_utc,
        round(sum(mixes.share * stated.kg_per_mwh), 6) as kg_per_mwh,
        'By the mix of its plants in EPA eGRID' || mixes.year as source,
    from {{ ref('int_other_mixes') }} as mixes
    inner join {{ ref('shipped_fuels') }} as fuels on mixes.fuel = fuels.fuel
    inner join {{ ref('shipped_fuels') }} as others on others.stands_for_unreported
    inner join stated on fuels.factor_fuel = stated.fuel and stated.region is null
    anti join {{ source('user', 'overrides') }} as own
        on stated.factor_set = own.factor_set and others.fuel = own.fuel and own.region is null
    where mixes.share is not null and stated.pollutant = 'co2e'
    group by all
),

listed as (
    select * from stated
    union all by name
    select * from mixed
    union all by name
    select * from egrid
    union all by name
    select egrid.* replace (unknown.fuel as fuel) from egrid
    inner join {{ ref('shipped_fuels') }} as others on egrid.fuel = others.fuel
    inner join {{ ref('shipped_fuels') }} as unknown on unknown.stands_for_unknown
    where others.stands_for_unreported and egrid.region is null
),

measures as (
    select distinct
        factor_set,
        pollutant,
    from listed
),

-- A shipped row with no pollutant holds for all those of its set.
shipped as (
    select listed.* replace (measures.pollutant as pollutant)
    from listed
    inner join measures
        on
            listed.factor_set = measures.factor_set
            and coalesce(listed.pollutant, measures.pollutant) = measures.pollutant
),

factors as (
    select
        * exclude (is_stated),
        false as is_override,
    from shipped
    -- A factor in the seed shipped_factors replaces the rate of the same region's plants.
    qualify
        is_stated is not distinct from max(is_stated)
            over (partition by factor_set, pollutant, region, fuel)
    union all by name
    select
        factor_set,
        pollutant,
        region,
        fuel,
        start_utc,
        end_utc,
        value as kg_per_mwh,
        coalesce(reason, 'Given by the user') as source,
        true as is_override,
    from {{ source('user', 'overrides') }}
    where kind = 'factor'
)

select
    dense_rank() over (order by factor_set, pollutant)::smallint as measure_id,
    *,
from factors
