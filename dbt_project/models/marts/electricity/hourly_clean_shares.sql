with others as (
    select
        mixes.region,
        others.fuel,
        mixes.start_utc,
        mixes.end_utc,
        {% for kind in ['carbon_free', 'renewable'] %}
            sum(mixes.share * parts.is_{{ kind }}::double) as {{ kind }}_share,
        {% endfor %}
    from {{ ref('int_other_mixes') }} as mixes
    inner join {{ ref('shipped_fuels') }} as parts on mixes.fuel = parts.fuel
    inner join {{ ref('shipped_fuels') }} as others on others.stands_for_unreported
    where mixes.share is not null
    group by all
),

-- Unaccounted energy takes its region's own mix, so it changes no share. With no mix it is not
-- clean.
produced as (
    select
        generation.hour_start_utc,
        generation.region,
        {% for kind in ['carbon_free', 'renewable'] %}
            coalesce(weighted_avg(
                coalesce(others.{{ kind }}_share, fuels.is_{{ kind }}::double, 0),
                if(fuels.is_unaccounted, null, generation.generation_mwh)
            ), 0) as produced_{{ kind }}_share,
        {% endfor %}
    from {{ ref('hourly_generation') }} as generation
    left join {{ ref('shipped_fuels') }} as fuels on generation.fuel = fuels.fuel
    left join others
        on
            generation.region = others.region and generation.fuel = others.fuel
            and generation.hour_start_utc >= others.start_utc
            and generation.hour_start_utc < others.end_utc
    where generation.generation_mwh > 0
    group by all
)

select
    origins.hour_start_utc,
    origins.region,
    {% for kind in ['carbon_free', 'renewable'] %}
        any_value(produced.produced_{{ kind }}_share)
        filter (origins.region = origins.origin_region) as produced_{{ kind }}_share,
        least(1, sum(origins.share * produced.produced_{{ kind }}_share))
            as consumed_{{ kind }}_share,
    {% endfor %}
from {{ ref('hourly_origin') }} as origins
inner join produced
    on origins.hour_start_utc = produced.hour_start_utc and origins.origin_region = produced.region
group by all
