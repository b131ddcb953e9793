-- How badly a region's equations fit under each combination of its shipped shifts and flips.
-- They are tried together, because one that mends an equation alone may break the next.

with due as (
    select * from {{ ref('int_due_corrections') }}
    -- Every third hour is evidence enough.
    where trial_bit is not null and hour(hour_start_utc) % 3 = 0
),

trials as (
    select
        region_id,
        unnest(range(2 * max(trial_bit))) as trial,
    from {{ ref('int_rules') }}
    where trial_bit is not null
    group by region_id
),

series as (
    select * from {{ ref('int_series') }}
    semi join trials using (region_id)
),

reports as (
    select * from {{ ref('int_reports') }}
    where series_id in (select unnest([series.series_id, series.mirror_id]) from series)
),

moves as (
    select
        due.hour_start_utc,
        due.series_id,
        trials.trial,
        sum(due.shift_hours)::integer as shift_hours,
        min(due.direction) as direction,
    from due
    inner join trials on due.region_id = trials.region_id and due.trial_bit & trials.trial > 0
    group by all
),

hours as (
    select distinct
        hour_start_utc,
        region_id,
    from due
),

moved as (
    select
        hours.hour_start_utc,
        hours.region_id,
        trials.trial,
        series.field,
        reports.value_mwh * coalesce(moves.direction, 1) as moved_mwh,
        moved_mwh + mirrors.value_mwh as disagreement_mwh,
    from hours
    inner join series on hours.region_id = series.region_id
    left join reports as mirrors
        on hours.hour_start_utc = mirrors.hour_start_utc and series.mirror_id = mirrors.series_id
    inner join trials on hours.region_id = trials.region_id
    left join moves
        on
            hours.hour_start_utc = moves.hour_start_utc
            and series.series_id = moves.series_id
            and trials.trial = moves.trial
    inner join reports
        on
            hours.hour_start_utc - to_hours(coalesce(moves.shift_hours, 0)) = reports.hour_start_utc
            and series.series_id = reports.series_id
),

totals as (
    select
        hour_start_utc,
        region_id,
        trial,
        {{ region_totals('moved_mwh') }},
        sum({{ misfit('disagreement_mwh') }}) as tie_misfit,
    from moved
    group by all
)

select
    hour_start_utc::date as utc_day,
    region_id,
    trial,
    coalesce(avg({{ misfit('imbalance_mwh') }}) filter (not has_stand_in), 0)
    + coalesce(avg({{ misfit('fuel_residual_mwh') }}), 0)
    + coalesce(avg({{ misfit('tie_residual_mwh') }}), 0)
    + coalesce(avg(tie_misfit), 0) as misfit,
from ({{ with_residuals('totals') }})
group by all
