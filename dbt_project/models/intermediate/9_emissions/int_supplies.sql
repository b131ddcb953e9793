-- What flow tracing needs: each tie, and each region's output, which stands under one of its fuels.

select
    hour_start_utc,
    min(series_id) as series_id,
    {{ fuel_output() }} as reconciled_mwh,
from {{ ref('int_reconciled_values') }}
where field = 'fuel_generation'
group by hour_start_utc, region_id
union all
select
    hour_start_utc,
    series_id,
    reconciled_mwh,
from {{ ref('int_reconciled_values') }}
where field = 'interchange'
