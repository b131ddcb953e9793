-- The new value of each faulty series. A dead one takes a blend of the equation's value and its
-- history, by how steady each has been. Several dead ones share that total. No value goes far
-- beyond what its series has been seen to do; what that leaves over is unaccounted.

{{ config(meta={'once_per_batch': true}) }}

with faulty_hours as (
    select * from {{ ref('int_faulty_hours') }}
),

seen as (
    select
        series_id,
        faulty.utc_day,
        {{ constant('most_seen_times') }}
        * max(greatest(days.highest_but_spikes_mwh, -days.lowest_mwh))
            as most_mwh,
    from (
        select distinct
            series_id,
            utc_day,
        from faulty_hours
    ) as faulty
    inner join {{ ref('int_daily_values') }} as days using (series_id)
    where
        faulty.utc_day - days.hour_start_utc::date between 1 and {{ constant('lookback_days') }}
        and {{ in_window('days.hour_start_utc') }}
    group by all
),

hours as (
    select
        hours.*,
        seen.most_mwh,
        series.mirror_id,
        series.is_storage,
        series.follows_sun,
        (abs(hours.usual_mwh) + 1) * case
            when series.is_steady then {{ constant('steady_allocation') }}
            when series.follows_load then 1
            else {{ constant('variable_allocation') }}
        end as allocation_mwh,
        sum(allocation_mwh) over same_hour as all_allocations_mwh,
        count(*) over same_hour as series_count,
        sum(hours.usual_mwh) over same_hour as usual_total_mwh,
        sum(greatest(
            hours.deviation_mwh, {{ constant('least_deviation_share') }} * abs(hours.usual_mwh), 1
        )) over same_hour ** 2 as history_variance,
        hours.total_mwh - hours.excess_mwh as implied_mwh,
        {{ constant('noise_margin') }} * hours.noise_mwh as margin_mwh,
    from faulty_hours as hours
    inner join {{ ref('int_series') }} as series using (series_id)
    left join seen using (series_id, utc_day)
    window same_hour as (partition by hours.owner_id, hours.equation, hours.hour_start_utc)
),

guesses as (
    select
        *,
        history_variance / (history_variance + noise_mwh ** 2) as trust,
        {{ clamped(
            'usual_total_mwh + trust * (implied_mwh - usual_total_mwh)',
            'implied_mwh - margin_mwh', 'implied_mwh + margin_mwh'
        ) }} as guessed_total_mwh,
        usual_mwh
        + (guessed_total_mwh - usual_total_mwh) * allocation_mwh / all_allocations_mwh as guess_mwh,
        case
            when factor is not null then factor * value_mwh
            when field like '%interchange' or is_storage then guess_mwh
            when follows_sun and high_mwh <= {{ constant('least_live_mwh') }} then usual_mwh
            else greatest(guess_mwh, least(low_mwh, 0))
        end as free_mwh,
        if(factor = -1, free_mwh, {{ clamped('free_mwh', '-most_mwh', 'most_mwh') }}) as mended_mwh,
        -- A borrowed tie is mended at the end that reported it.
        if(is_borrowed, mirror_id, series_id) as reported_id,
    from hours
)

select
    hour_start_utc,
    reported_id as series_id,
    if(is_borrowed, -1, 1) * mended_mwh as value_mwh,
    if(factor is null, 'reconstructed', 'repaired') as status,
    repair,
    if(series_count > 1, region_id, reported_id) as subject_id,
    field,
    equation,
    factor,
    region_id,
    reference_id,
    mended_mwh - guesses.value_mwh as change_mwh,
from guesses
anti join {{ ref('int_protected_values') }} as protected
    on
        guesses.hour_start_utc = protected.hour_start_utc
        and guesses.reported_id = protected.series_id
-- One repair of each series, and of one end of each tie: a region's own equations name the end
-- best. Where `other` shows how much of a fuel it holds, a break of the balance has another cause.
qualify
    reported_id = first_value(reported_id)
        over (
            partition by hour_start_utc, least(guesses.series_id, mirror_id)
            order by equation = 'both_ends' asc, score desc, reported_id asc
        )
    and row_number() over (
        partition by hour_start_utc, reported_id
        order by equation = 'other' desc, noise_mwh asc, equation desc, owner_id asc
    ) = 1
