-- Each series, with all that the method needs to know of it.

{{ config(
    materialized='ledger_table',
    meta={'applies': ['needed_from_utc'], 'without_effect': ['needed_from_utc']},
) }}

with series as (
    select * from {{ ref('int_series_ids') }}
    where needed_from_utc is not null
),

limits as (
    select
        series.series_id,
        limits.minimum_mwh,
        limits.maximum_mwh,
        limits.zero_below_mwh,
    from series
    inner join {{ ref('limits') }} as limits
        on
            series.field = limits.field
            and coalesce(series.region = limits.region, true)
            and coalesce(series.fuel = limits.fuel, true)
            and coalesce(limits.method = '{{ setting("method") }}', true)
    qualify row_number() over (
        partition by series.series_id order by limits.region nulls last, limits.fuel nulls last
    ) = 1
)

select
    series.* exclude (field),
    {{ as_field('series.field') }} as field,
    reported.raw_series_id,
    -- A region is known by the id of its generation series.
    totals.series_id as region_id,
    mirrors.series_id as mirror_id,
    limits.* exclude (series_id),
    greatest(regions.start_utc, partners.start_utc) as start_utc,
    least(regions.end_utc, partners.end_utc) as end_utc,
    regions.is_generation_only,
    coalesce(fuels.is_storage, false) as is_storage,
    coalesce(fuels.is_steady, false) as is_steady,
    coalesce(fuels.follows_load, false) as follows_load,
    coalesce(fuels.follows_sun, false) as follows_sun,
    coalesce(fuels.follows_weather, false) as follows_weather,
    fuels.filed_under,
    fuels.split_from,
    coalesce(fuels.is_unaccounted, false) as is_unaccounted,
    coalesce(fuels.stands_for_unreported, false) as stands_for_unreported,
from series
inner join {{ ref('int_regions') }} as regions on series.region = regions.region
inner join series as totals on series.region = totals.region and totals.field = 'generation'
left join {{ ref('int_regions') }} as partners on series.partner = partners.region
left join series as mirrors on series.region = mirrors.partner and series.partner = mirrors.region
left join {{ ref('shipped_fuels') }} as fuels on series.fuel = fuels.fuel
left join limits on series.series_id = limits.series_id
left join {{ ref('stg_raw__series') }} as reported
    on
        series.region = reported.region
        and series.field = reported.field
        and series.fuel is not distinct from reported.fuel
        and series.partner is not distinct from reported.partner
