-- The corrected reports, as the equations take them. A tie with no report borrows its other end's.

with corrected as not materialized (
    select
        corrected.hour_start_utc,
        corrected.value_mwh,
        series.*,
    from ({{ amended(ref('int_reports'), ref('int_corrections')) }}) as corrected
    inner join {{ ref('int_series') }} as series using (series_id)
    where corrected.value_mwh is not null and {{ is_robust() }}
),

ties as (
    select
        hour_start_utc,
        least(series_id, mirror_id) as first_id,
        greatest(series_id, mirror_id) as second_id,
        max(case when series_id < mirror_id then value_mwh end) as first_mwh,
        max(case when series_id > mirror_id then value_mwh end) as second_mwh,
    from corrected
    where mirror_id is not null
    group by all
),

terms as (
    select
        hour_start_utc,
        series_id,
        value_mwh,
        false as is_borrowed,
    from corrected
    where mirror_id is null
    {% for end, other in [('first', 'second'), ('second', 'first')] %}
        union all by name
        select
            hour_start_utc,
            {{ end }}_id as series_id,
            coalesce({{ end }}_mwh, -{{ other }}_mwh) as value_mwh,
            {{ end }}_mwh is null as is_borrowed,
            first_mwh + second_mwh as disagreement_mwh,
        from ties
    {% endfor %}
)

select
    terms.*,
    series.region_id,
    series.field,
    series.is_generation_only,
from terms
inner join {{ ref('int_series') }} as series using (series_id)
