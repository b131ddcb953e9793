-- What flow tracing needs: each tie, and each region's output, which stands under one of its fuels.

select
    hour_start_utc,
    min(series_id) as series_id,
    coalesce({{ fuel_output() }}, any_value(reconciled_mwh)) as reconciled_mwh,
from {{ ref('int_reconciled_values') }}
group by hour_start_utc, region_id, if(field = 'fuel_generation', null, series_id)
