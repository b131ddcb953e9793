-- The hypotheses of each region and day, and the values that each would move. A move is a dated
-- correction, a shift or flip that mends a series' own equations, or a shift that the sun asks for.
-- `penalty` is how much of the misfit it must remove to be believed.

{{ config(meta={'once_per_batch': true}) }}

with scores as materialized (
    select * from {{ ref('int_shift_scores') }}
),

-- Most moves help on no day at all.
promising as (
    select * from scores
    where left_share < {{ constant('advised_left_share') }}
),

pooled as (
    select
        scores.*,
        series.region_id,
        least(series.series_id, series.mirror_id) as tie_id,
        round(median(scores.left_share) over nearby, 6) as usual_left_share,
        round(sum(scores.second_gain) over nearby) as usual_second_gain,
        count(*) over nearby >= {{ constant('least_clock_days') }} as is_lasting,
    from scores
    semi join promising using (series_id, field, shift_hours)
    inner join {{ ref('int_series') }} as series using (series_id)
    -- A region's fuels share one clock.
    where scores.shift_hours = 0 or series.fuel is null
    window nearby as (
        {{ nearby_days('series_id, scores.field, shift_hours', constant('clock_pooling_days')) }}
    )
),

best as (
    select * from pooled
    where is_lasting and usual_left_share < {{ constant('advised_left_share') }}
    qualify row_number() over (
        partition by series_id, field, utc_day order by usual_left_share, shift_hours
    ) = 1
),

-- Either end could mend a tie. Blame the one with more such ties, or whose own sum it also mends.
found as (
    select * from (
        select
            *,
            count(*) over (partition by region_id, field, utc_day, shift_hours) as like_count,
        from best
    ) as counted
    qualify
        row_number() over (
            partition by tie_id, field, utc_day
            order by like_count desc, usual_second_gain desc, series_id asc
        ) = 1
    union all by name
    select
        region_id,
        region_id as series_id,
        {{ as_field("'fuel_generation'") }} as field,
        utc_day,
        -round(late_hours)::integer as shift_hours,
        -- A move of an hour changes the day's rise and its fall by the peak each.
        2 * peak_mwh * abs(shift_hours) as total_mwh,
        'night' as equation,
    from {{ ref('int_sun_offsets') }}
    where
        abs(late_hours) > {{ constant('sun_offset_hours') }}
        and day_count > {{ constant('sun_pooling_days') }}
),

-- The newest days lack the reports that would show a fault, so they go with the days before.
days as (
    select
        found.* replace (found.utc_day + later.days::integer as utc_day),
        later.days = 0 as is_found,
    from found
    cross join range({{ constant('clock_pooling_days') + 1 }}) as later (days)
    where later.days = 0 or found.equation is null
    qualify row_number() over (
        partition by found.series_id, found.field, found.utc_day + later.days::integer
        order by later.days asc, found.equation asc nulls first
    ) = 1
),

dated as (
    select
        hour_start_utc,
        series_id,
        region_id,
        shift_hours,
        direction,
        correction as move,
        description as correction,
        -- One that an independent record confirms stands unless the reports contradict it.
        if(is_verified, -{{ constant('shift_penalty') }}, 0) as penalty,
    from {{ ref('int_rule_hours') }}
    where is_shipped and kind in ('shift', 'flip')
),

unaided as (
    select
        hours.hour_start_utc,
        series.series_id,
        days.series_id as subject_id,
        days.* exclude (series_id, utc_day),
        if(days.shift_hours = 0, -1, 1) as direction,
        concat_ws(' ', days.field, days.shift_hours, if(direction = -1, series.fuel, null)) as move,
        -- A clock is out by one hour far more often than by several. Where a dated correction is
        -- due, that is the likelier cause.
        if(
            direction = -1 or (days.region_id, days.utc_day) in (
                select (dated.region_id, dated.hour_start_utc::date) from dated
            ),
            {{ constant('flip_penalty') }},
            least(
                {{ constant('flip_penalty') }},
                {{ constant('shift_penalty') }} * abs(days.shift_hours)
            )
        ) as penalty,
    from days
    inner join {{ ref('int_hours') }} as hours on days.utc_day = hours.hour_start_utc::date
    inner join {{ ref('int_series') }} as series
        on days.field = series.field and days.series_id in (series.series_id, series.region_id)
    left join {{ ref('int_implied_values') }} as implied
        on
            hours.hour_start_utc = implied.hour_start_utc and days.series_id = implied.series_id
            and days.field = implied.field
    -- A flip takes only the hours that have the wrong sign.
    where direction = 1 or implied.value_mwh * coalesce(implied.first_implied_mwh, 0) <= 0
    qualify
        days.series_id
        = max(days.series_id) over (partition by hours.hour_start_utc, series.series_id, move)
),

moves as (
    select * from dated
    union all by name
    select * from unaided
    anti join dated using (hour_start_utc, series_id, shift_hours)
    anti join {{ ref('int_protected_values') }} using (hour_start_utc, series_id)
)

select
    hour_start_utc,
    hour_start_utc::date as utc_day,
    region_id,
    series_id,
    move,
    shift_hours,
    direction,
    penalty,
    correction,
    subject_id,
    equation,
    if(is_found, total_mwh, null) as total_mwh,
    1
    << (dense_rank() over (partition by region_id, utc_day order by penalty, move) - 1) as move_bit,
from moves
qualify move_bit < 1 << {{ constant('most_moves') }}
