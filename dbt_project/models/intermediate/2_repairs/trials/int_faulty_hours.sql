-- The hours of each faulty series. On a faulty day they are all those that the repair does
-- not make worse. On the day before and after, they are those that bear the signature.

{{ config(meta={'once_per_batch': true}) }}

with members as (
    select
        chosen.* replace (chosen.utc_day + sides.lead_days as utc_day),
        candidates.series_id,
        candidates.lowest_mwh,
        candidates.highest_mwh,
        sides.lead_days <> 0 as is_edge,
    from {{ ref('int_chosen_repairs') }} as chosen
    inner join
        {{ ref('int_fault_candidates') }} as candidates
        using (owner_id, equation, utc_day, candidate)
    cross join unnest([0, 1, -1]) as sides (lead_days)
    qualify rank() over (
        partition by owner_id, equation, chosen.utc_day + sides.lead_days
        order by abs(sides.lead_days) asc, sides.lead_days desc
    ) = 1
),

hours as (
    select
        *,
        sum(value_mwh) over same_hour as total_mwh,
        abs(excess_mwh) - abs(excess_mwh + (factor - 1) * total_mwh) as gain_mwh,
        bool_and(
            value_mwh between lowest_mwh - {{ constant('dead_share') }} * abs(usual_mwh)
            and highest_mwh + {{ constant('dead_share') }} * abs(usual_mwh)
        ) over same_hour as is_dead,
    from members
    inner join {{ ref('int_break_terms') }} using (owner_id, equation, utc_day, series_id)
    window same_hour as (partition by owner_id, equation, hour_start_utc)
)

select * exclude (gain_mwh, is_dead, lowest_mwh, highest_mwh, is_edge)
from hours
where case
    when factor is null then is_dead
    when is_edge then gain_mwh > 0
    else gain_mwh >= -{{ constant('noise_margin') }} * noise_mwh
end
