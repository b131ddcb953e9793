-- Each value that a correction or a repair changes. A faulty series' row has the evidence against
-- it.

{{ config(
    materialized='hourly',
    meta={'reach_days': 'repair_reach_days', 'ahead_days': 'repair_ahead_days'},
) }}

with mended as (
    select
        * exclude (region_id, reference_id) replace (
            round(factor, 6) as factor, round(change_mwh, 3) as change_mwh
        )
    from {{ ref('int_repaired_series') }}
    where abs(change_mwh) > 0
    union all by name
    select * from {{ ref('int_repaired_totals') }}
    union all by name
    select * from {{ ref('int_double_counts') }}
),

rounded as (
    select * replace (round(value_mwh, 3) + 0 as value_mwh) from mended
    qualify row_number() over (
        partition by hour_start_utc, series_id order by repair is distinct from 'counted_twice'
    ) = 1
)

{{ superseded(ref('int_corrections'), 'rounded') }}
