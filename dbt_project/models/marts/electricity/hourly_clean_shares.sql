with produced as (
    select
        generation.hour_start_utc,
        generation.region,
        {% for kind in ['carbon_free', 'renewable'] %}
            weighted_avg(fuels.is_{{ kind }}::double, generation.generation_mwh)
                as produced_{{ kind }}_share,
        {% endfor %}
    from {{ ref('hourly_generation') }} as generation
    inner join {{ ref('fuels') }} as fuels using (fuel)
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
