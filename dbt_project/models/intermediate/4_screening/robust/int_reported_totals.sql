-- Each region's totals, sums and residuals, before screening.

{{ config(meta={'once_per_batch': true}) }}

with totals as (
    select
        steps.hour_start_utc,
        series.region_id,
        series.is_generation_only,
        {{ region_totals('steps.value_mwh') }},
    from {{ ref('int_lagged_values') }} as steps
    inner join {{ ref('int_series') }} as series using (series_id)
    group by all
)

{{ with_residuals('totals') }}
