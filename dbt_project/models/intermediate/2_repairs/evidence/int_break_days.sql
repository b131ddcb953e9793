-- The days of each reference, and the days of the breaks that are compared with it.

with breaks as (
    select * from {{ ref('int_breaks') }}
)

select
    reference_id,
    region_id,
    utc_day,
    false as is_reference,
from breaks
union
select
    reference_id,
    region_id,
    unnest(reference_days) as utc_day,
    true as is_reference,
from breaks
