-- The days on which a move or a flip would remove most of a misfit. It is applied if it removes
-- nearly all, day after day, and no other series could take the blame as well.

{{ config(materialized='hourly', meta={'reach_days': 'clock_reach_days'}) }}

with misfits as (
    -- A tie's second equation often shares its fault, so it only helps to choose the end.
    select
        *,
        first_misfit_before + if(field = 'interchange', 0, second_misfit_before) as misfit_before,
        first_misfit_after + if(field = 'interchange', 0, second_misfit_after) as misfit_after,
    from {{ ref('int_shift_scores') }}
),

pooled as (
    select
        *,
        round(sum(misfit_after) over nearby / sum(misfit_before) over nearby, 6) as left_share,
        round({{ rolling_median('misfit_after / misfit_before', 'nearby') }}, 6)
            as usual_left_share,
        round(sum(second_misfit_before - second_misfit_after) over nearby) as second_gain,
        sum(second_misfit_after) over nearby < {{ constant('advised_left_share') }}
        * sum(second_misfit_before) over nearby as mends_second,
        count(*) over nearby >= {{ constant('least_clock_days') }} as is_lasting,
    from misfits
    window nearby as (
        {{ nearby_days('series_id, field, shift_hours', constant('clock_pooling_days')) }}
    )
),

best as (
    select * from pooled
    where
        left_share
        < if(is_lasting, {{ constant('advised_left_share') }}, {{ constant('lone_left_share') }})
        and misfit_after < {{ constant('day_left_share') }} * misfit_before
    qualify
        row_number() over (partition by series_id, field, utc_day order by left_share, shift_hours)
        = 1
),

rivals as (
    select
        best.*,
        least(series.series_id, series.mirror_id) as tie_id,
        count(*)
            over (partition by series.region_id, best.field, best.utc_day, best.shift_hours)
            as like_count,
        min(best.usual_left_share)
            over (
                partition by series.region_id, best.utc_day, best.field = 'interchange'
                rows between unbounded preceding and unbounded following exclude current row
            )
            as rival_left_share,
    from best
    inner join {{ ref('int_series') }} as series using (series_id)
)

select
    first_hour_utc as hour_start_utc,
    last_hour_utc,
    if(shift_hours = 0, 'sign_flip', 'clock_shift') as finding,
    series_id,
    field::varchar as field,
    nullif(shift_hours, 0)::integer as shift_hours,
    hours,
    round(total_mwh, 6) as total_mwh,
    flipped_hours_utc,
    {{ repairs_are_on() }} and is_lasting and usual_left_share < if(
        shift_hours = 0, {{ constant('flipped_left_share') }}, {{ constant('moved_left_share') }}
    )
    and case
        when field = 'interchange'
            then
                mends_second
                or like_count > min(like_count) over (partition by tie_id, field, utc_day)
        else coalesce(rival_left_share > {{ constant('rival_times') }} * usual_left_share, true)
    end as is_applied,
from rivals
-- Either end could mend a tie. Blame the one with more such ties, or whose own sum it also mends.
qualify row_number() over (
    partition by tie_id, field, utc_day order by like_count desc, second_gain desc, series_id asc
) = 1
