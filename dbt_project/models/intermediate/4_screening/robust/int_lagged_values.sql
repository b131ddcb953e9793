-- Each value beside those before and after it, and that of the day before.

{{ config(meta={'once_per_batch': true}) }}

select
    hour_start_utc,
    hour_start_utc::date as utc_day,
    series_id,
    value_mwh,
    -- A reconstructed value is no report, and holds still at its cap.
    is_trusted or status = 'reconstructed' as is_trusted,
    {% for name, steps in [('previous_mwh', 1), ('next_mwh', -1), ('day_before_mwh', 24)] %}
        case
            when
                lag(hour_start_utc, {{ steps }}) over in_order
                = hour_start_utc - to_hours({{ steps }})
                then lag(value_mwh, {{ steps }}) over in_order
        end as {{ name }},
    {% endfor %}
from {{ ref('int_limited_values') }}
where value_mwh is not null and {{ near_batch('hour_start_utc', anomaly_reach_days()) }}
window in_order as (partition by series_id order by hour_start_utc)
