-- The values that no repair touches: those that the user pins, gives or corrects, or that are
-- dropped.

select
    hour_start_utc,
    series_id,
from {{ ref('int_rule_hours') }}
where not is_shipped and kind not in ('weight', 'minimum', 'maximum')
union
select
    hour_start_utc,
    series_id,
from {{ ref('int_corrections') }}
where value_mwh is null and {{ in_window() }}
