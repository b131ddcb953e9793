-- How badly a region's day fits its equations and the sun under each combination of its moves.
-- They are tried together, because one that mends an equation alone may break the next. A misfit is
-- the log of a variance, so each equation counts alike, whatever its size and its usual noise.

with candidates as (
    select * from {{ ref('int_candidate_moves') }}
),

trials as (
    select
        region_id,
        utc_day,
        unnest(range(2 * max(move_bit))) as trial,
    from candidates
    group by region_id, utc_day
),

screened as materialized (
    select
        screened.*,
        screened.hour_start_utc::date as utc_day,
        series.region_id,
        series.field,
        series.mirror_id,
        series.follows_sun,
    from ({{ amended(ref('int_reports'), ref('int_screened')) }}) as screened
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.series_id in (
        select unnest([own.series_id, own.mirror_id]) from {{ ref('int_series') }} as own
        semi join trials using (region_id)
    )
),

mirrors as (
    select * replace (mirror_id as series_id) from screened
    where mirror_id is not null
),

-- Every second hour is evidence enough. A tie that only the neighbour reports is borrowed from it.
terms as (
    select
        hour_start_utc,
        series.series_id,
        series.region_id,
        series.field,
        series.follows_sun,
        hour_start_utc::date as utc_day,
        own.value_mwh,
        mirrors.value_mwh as mirror_mwh,
    from screened as own
    full join mirrors using (hour_start_utc, series_id)
    inner join {{ ref('int_series') }} as series using (series_id)
    where hour(hour_start_utc) % 2 = 0
),

moves as (
    select
        candidates.hour_start_utc,
        candidates.series_id,
        trials.trial,
        sum(candidates.shift_hours)::integer as shift_hours,
        min(candidates.direction) as direction,
    from candidates
    inner join trials using (region_id, utc_day)
    where candidates.move_bit & trials.trial > 0 and hour(candidates.hour_start_utc) % 2 = 0
    group by all
),

-- A value that is moved from an hour without a report is null.
arrivals as materialized (
    select
        moves.* exclude (direction),
        moves.direction * sources.value_mwh as value_mwh,
    from moves
    left join screened as sources
        on
            moves.series_id = sources.series_id
            and moves.hour_start_utc - to_hours(moves.shift_hours) = sources.hour_start_utc
),

moved as materialized (
    select
        terms.* exclude (value_mwh),
        trial,
        coalesce(arrivals.shift_hours, 0) as shift_hours,
        if(arrivals.shift_hours is null, terms.value_mwh, arrivals.value_mwh) as own_mwh,
        coalesce(own_mwh, -terms.mirror_mwh) as moved_mwh,
    from terms
    inner join trials using (region_id, utc_day)
    left join arrivals using (hour_start_utc, series_id, trial)
),

totals as (
    select
        hour_start_utc,
        region_id,
        utc_day,
        trial,
        {{ region_totals('moved_mwh', 'moved_mwh is null') }},
    from moved
    group by all
),

residuals as (
    unpivot (
        select
            region_id,
            utc_day,
            trial,
            imbalance_mwh,
            fuel_residual_mwh,
            tie_residual_mwh,
        from ({{ with_residuals('totals') }})
    ) on imbalance_mwh, fuel_residual_mwh, tie_residual_mwh into name equation value residual_mwh
    union all
    select
        region_id,
        utc_day,
        trial,
        series_id::varchar as equation,
        own_mwh + mirror_mwh as residual_mwh,
    from moved
    where residual_mwh is not null
),

misfits as (
    select
        region_id,
        utc_day,
        trial,
        -- The variance shows a shift beside a steady offset, and the mean square shows a steady
        -- flip.
        {{ misfit('var_pop(residual_mwh)') }} + {{ misfit('avg(residual_mwh ** 2)') }} as misfit,
    from residuals
    group by region_id, utc_day, trial, equation
    having 2 * count(*) >= {{ constant('least_trial_hours') }}
    -- An equation counts only if every combination can be judged by it.
    qualify
        count(*) over (partition by region_id, utc_day, equation)
        > max(trial) over (partition by region_id, utc_day)
    union all
    select
        region_id,
        utc_day,
        moved.trial,
        {{ constant('shift_penalty') }} * least(
            ((sun.late_hours + avg(moved.shift_hours)) / {{ constant('sun_offset_hours') }}) ** 2, 1
        ) as misfit,
    from moved
    inner join {{ ref('int_sun_offsets') }} as sun using (region_id, utc_day)
    where moved.follows_sun
    group by region_id, utc_day, moved.trial, sun.late_hours
)

select
    region_id,
    utc_day,
    trial,
    round(sum(misfits.misfit), 6) as misfit,
from trials
left join misfits using (region_id, utc_day, trial)
group by all
