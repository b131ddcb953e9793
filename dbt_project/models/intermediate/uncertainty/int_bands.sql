-- Each region's error follows its power into the regions that import it, as does its untraced
-- energy. Of a region's supply, another takes the same part as it does of its generation.

{{ config(materialized='hourly', meta={'reach_days': 'band_reach_days', 'ahead_days': 1}) }}

with origins as (
    select
        *,
        max(if(region_id = origin_id, share, null)) over (partition by hour_start_utc, origin_id)
            as own_share,
    from {{ ref('int_origins') }}
    where {{ near_batch('hour_start_utc', 0) }}
),

parts as (
    select
        hour_start_utc,
        region_id,
        origin_id,
        least(share / own_share, 1) as part,
    from origins
    where region_id <> origin_id
    union all
    select
        hour_start_utc,
        region_id,
        region_id as origin_id,
        1 as part,
    from {{ ref('int_local_errors') }}
)

select
    parts.hour_start_utc,
    parts.region_id,
    round(sqrt(sum((parts.part * errors.error_kg_per_mwh) ** 2)), 4) as error_kg_per_mwh,
    round(least(sum(parts.part * errors.untraced_share), 1), 6) as untraced_share,
from parts
inner join {{ ref('int_local_errors') }} as errors
    on parts.hour_start_utc = errors.hour_start_utc and parts.origin_id = errors.region_id
group by all
