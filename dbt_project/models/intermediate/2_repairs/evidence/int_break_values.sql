-- Every value of a region with a break, on the days of the break and on its reference days.

{{ config(meta={'once_per_batch': true}) }}

with breaks as (
    select * from {{ ref('int_breaks') }}
),

days as (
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
)

select
    terms.*,
    days.reference_id,
    days.is_reference,
from {{ ref('int_terms') }} as terms
inner join days on terms.region_id = days.region_id and terms.hour_start_utc::date = days.utc_day
