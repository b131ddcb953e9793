-- Numbers every series that is reported or may have to be inferred. Stored rows refer to these
-- ids, so they are only ever added to. `needed_from_utc` is null once a series is not needed.

{{ config(
    materialized='ledger_table',
    meta={'applies': ['needed_from_utc'], 'without_effect': ['needed_from_utc']},
) }}

with given as (
    select * from {{ ref('int_given_series') }}
),

regions as (
    select * from {{ ref('int_regions') }}
    where is_named
),

needs as (
    select * from given
    union all by name
    select * replace (partner as region, region as partner) from given
    where partner is not null
    union all by name
    select
        region,
        unnest(['demand', 'generation', 'total_interchange']) as field,
        needed_from_utc,
    from regions
    union all by name
    select
        region,
        'fuel_generation' as field,
        stand_ins.fuel,
        regions.needed_from_utc,
    from {{ ref('int_stand_in_fuels') }} as stand_ins
    inner join regions using (region)
    union all by name
    select given.* replace (fuels.fuel as fuel) from given
    inner join {{ ref('shipped_fuels') }} as fuels on fuels.is_unaccounted
    where given.fuel is not null and {{ is_robust() }}
    {% if execute and load_relation(this) %}
        union all by name
        select
            series_id,
            region,
            field,
            fuel,
            partner,
        from {{ this }}
    {% else %}
        union all by name
        select null::integer as series_id
        where false
    {% endif %}
),

series as (
    select
        min(series_id) as stored_id,
        region,
        field,
        fuel,
        partner,
        min(needed_from_utc) as needed_from_utc,
    from needs
    group by all
)

select
    coalesce(
        stored_id, row_number() over (order by stored_id nulls last, region, field, fuel, partner)
    )::integer as series_id,
    * exclude (stored_id),
from series
