-- The shifts, flips, drops and subtractions that are due in each hour. Where the user corrects a
-- series, no shipped correction touches it.

{{ config(meta={'once_per_batch': true}) }}

with rules as (
    select * from {{ ref('int_rule_hours') }}
    where kind in ('shift', 'flip', 'drop', 'subtract')
    qualify not is_shipped or bool_and(is_shipped) over (partition by hour_start_utc, series_id)
)

select distinct
    hour_start_utc,
    series_id,
    region_id,
    kind,
    is_shipped,
    trial_bit,
    case
        when kind <> 'shift' then 0
        when standard_time_hours is null then value
        when {{ is_daylight_time('hour_start_utc', 'time_zone') }} then value
        else standard_time_hours
    end::integer as shift_hours,
    case when kind = 'flip' then -1 else 1 end as direction,
    other_series_id,
    description,
from rules
