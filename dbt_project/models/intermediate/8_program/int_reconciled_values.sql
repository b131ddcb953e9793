-- The values of the batch's solved hours, with the names of their series.

select
    solutions.hour_start_utc,
    solutions.series_id,
    series.region_id,
    series.field,
    series.is_unaccounted,
    solutions.reconciled_mwh,
from {{ ref('int_solutions') }} as solutions
inner join {{ ref('int_series') }} as series using (series_id)
where solutions.reconciled_mwh is not null and {{ in_window('solutions.hour_start_utc') }}
