-- The faults that have outlasted their repair. They are apart from the other findings, whose ends
-- move with each new hour, so that only their own days are built again.

{{ config(materialized='ledger_table', meta={'applies': ['start_utc', 'end_utc']}) }}

select
    series.region_id as series_id,
    periods.start_utc,
    periods.end_utc,
    round(periods.size_mwh) as size_mwh,
from {{ ref('int_finding_periods') }} as periods
inner join {{ ref('int_series') }} as series on periods.region = series.region
where periods.has_outlasted and series.series_id = series.region_id
