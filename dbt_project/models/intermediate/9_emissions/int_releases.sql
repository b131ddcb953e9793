-- What storage gives back, traced to each region that consumes it. It has no rows unless the
-- setting storage_emissions is passed_on.

{{ config(materialized='hourly', meta={'reach_days': 'storage_reach_days'}) }}

with discharges as (
    select
        discharges.*,
        discharges.released_kg / (hours.generation_mwh + hours.storage_mwh) as kg_per_mwh,
    from {{ ref('int_discharges') }} as discharges
    inner join {{ ref('int_region_hours') }} as hours using (hour_start_utc, region_id)
    where {{ in_window('hours.hour_start_utc') }}
)

select
    origins.hour_start_utc,
    origins.region_id,
    discharges.factor_set,
    discharges.pollutant,
    round(sum(discharges.released_kg) filter (origins.region_id = origins.origin_id), 6)
        as released_kg,
    round(sum(origins.share * discharges.kg_per_mwh), 9) as released_kg_per_mwh,
    bool_or(discharges.is_estimated and origins.region_id = origins.origin_id) as is_estimated,
from {{ ref('int_origins') }} as origins
inner join discharges
    on
        origins.hour_start_utc = discharges.hour_start_utc
        and origins.origin_id = discharges.region_id
where {{ in_window('origins.hour_start_utc') }}
group by all
