-- Each tie that both ends measured, beside what the other end implies. It stands once, under the
-- code that sorts first.

with ties as (
    select
        inputs.hour_start_utc,
        inputs.series_id,
        series.region_id,
        series.mirror_id,
        series.region < series.partner as is_first,
        inputs.first_guess_mwh as value_mwh,
    from {{ ref('int_program_inputs') }} as inputs
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.field = 'interchange' and {{ is_measured('inputs.status') }} and {{ in_window() }}
)

select
    ties.*,
    -mirrors.value_mwh as implied_mwh,
from ties
inner join ties as mirrors
    on ties.hour_start_utc = mirrors.hour_start_utc and ties.mirror_id = mirrors.series_id
where ties.is_first
