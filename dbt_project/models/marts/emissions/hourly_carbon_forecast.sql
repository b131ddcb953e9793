{{ config(
    materialized='ledger_table',
    pre_hook='{{ open_newest_days(forecast_reach_days()) }}',
    post_hook='{{ close_window() }}',
) }}

select
    region,
    hour_start_utc,
    round(consumed_kg_per_mwh, 3) as consumed_kg_per_mwh,
    round(greatest(consumed_kg_per_mwh - band_kg_per_mwh, 0), 3) as low_kg_per_mwh,
    round(consumed_kg_per_mwh + band_kg_per_mwh, 3) as high_kg_per_mwh,
    horizon_hours,
    method,
    uses_demand_forecast,
from {{ ref('int_forecast_hours') }}
