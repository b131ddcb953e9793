-- With no other day in reach, `robust` interpolates a gap from a few hours on each side.

with lookups as materialized (
    select
        gaps.hour_start_utc,
        gaps.series_id,
        nearby.lead_hours,
        gaps.hour_start_utc + to_hours(nearby.lead_hours) as other_hour_utc,
    from {{ ref('int_gap_guesses') }} as gaps
    cross join
        generate_series(
            -{{ constant('bridge_hours') }}, {{ constant('bridge_hours') }}
        ) as nearby (lead_hours)
    where gaps.guess_mwh is null and {{ setting('method') == 'robust' }}
),

nearest as (
    select
        lookups.hour_start_utc,
        lookups.series_id,
        abs(lookups.lead_hours) as distance,
        screened.value_mwh,
    from {{ ref('int_cleaned_values') }} as screened
    inner join lookups
        on
            screened.series_id = lookups.series_id
            and screened.hour_start_utc = lookups.other_hour_utc
    where screened.value_mwh is not null
    qualify distance = min(distance)
        over (partition by lookups.series_id, lookups.hour_start_utc, sign(lookups.lead_hours))
)

select
    hour_start_utc,
    series_id,
    weighted_avg(value_mwh, 1 / distance) as bridged_mwh,
from nearest
group by all
