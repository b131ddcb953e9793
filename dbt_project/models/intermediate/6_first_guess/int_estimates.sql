-- Each first guess that is ours and not a report: gaps, rejected values and missing fields.

{{ config(materialized='hourly', meta={'reach_days': 'guess_reach_days'}) }}

with totals as (
    select * from {{ ref('int_completed_totals') }}
),

series as (
    select * from {{ ref('int_series') }}
),

unmeasured as (
    select * from {{ ref('int_filled_values') }}
    where not {{ is_measured('status') }} or status = 'early'
),

inferred_totals as (
    select
        totals.hour_start_utc,
        series.series_id,
        case series.field
            when 'demand' then totals.inferred_demand_mwh
            when 'generation' then totals.inferred_generation_mwh
            when 'total_interchange' then totals.inferred_interchange_mwh
        end as value_mwh,
    from totals
    inner join series
        on totals.region_id = series.region_id and series.fuel is null and series.partner is null
    where value_mwh is not null
),

fuel_hours as (
    select distinct hour_start_utc from totals
    where has_fuels
),

stand_ins as (
    select
        totals.hour_start_utc,
        series.series_id,
        totals.unexplained_generation_mwh * mixes.share as value_mwh,
        'inferred' as status,
        mixes.share as stand_in_share,
    from totals
    semi join fuel_hours using (hour_start_utc)
    inner join series on totals.region_id = series.region_id
    inner join {{ ref('int_stand_in_fuels') }} as mixes
        on series.region = mixes.region and series.fuel = mixes.fuel
    where
        totals.unexplained_generation_mwh is not null
        and {{ in_period('totals.hour_start_utc', 'mixes') }}
),

estimates as (
    select * from unmeasured
    where value_mwh is not null
    union all by name
    select * from {{ ref('int_completed_parts') }}
    union all by name
    select
        inferred_totals.*,
        coalesce(unmeasured.status, 'inferred') as status,
    from inferred_totals
    left join unmeasured using (hour_start_utc, series_id)
),

combined as (
    select * from estimates
    anti join stand_ins using (hour_start_utc, series_id)
    union all by name
    select * from stand_ins
),

-- How far a guessed fuel may be moved: a little beyond what it has done on the days in reach.
ceilings as (
    select
        series_id,
        guessed.utc_day,
        {{ constant('most_seen_times') }}
        * max(greatest(days.highest_but_spikes_mwh, -days.lowest_mwh))
            as most_mwh,
    from (
        select distinct
            series_id,
            hour_start_utc::date as utc_day,
        from unmeasured
        inner join series using (series_id)
        where series.fuel is not null and {{ is_robust() }}
    ) as guessed
    inner join {{ ref('int_daily_values') }} as days using (series_id)
    where
        abs(guessed.utc_day - days.hour_start_utc::date) <= {{ setting('guess_reach_days') }}
        and {{ in_window('days.hour_start_utc') }}
    group by all
)

select
    -- Adding 0 turns a negative zero into a plain one.
    combined.* replace (round(combined.value_mwh, 6) + 0 as value_mwh),
    round(ceilings.most_mwh, 3) as most_mwh,
from combined
left join ceilings
    on combined.series_id = ceilings.series_id and combined.hour_start_utc::date = ceilings.utc_day
