-- What each repair would do on each broken day: the share of the break that it leaves, and how far
-- it moves the candidate toward its own history. A `factor` of null takes the equation's value.

with hours as (
    select
        owner_id,
        equation,
        utc_day,
        candidates.candidate,
        terms.hour_start_utc,
        terms.reference_id,
        terms.field,
        terms.size_mwh,
        terms.quiet_misfit_mwh,
        terms.excess_mwh,
        terms.noise_mwh,
        bool_and(candidates.is_steady) as is_steady,
        bool_and(candidates.follows_weather) as follows_weather,
        sum(terms.value_mwh) as total_mwh,
        sum(terms.usual_mwh) as usual_mwh,
        sum(abs({{ clamped(0, 'terms.low_mwh', 'terms.high_mwh') }})) as least_mwh,
        sum(greatest(terms.high_mwh, -terms.low_mwh)) as most_mwh,
        sum(terms.second_excess_mwh) as second_excess_mwh,
    from {{ ref('int_fault_candidates') }} as candidates
    inner join {{ ref('int_break_terms') }} as terms using (owner_id, equation, utc_day, series_id)
    group by all
),

demands as (
    select
        reference_id,
        hour_start_utc,
        any_value(value_mwh) filter (not is_reference) - any_value(usual_mwh) as demand_excess_mwh,
    from (
        select
            *,
            median(case when is_reference then value_mwh end)
                over (partition by reference_id, hour(hour_start_utc)) as usual_mwh,
        from {{ ref('int_break_values') }}
        inner join {{ ref('int_break_days') }} using (region_id, utc_day)
        where field = 'demand'
    )
    group by all
),

trials as (
    select
        *,
        total_mwh - excess_mwh as implied_mwh,
        sum(total_mwh * implied_mwh) over same_day
        / nullif(sum(total_mwh ** 2) over same_day, 0) as best_factor,
        case when candidate not like 'dead%' then if(best_factor < 0, -1, best_factor) end
            as factor,
        if(candidate like 'dead%', implied_mwh, factor * total_mwh) - total_mwh as change_mwh,
    from hours
    left join demands using (reference_id, hour_start_utc)
    window same_day as (partition by owner_id, equation, utc_day, candidate)
)

select
    owner_id,
    equation,
    utc_day,
    candidate,
    field,
    is_steady,
    follows_weather,
    size_mwh,
    noise_mwh,
    factor,
    any_value(quiet_misfit_mwh) as quiet_misfit_mwh,
    count(*) as hours,
    avg(abs(excess_mwh)) as break_mwh,
    avg(abs(excess_mwh + change_mwh)) / break_mwh as left_share,
    avg(abs(total_mwh - usual_mwh) - abs(total_mwh + change_mwh - usual_mwh)) as history_gain_mwh,
    -- A demand that was derived from a wrong tie departs from its history with it.
    avg(abs(demand_excess_mwh) - abs(demand_excess_mwh - change_mwh)) as demand_gain_mwh,
    avg(abs(second_excess_mwh) - abs(second_excess_mwh + change_mwh)) as second_gain_mwh,
    avg(if(field like '%interchange', abs(implied_mwh), implied_mwh)) as implied_mean_mwh,
    avg(abs(usual_mwh)) as usual_mean_mwh,
    avg(least_mwh) as least_mean_mwh,
    avg(most_mwh) as most_mean_mwh,
from trials
where change_mwh is not null
group by
    owner_id, equation, utc_day, candidate, field, is_steady, follows_weather, size_mwh, noise_mwh,
    factor
having break_mwh > greatest({{ constant('break_times_noise') }} * noise_mwh, 1)
