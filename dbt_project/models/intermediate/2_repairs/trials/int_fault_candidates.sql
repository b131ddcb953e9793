-- The sets of series that are tried as the cause of each broken day: each series alone, all the
-- series of a field, and those of a field that are dead: zero, blank, constant, or solar all night.

{{ config(meta={'once_per_batch': true}) }}

with days as (
    select
        owner_id,
        equation,
        utc_day,
        series_id,
        terms.field,
        series.is_steady,
        series.follows_weather,
        any_value(concat_ws(' ', 'a', terms.field, series.fuel, series.partner)) as own_name,
        min(terms.value_mwh) as lowest_mwh,
        max(terms.value_mwh) as highest_mwh,
        avg(abs(terms.usual_mwh)) as mean_mwh,
        max(terms.usual_mwh) - min(terms.usual_mwh) as swing_mwh,
        bool_or(not terms.is_blank and not terms.is_borrowed) as has_reports,
        mean_mwh > {{ constant('least_live_mwh') }} and (
            greatest(highest_mwh, -lowest_mwh) <= {{ constant('dead_share') }} * mean_mwh
            or (
                lowest_mwh = highest_mwh and not series.is_steady
                and swing_mwh > {{ constant('least_live_mwh') }}
            )
            or (
                bool_or(series.follows_sun)
                and lowest_mwh > {{ constant('lit_night_share') }} * highest_mwh
                and min(terms.usual_mwh) < {{ constant('lit_night_share') }} * lowest_mwh
            )
        ) as is_dead,
    from {{ ref('int_break_terms') }} as terms
    inner join {{ ref('int_series') }} as series using (series_id)
    where terms.is_broken
    group by
        owner_id,
        equation,
        utc_day,
        series_id,
        terms.field,
        series.is_steady,
        series.follows_weather
),

fields as (
    select
        *,
        count(*) over same_field as series_count,
        -- Ties arrive last, so a day with none of them is late and not dead.
        field <> 'interchange'
        or bool_or(has_reports or not is_dead) over same_field as has_arrived,
    from days
    window same_field as (partition by owner_id, equation, utc_day, field)
)

select
    owner_id,
    equation,
    utc_day,
    series_id,
    is_steady,
    follows_weather,
    lowest_mwh,
    highest_mwh,
    unnest(list_filter(
        [
            case when is_dead and has_arrived then 'dead ' || field end,
            case when not is_dead and equation not in ('other', 'night') then own_name end,
            case when series_count > 1 then 'all ' || field end
        ],
        lambda name: name is not null
    )) as candidate,
from fields
