-- Each screened value beside what each of its two equations implies that it should be. The fuels
-- count as one value, under the id of their region. A sum that lacks one of its parts is unknown.

{{ config(meta={'once_per_batch': true}) }}

with screened as not materialized (
    select
        screened.hour_start_utc,
        screened.value_mwh,
        series.*,
    from ({{ amended(ref('int_reports'), ref('int_screened')) }}) as screened
    inner join {{ ref('int_series') }} as series using (series_id)
    where screened.value_mwh is not null
),

sums as (
    select
        hour_start_utc,
        region_id,
        {{ region_totals('value_mwh') }},
        count(fuel) as fuel_count,
        count(mirror_id) as tie_count,
    from screened
    group by all
),

counted as (
    select * replace (
        fuel_count = max(fuel_count) over same_day as has_all_fuels,
        tie_count = max(tie_count) over same_day as has_all_ties
    ) from sums
    window same_day as (partition by region_id, hour_start_utc::date)
),

totals as (
    select
        *,
        case when not has_stand_in then imbalance_mwh end as own_imbalance_mwh,
    from ({{ with_residuals('counted') }})
),

mirrors as (
    select * from screened
    where mirror_id is not null
),

implied as (
    select
        totals.hour_start_utc,
        series.series_id,
        series.field,
        case series.field
            when 'demand'
                then (
                    demand_mwh, demand_mwh - own_imbalance_mwh, all_fuels_mwh - all_ties_mwh
                )
            when 'generation'
                then (
                    generation_mwh, generation_mwh + own_imbalance_mwh, all_fuels_mwh
                )
            else (total_interchange_mwh, total_interchange_mwh - own_imbalance_mwh, all_ties_mwh)
        end as figures,
    from totals
    inner join {{ ref('int_series') }} as series
        on totals.region_id = series.region_id and series.fuel is null and series.partner is null
    union all
    select
        hour_start_utc,
        region_id as series_id,
        {{ as_field("'fuel_generation'") }} as field,
        (all_fuels_mwh, generation_mwh, demand_mwh + total_interchange_mwh) as figures,
    from totals
    union all
    -- A tie, and a fuel that is negative and no storage.
    select
        parts.hour_start_utc,
        parts.series_id,
        parts.field,
        (parts.value_mwh, -mirrors.value_mwh, parts.value_mwh + if(
            parts.field = 'interchange', tie_residual_mwh, fuel_residual_mwh
        )) as figures,
    from screened as parts
    inner join totals
        on parts.hour_start_utc = totals.hour_start_utc and parts.region_id = totals.region_id
    left join mirrors
        on parts.hour_start_utc = mirrors.hour_start_utc and parts.mirror_id = mirrors.series_id
    where
        parts.field = 'interchange'
        or (parts.field = 'fuel_generation' and parts.value_mwh < 0 and not parts.is_storage)
)

select
    hour_start_utc,
    series_id,
    field,
    figures[1] as value_mwh,
    coalesce(figures[2], figures[3]) as first_implied_mwh,
    figures[3] as second_implied_mwh,
from implied
where figures[1] is not null
