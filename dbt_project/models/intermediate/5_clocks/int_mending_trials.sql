-- How well each value would fit its witnesses if it were flipped, or moved by some hours.
-- A move is judged by variance, so that a steady offset does not hide it.

with witnessed as (
    select
        *,
        hour_start_utc::date as utc_day,
    from {{ ref('int_witnessed_values') }}
),

days as (
    select
        series_id,
        field,
        utc_day,
        stddev_pop(value_mwh - first_witness_mwh)
        > greatest(
            {{ constant('least_live_mwh') }},
            {{ constant('least_moved_misfit') }} * stddev_pop(value_mwh)
        )
        and stddev_pop(value_mwh - first_witness_mwh)
        < {{ constant('most_moved_misfit') }} * stddev_pop(value_mwh) as may_be_moved,
        avg(value_mwh * first_witness_mwh)
        < -({{ constant('least_live_mwh') }} ** 2)
        and (min(field) like '%interchange' or avg(value_mwh) < 0) as may_be_flipped,
    from witnessed
    group by all
    having
        count(first_witness_mwh) >= {{ constant('least_trial_hours') }}
        and (may_be_moved or may_be_flipped)
),

doubted as (
    select * from witnessed
    inner join days using (series_id, field, utc_day)
    where first_witness_mwh is not null
),

sources as (
    select * from witnessed
    semi join days using (series_id, field)
),

trials as (
    select
        doubted.*,
        shifts.shift_hours,
        sources.value_mwh as mended_mwh,
    from doubted
    cross join
        generate_series(
            -{{ constant('longest_shift_hours') }}, {{ constant('longest_shift_hours') }}
        ) as shifts (shift_hours)
    inner join sources
        on
            doubted.series_id = sources.series_id
            and doubted.field = sources.field
            and doubted.hour_start_utc - to_hours(shifts.shift_hours) = sources.hour_start_utc
    where doubted.may_be_moved and shifts.shift_hours <> 0
    union all
    select
        *,
        0 as shift_hours,
        -value_mwh as mended_mwh,
    from doubted
    where may_be_flipped
)

select
    series_id,
    field,
    utc_day,
    shift_hours,
    min(hour_start_utc) as first_hour_utc,
    max(hour_start_utc) as last_hour_utc,
    count(*) as hours,
    list(hour_start_utc order by hour_start_utc)
    filter (shift_hours = 0 and mended_mwh * first_witness_mwh > 0) as flipped_hours_utc,
    sum(abs(value_mwh - mended_mwh)) as total_mwh,
    {% for witness in ['first', 'second'] %}
        {% for name, figure in [('before', 'value_mwh'), ('after', 'mended_mwh')] %}
            coalesce(
                var_pop({{ figure }} - {{ witness }}_witness_mwh)
                + if(shift_hours = 0, avg({{ figure }} - {{ witness }}_witness_mwh) ** 2, 0),
                0
            ) as {{ witness }}_misfit_{{ name }},
        {% endfor %}
    {% endfor %}
from trials
group by series_id, field, utc_day, shift_hours
