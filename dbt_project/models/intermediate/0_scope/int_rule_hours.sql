-- Each rule in each hour of the batch in which it holds. Where the user corrects a series, no
-- shipped correction touches it.

with rules as not materialized (
    select
        hours.hour_start_utc,
        rules.*,
    from {{ ref('int_rules') }} as rules
    inner join {{ ref('int_hours') }} as hours on {{ in_period('hours.hour_start_utc', 'rules') }}
    where {{ in_window('hours.hour_start_utc') }}
),

own_corrections as (
    select
        hour_start_utc,
        series_id,
        true as is_shipped,
    from rules
    where not rules.is_shipped and kind in ('shift', 'flip', 'drop', 'subtract')
)

select
    *,
    case
        when kind <> 'shift' then 0
        when standard_time_hours is null then value
        when {{ is_daylight_time('hour_start_utc', 'time_zone') }} then value
        else standard_time_hours
    end::integer as shift_hours,
    case when kind = 'flip' then -1 else 1 end as direction,
from rules
anti join own_corrections using (hour_start_utc, series_id, is_shipped)
