-- What fills each gap, and stands in for each rejected report: an early report, or else a guess.
-- A rejected value with no guess in reach stays null.

{{ config(meta={'once_per_batch': true}) }}

with rejected as (
    select * from {{ ref('int_cleaned_values') }}
    where value_mwh is null
),

guesses as (
    select
        hour_start_utc,
        series_id,
        coalesce(forecasts.forecast_mwh, gaps.guess_mwh) as value_mwh,
    from {{ ref('int_gap_guesses') }} as gaps
    anti join {{ ref('int_inactive_hours') }} using (hour_start_utc, series_id)
    left join {{ ref('int_extrapolated_values') }} as forecasts using (hour_start_utc, series_id)
    where value_mwh is not null
)

select
    hour_start_utc,
    series_id,
    coalesce(early.value_mwh, guesses.value_mwh) as value_mwh,
    if(early.value_mwh is null, coalesce(rejected.status, 'missing'), 'early') as status,
from guesses
full join {{ ref('int_early_values') }} as early using (hour_start_utc, series_id)
full join rejected using (hour_start_utc, series_id)
