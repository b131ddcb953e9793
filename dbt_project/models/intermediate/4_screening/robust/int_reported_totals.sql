-- Each region's totals and sums, before screening.

{{ config(meta={'once_per_batch': true}) }}

select
    steps.hour_start_utc,
    series.region_id,
    series.is_generation_only,
    {{ region_totals('steps.value_mwh') }},
    count(case when series.field = 'fuel_generation' then 1 end) as fuel_count,
from {{ ref('int_value_steps') }} as steps
inner join {{ ref('int_series') }} as series using (series_id)
group by all
