-- Every value of a region with a break, on the days of the break and on its reference days.

{{ config(meta={'once_per_batch': true}) }}

with terms as (
    select
        *,
        hour_start_utc::date as utc_day,
    from {{ ref('int_corrected_values') }}
)

select * from terms
semi join {{ ref('int_break_days') }} using (region_id, utc_day)
