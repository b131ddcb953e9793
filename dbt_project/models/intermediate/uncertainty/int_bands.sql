-- Each region's error follows its power into the regions that import it, as does its untraced
-- energy. Of a region's supply, another takes the same part as it does of its generation.

{{ config(materialized='hourly', meta={'reach_days': 'band_reach_days', 'ahead_days': 1}) }}

with origins as not materialized (
    select * from {{ ref('int_origins') }}
    where {{ near_batch('hour_start_utc', 0) }}
),

own as (
    select * from origins
    where region_id = origin_id
),

errors as (
    select
        errors.*,
        own.share as own_share,
    from {{ ref('int_local_errors') }} as errors
    left join own using (hour_start_utc, region_id)
),

parts as (
    select
        origins.hour_start_utc,
        origins.region_id,
        errors.error_kg_per_mwh,
        errors.untraced_share,
        least(origins.share / errors.own_share, 1) as part,
    from origins
    inner join errors
        on origins.hour_start_utc = errors.hour_start_utc and origins.origin_id = errors.region_id
    where origins.region_id <> origins.origin_id
    union all by name
    select
        * exclude (own_share),
        1 as part,
    from errors
)

select
    hour_start_utc,
    region_id,
    round(sqrt(sum((part * error_kg_per_mwh) * (part * error_kg_per_mwh))), 4) as error_kg_per_mwh,
    round(least(sum(part * untraced_share), 1), 6) as untraced_share,
from parts
group by all
