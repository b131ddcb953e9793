-- A fuel that got a code of its own, and is still counted in the old one. The fuels then exceed
-- their total by just that fuel, hour after hour. This needs no history, so it lasts with the
-- fault.

with reports as materialized (
    select
        reports.hour_start_utc,
        reports.hour_start_utc::date as utc_day,
        reports.value_mwh,
        series.*,
    from ({{ amended(ref('int_reports'), ref('int_corrections')) }}) as reports
    inner join {{ ref('int_series') }} as series using (series_id)
    where
        {{ repairs_are_on() }} and {{ near_batch('hour_start_utc', constant('pooling_days') + 1) }}
        and reports.value_mwh is not null
        and series.region_id in (
            select split.region_id from {{ ref('int_series') }} as split
            where split.split_from is not null
        )
),

totals as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('value_mwh') }},
    from reports
    group by all
),

excesses as (
    unpivot (
        select
            hour_start_utc,
            region_id,
            -fuel_residual_mwh as fuel_sum,
            -imbalance_mwh - coalesce(fuel_residual_mwh, 0) as balance,
        from ({{ with_residuals('totals') }})
    ) on fuel_sum, balance into name equation value excess_mwh
),

-- Each new code is tried alone, and all of them together.
pairs as materialized (
    select
        hour_start_utc,
        region_id,
        new_codes.utc_day,
        new_codes.value_mwh as new_mwh,
        new_codes.is_storage,
        old_codes.series_id,
        old_codes.field,
        old_codes.value_mwh as old_mwh,
        unnest([new_codes.fuel, 'all']) as candidate,
    from reports as new_codes
    inner join reports as old_codes using (hour_start_utc, region_id)
    where new_codes.split_from = old_codes.fuel
),

hours as (
    select
        hour_start_utc,
        utc_day,
        region_id,
        candidate,
        sum(new_mwh) as new_mwh,
        bool_and(is_storage or old_mwh >= new_mwh - {{ constant('least_residual_mwh') }})
            as fits_in,
    from pairs
    group by all
),

days as (
    select
        utc_day,
        region_id,
        candidate,
        equation,
        count(*) as hour_count,
        round(sum(abs(excess_mwh - new_mwh)) / sum(abs(new_mwh)), 6) as left_share,
    from hours
    inner join excesses using (hour_start_utc, region_id)
    group by all
    having bool_and(fits_in) and avg(abs(new_mwh)) > {{ constant('least_residual_mwh') }}
),

proved as (
    select * from days
    where left_share < {{ constant('most_left_share') }}
    window nearby as ({{ nearby_days('region_id, candidate, equation', constant('pooling_days')) }})
    qualify
        sum(if(left_share < {{ constant('exact_left_share') }}, hour_count, 0)) over nearby
        >= {{ constant('least_sharp_hours') }}
),

chosen as (
    select * from proved
    qualify
        row_number() over (partition by region_id, utc_day order by left_share, candidate, equation)
        = 1
)

select
    hour_start_utc,
    series_id,
    pairs.old_mwh - sum(pairs.new_mwh) as value_mwh,
    'repaired' as status,
    'counted_twice' as repair,
    series_id as subject_id,
    pairs.field,
    chosen.equation,
    round(-sum(pairs.new_mwh), 3) as change_mwh,
from pairs
inner join chosen using (region_id, utc_day, candidate)
anti join {{ ref('int_protected_values') }} using (hour_start_utc, series_id)
group by hour_start_utc, series_id, pairs.old_mwh, pairs.field, chosen.equation
having change_mwh <> 0
