-- The range of each series on each day.

{{ config(materialized='hourly', meta={'reach_days': 1}) }}

select
    min(hour_start_utc) as hour_start_utc,
    series_id,
    min(value_mwh) as lowest_mwh,
    max(value_mwh) as highest_mwh,
    (max(value_mwh, {{ constant('longest_spike_hours') + 1 }}))[-1] as highest_but_spikes_mwh,
from {{ ref('int_corrected_values') }}
group by series_id, hour_start_utc::date
