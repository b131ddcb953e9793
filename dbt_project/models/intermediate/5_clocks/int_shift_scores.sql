-- How well each value would fit its equations if it were flipped, or moved by some hours.
-- A move is judged by variance, so that a steady offset does not hide it.

{% set longest = constant('longest_shift_hours') %}

with implied as not materialized (
    select
        *,
        hour_start_utc::date as utc_day,
    from {{ ref('int_implied_values') }}
),

days as (
    select
        series_id,
        field,
        utc_day,
        stddev_pop(value_mwh - first_implied_mwh)
        > greatest(
            {{ constant('least_residual_mwh') }},
            {{ constant('least_moved_misfit') }} * stddev_pop(value_mwh)
        )
        and stddev_pop(value_mwh - first_implied_mwh)
        < {{ constant('most_moved_misfit') }} * stddev_pop(value_mwh) as may_be_moved,
        avg(value_mwh * first_implied_mwh)
        < -({{ constant('least_residual_mwh') }} ** 2)
        and (field in ('interchange', 'total_interchange') or avg(value_mwh) < 0) as may_be_flipped,
    from implied
    group by series_id, field, utc_day
    having
        count(first_implied_mwh) >= {{ constant('least_trial_hours') }}
        and (may_be_moved or may_be_flipped)
),

misfitting as (
    select * from implied
    inner join days using (series_id, field, utc_day)
    where first_implied_mwh is not null
),

near_days as (
    select
        *,
        utc_day + unnest([-1, 0, 1]) as near_day,
    from days
    where may_be_moved
),

nearby as materialized (
    select * from implied
    semi join near_days
        on
            implied.series_id = near_days.series_id and implied.field = near_days.field
            and implied.utc_day = near_days.near_day
),

shifts as (
    select * from misfitting
    cross join generate_series(-{{ longest }}, {{ longest }}) as moves (shift_hours)
    where may_be_moved and shift_hours <> 0
),

trials as (
    select
        shifts.*,
        nearby.value_mwh as mended_mwh,
    from shifts
    inner join nearby
        on
            shifts.series_id = nearby.series_id and shifts.field = nearby.field
            and shifts.hour_start_utc - to_hours(shifts.shift_hours) = nearby.hour_start_utc
    union all
    select
        *,
        0 as shift_hours,
        -value_mwh as mended_mwh,
    from misfitting
    where may_be_flipped
),

misfits as (
    select
        series_id,
        field,
        utc_day,
        shift_hours,
        sum(abs(value_mwh - mended_mwh)) as total_mwh,
        {% for equation in ['first', 'second'] %}
            {% for name, figure in [('before', 'value_mwh'), ('after', 'mended_mwh')] %}
                coalesce(var_pop({{ figure }} - {{ equation }}_implied_mwh), 0) + coalesce(
                    avg({{ figure }} - {{ equation }}_implied_mwh) filter (shift_hours = 0) ** 2, 0
                ) as {{ equation }}_{{ name }},
            {% endfor %}
        {% endfor %}
    from trials
    group by series_id, field, utc_day, shift_hours
)

select
    series_id,
    field,
    utc_day,
    shift_hours::integer as shift_hours,
    total_mwh,
    -- A tie's second equation often shares its fault, so it only helps to choose the end.
    if(
        field = 'interchange',
        first_after / first_before, (first_after + second_after) / (first_before + second_before)
    ) as left_share,
    second_before - second_after as second_gain,
from misfits
