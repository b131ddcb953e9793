-- A total that was derived from a candidate is mended with it: one whose equation the repair would
-- otherwise break. Fuels carry into G and ties into T, and those into D. `other` gives up a fuel.

with candidates as (
    select * from {{ ref('int_repaired_series') }}
),

changes as (
    select
        hour_start_utc,
        region_id,
        min(reference_id) as reference_id,
        max(status = 'reconstructed') as is_guess,
        max(status = 'reconstructed' and abs(value_mwh - change_mwh) > 1) as is_frozen,
        {{ region_totals("if(equation = 'other', 0, change_mwh)") }},
        sum(case when equation = 'other' then change_mwh end) as refiled_mwh,
    from candidates
    group by all
),

departures as (
    pivot {{ ref('int_departures') }}
    on equation in ('balance', 'fuel_sum', 'tie_sum') using any_value(departure_mwh)
    group by hour_start_utc, region_id, reference_id
),

sums as (
    select
        *,
        coalesce(generation_mwh, case
            when
                coalesce(sum(abs(fuel_sum - fuel_sum_mwh) - abs(fuel_sum)) over same_day > 0, true)
                then fuel_sum_mwh
        end, 0) as generation_change_mwh,
        coalesce(total_interchange_mwh, case
            when
                coalesce(sum(abs(tie_sum - tie_sum_mwh) - abs(tie_sum)) over same_day > 0, true)
                then tie_sum_mwh
        end, 0) as interchange_change_mwh,
        generation_change_mwh - interchange_change_mwh as supply_change_mwh,
    from changes
    left join departures using (hour_start_utc, region_id, reference_id)
    window same_day as (partition by region_id, hour_start_utc::date)
),

balances as (
    select
        *,
        case
            when sum(abs(balance - supply_change_mwh) - abs(balance)) over same_day > 0
                then supply_change_mwh
        end as demand_change_mwh,
    from sums
    window same_day as (partition by region_id, hour_start_utc::date)
),

carried as (
    select
        hour_start_utc,
        series_id,
        reported.field,
        reported.value_mwh,
        balances.is_guess,
        case
            when reported.field = 'generation' then balances.generation_change_mwh
            when reported.field = 'total_interchange' then balances.interchange_change_mwh
            when reported.field = 'demand' and reported.value_mwh <> 0
                then balances.demand_change_mwh
            when series.stands_for_unreported then -balances.refiled_mwh
        end as change_mwh,
    from balances
    inner join {{ ref('int_break_values') }} as reported using (hour_start_utc, region_id)
    inner join {{ ref('int_series') }} as series using (series_id)
    where change_mwh <> 0
    window in_order as (partition by series_id order by hour_start_utc)
    -- A total that froze along with the series is left for screening to reject.
    qualify not (
        coalesce(balances.is_frozen, false) and list_contains(
            [lag(reported.value_mwh) over in_order, lead(reported.value_mwh) over in_order],
            reported.value_mwh
        )
    )
)

select
    hour_start_utc,
    series_id,
    value_mwh + change_mwh as value_mwh,
    if(is_guess, 'reconstructed', 'repaired') as status,
from carried
anti join candidates using (hour_start_utc, series_id)
anti join {{ ref('int_protected_values') }} using (hour_start_utc, series_id)
where field not in ('demand', 'generation') or carried.value_mwh + change_mwh >= 0
