-- The shifts, flips, drops and subtractions that are due in each hour. Where the user corrects a
-- series, no shipped correction touches it.

with rules as not materialized (
    select * from {{ ref('int_rule_hours') }}
    where kind in ('shift', 'flip', 'drop', 'subtract')
),

own as (
    select * from rules
    where not is_shipped
),

due as (
    select * from own
    union all
    select * from rules
    anti join own using (hour_start_utc, series_id)
)

select
    * exclude (value, standard_time_hours, time_zone, start_utc, end_utc, needed_from_utc),
    case
        when kind <> 'shift' then 0
        when standard_time_hours is null then value
        when {{ is_daylight_time('hour_start_utc', 'time_zone') }} then value
        else standard_time_hours
    end::integer as shift_hours,
    case when kind = 'flip' then -1 else 1 end as direction,
from due
