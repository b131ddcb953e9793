-- The one cause of each broken day, if any. A repair needs two signs: the equation is broken, and a
-- candidate bears a signature whose undoing both mends it and agrees with the candidate's history.

with signed as (
    select
        *,
        {{ constant('material_break_share') }} * break_mwh as material_mwh,
        case
            when equation = 'other' then 'filed_as_other'
            when equation = 'night' then 'solar_at_night'
            when factor is null then 'dead_series'
            when left_share > least(
                {{ constant('most_left_share') }},
                {{ constant('exact_left_share') }}
                + {{ constant('break_times_noise') }} * noise_mwh / break_mwh
            ) then null
            when factor = -1 then 'sign_flip'
            -- An equation that never held says little of a series' level, and the history of a tie
            -- or of the weather adds little.
            when quiet_misfit_mwh > if(
                field = 'interchange' or follows_weather,
                {{ constant('disputed_share') }}, {{ constant('most_quiet_share') }}
            ) * {{ clamped('usual_mean_mwh', 'material_mwh', 'break_mwh') }} then null
            when greatest(factor, 1 / factor) >= if(
                is_steady, {{ constant('least_steady_scale') }}, {{ constant('least_scale') }}
            ) then 'wrong_scale'
        end as repair,
        case
            when equation = 'other' then {{ constant('refiled_range') }}
            -- A noisy equation proves nothing by itself, so history must agree closely.
            when
                greatest(quiet_misfit_mwh, noise_mwh)
                > {{ constant('most_quiet_share') }} * break_mwh
                then {{ constant('most_seen_times') }}
            else {{ constant('dead_range') }}
        end as tolerance,
        implied_mean_mwh between greatest(
            least_mean_mwh / tolerance, {{ constant('least_implied_share') }} * usual_mean_mwh
        ) and most_mean_mwh * tolerance as is_in_range,
        if(
            equation = 'both_ends' and demand_gain_mwh is not null,
            history_gain_mwh
            + {{ constant('demand_history_share') }} * (demand_gain_mwh - history_gain_mwh),
            history_gain_mwh
        ) as gain_mwh,
    from {{ ref('int_repair_scores') }}
    where
        repair is not null and implied_mean_mwh > 0
        -- The candidate's second equation vouches for it.
        and coalesce(second_gain_mwh >= -material_mwh, true)
        and (equation <> 'other' or break_mwh > {{ constant('least_refiled_share') }} * size_mwh)
),

pooled as (
    select
        *,
        sum(hours) over nearby as pooled_hours,
        sum(gain_mwh) over nearby / sum(break_mwh) over nearby as gain_share,
        avg(is_in_range::integer) over nearby as in_range_share,
        median(left_share) over nearby as pooled_left_share,
        median(factor) over nearby as pooled_factor,
    from signed
    window nearby as (
        {{ nearby_days('owner_id, equation, candidate, repair', constant('pooling_days')) }}
    )
)

select
    owner_id,
    equation,
    utc_day,
    candidate,
    repair,
    pooled_factor as factor,
    round(gain_share - {{ constant('misfit_weight') }} * left_share, 6) as score,
from pooled
where
    pooled_hours >= if(
        break_mwh > {{ constant('sharp_times_noise') }} * noise_mwh and equation <> 'other',
        {{ constant('least_sharp_hours') }}, {{ constant('least_fault_hours') }}
    )
    and case repair
        when 'wrong_scale' then gain_share >= {{ constant('least_scale_gain') }}
        when 'sign_flip'
            then
                gain_share >= {{ constant('least_flip_gain') }}
                or (
                    pooled_left_share < {{ constant('exact_left_share') }}
                    and equation <> 'both_ends'
                )
        -- On the day that many series die, the one that looks dead all day must not take it all.
        else
            in_range_share >= {{ constant('least_in_range_share') }}
            and implied_mean_mwh <= most_mean_mwh * tolerance * tolerance
    end
qualify
    row_number() over (partition by owner_id, equation, utc_day order by score desc, candidate asc)
    = 1
