-- The early reports that the current batch of hours can depend on, under the method's series ids.

select
    early.hour_start_utc,
    series.series_id,
    early.value_mwh,
from {{ source('raw', 'early_reports') }} as early
inner join {{ ref('int_series') }} as series
    on
        early.region = series.region
        and early.field = series.field
        and early.fuel is not distinct from series.fuel
        and early.partner is not distinct from series.partner
where
    {{ in_window('early.hour_start_utc') }}
    and early.value_mwh between series.minimum_mwh and series.maximum_mwh
