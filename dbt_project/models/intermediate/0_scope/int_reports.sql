-- The reports that the current batch of hours can depend on, under the method's series ids.

select
    reports.hour_start_utc,
    series.series_id,
    reports.value_mwh,
from {{ source('raw', 'reports') }} as reports
inner join {{ ref('int_series') }} as series on reports.series_id = series.raw_series_id
where {{ in_window('reports.hour_start_utc') }}
