-- Each early value beside the report of the same hour, on the days before one that needs it, and
-- under each move of the operator's clock. The move that fits a region's reports best is kept.

{{ config(meta={'once_per_batch': true}) }}

{% set longest = constant('longest_early_shift_hours') %}

with lookups as (
    select
        pairs.*,
        pairs.utc_day - ages.days::integer as early_day,
    from {{ ref('int_early_pairs') }} as pairs
    cross join range(-1, {{ setting('guess_reach_days') + 1 }}) as ages (days)
),

moved as (
    select
        lookups.utc_day,
        lookups.series_id,
        lookups.is_own,
        shifts.shift_hours,
        early.hour_start_utc + to_hours(shifts.shift_hours) as hour_start_utc,
        sum(early.value_mwh) as early_mwh,
    from {{ ref('int_early_reports') }} as early
    inner join lookups
        on early.series_id = lookups.early_id and early.hour_start_utc::date = lookups.early_day
    cross join generate_series(-{{ longest }}, {{ longest }}) as shifts (shift_hours)
    group by all
),

trials as (
    select
        moved.*,
        series.region_id,
        series.field,
        coalesce(series.mirror_id, 0) as tie_id,
        screened.value_mwh,
    from moved
    inner join {{ ref('int_series') }} as series using (series_id)
    left join {{ ref('int_cleaned_values') }} as screened using (hour_start_utc, series_id)
    where moved.hour_start_utc::date <= moved.utc_day
),

misfits as (
    select
        utc_day,
        region_id,
        field,
        shift_hours,
        case
            when count(value_mwh) >= {{ constant('least_trial_hours') }}
                then stddev_pop(value_mwh - early_mwh)
        end as misfit_mwh,
    from trials
    where is_own
    group by utc_day, region_id, field, shift_hours, series_id
),

best as (
    select
        utc_day,
        region_id,
        field,
        shift_hours,
    from misfits
    group by utc_day, region_id, field, shift_hours
    qualify row_number() over (
        partition by utc_day, region_id, field
        order by
            round(avg(misfit_mwh) / if(shift_hours = 0, 1, {{ constant('early_shift_share') }}), 6),
            abs(shift_hours), shift_hours
    ) = 1
)

select * from trials
semi join best using (utc_day, region_id, field, shift_hours)
