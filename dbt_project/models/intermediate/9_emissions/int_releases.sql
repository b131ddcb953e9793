-- What storage gives back, traced to each region that consumes it. It has no rows unless the
-- setting storage_emissions is passed_on.
--
-- The rate of a discharge is the emissions of the last week's charging, over that week's discharge.
-- All storage of a region is one pool. Any other fuel that goes negative, such as hydro with pumps,
-- is a pool of its own. Where storage reports too little charging, the rest is estimated, at the
-- week's mean intensity.

{{ config(materialized='hourly', meta={'reach_days': 'storage_reach_days'}) }}

with pools as (
    select
        fuels.hour_start_utc,
        fuels.hour_start_utc::date as utc_day,
        fuels.region_id,
        if(series.is_storage, fuels.region_id, series_id) as pool_id,
        series.is_storage,
        sum(greatest(-fuels.reconciled_mwh, 0)) as charge_mwh,
        sum(greatest(fuels.reconciled_mwh, 0)) as discharge_mwh,
    from {{ ref('int_reconciled_values') }} as fuels
    inner join {{ ref('int_series') }} as series using (series_id)
    where
        series.fuel is not null and not series.is_unaccounted
        and {{ setting('storage_emissions') == 'passed_on' }}
    group by fuels.hour_start_utc, fuels.region_id, pool_id, series.is_storage
    qualify series.is_storage or max(charge_mwh) over (partition by pool_id) > 0
),

weeks as (
    select
        pool_id,
        utc_day,
        intensities.factor_set,
        intensities.pollutant,
        pools.is_storage,
        sum(sum(pools.charge_mwh * intensities.consumed_kg_per_mwh)) over week as stored_kg,
        sum(sum(pools.charge_mwh)) over week as charged_mwh,
        sum(sum(pools.discharge_mwh)) over week as discharged_mwh,
        avg(avg(intensities.consumed_kg_per_mwh)) over week as mean_kg_per_mwh,
    from pools
    inner join {{ ref('int_intensities') }} as intensities using (hour_start_utc, region_id)
    where {{ in_window('intensities.hour_start_utc') }}
    group by pool_id, utc_day, intensities.factor_set, intensities.pollutant, pools.is_storage
    window week as (
        partition by pool_id, intensities.factor_set, intensities.pollutant order by utc_day
        range interval {{ constant('storage_days') - 1 }} day preceding
    )
),

rates as (
    select
        *,
        is_storage and charged_mwh < {{ constant('least_charged_share') }} * discharged_mwh
            as is_estimated,
        if(is_estimated, discharged_mwh / {{ constant('round_trip_share') }} - charged_mwh, 0)
            as unreported_mwh,
        (stored_kg + unreported_mwh * mean_kg_per_mwh) / greatest(
            discharged_mwh, {{ constant('least_round_trip_share') }} * charged_mwh
        ) as kg_per_mwh,
    from weeks
),

released as (
    select
        pools.hour_start_utc,
        pools.region_id,
        rates.factor_set,
        rates.pollutant,
        sum(pools.discharge_mwh * rates.kg_per_mwh) as released_kg,
        bool_or(rates.is_estimated) as is_estimated,
    from pools
    inner join rates using (pool_id, utc_day)
    where pools.discharge_mwh > 0 and rates.kg_per_mwh > 0
    group by all
),

discharges as (
    select
        discharges.*,
        discharges.released_kg / (hours.generation_mwh + hours.storage_mwh) as kg_per_mwh,
    from released as discharges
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
