-- The verdict on each move, for each series and day. Its gain is how much better the best
-- combination with it fits than the best without it, so a rival that fits as well cancels it. It is
-- applied if it gains on most days around, and is a finding if it would but for its penalty.

{{ config(materialized='hourly', meta={'reach_days': 'clock_reach_days'}) }}

with moves as (
    select
        region_id,
        utc_day,
        move,
        move_bit,
        max(penalty) as penalty,
    from {{ ref('int_candidate_moves') }}
    group by all
),

trials as (
    select
        *,
        coalesce(trials.misfit, 0) + sum(if(moves.move_bit & trials.trial > 0, moves.penalty, 0))
            over (partition by region_id, utc_day, trials.trial) as cost,
    from {{ ref('int_move_trials') }} as trials
    inner join moves using (region_id, utc_day)
),

gains as (
    select
        region_id,
        utc_day,
        move,
        penalty,
        case
            when count(misfit) > 0
                then
                    min(cost) filter (move_bit & trial = 0)
                    - min(cost) filter (move_bit & trial > 0)
        end as gain,
    from trials
    group by all
),

verdicts as (
    select
        * exclude (penalty),
        round(coalesce(median(gain) over nearby, -penalty), 5) as usual_gain,
        coalesce(round(gain + penalty, 5) > 0, true) as helps,
    from gains
    window nearby as ({{ nearby_days('region_id, move', constant('clock_pooling_days')) }})
),

judged as (
    select
        *,
        usual_gain > {{ constant('least_move_gain') }}
        and (correction is not null or {{ repairs_are_on() }} and helps) as is_applied,
        -- If all of a region's reports share one wrong clock, only the sun can say so.
        total_mwh is not null and if(
            equation is null,
            is_applied or helps and usual_gain + penalty > {{ constant('least_move_gain') }},
            is_applied or not bool_or(is_applied and series.follows_sun)
                over (partition by region_id, utc_day)
        ) as is_finding,
    from {{ ref('int_candidate_moves') }}
    inner join verdicts using (region_id, utc_day, move)
    inner join {{ ref('int_series') }} as series using (series_id, region_id)
)

select
    min(hour_start_utc) as hour_start_utc,
    series_id,
    move,
    subject_id,
    field::varchar as field,
    shift_hours,
    direction,
    correction,
    equation,
    is_applied,
    if(is_finding, round(total_mwh, 6), null) as finding_mwh,
    list(hour_start_utc order by hour_start_utc) as hours_utc,
from judged
where is_applied or is_finding
group by
    utc_day, series_id, move, subject_id, field, shift_hours, direction, correction, equation,
    is_applied, finding_mwh
