-- Each hour in which an equation is off, or a report is unusable. A sum that is off only by a
-- wrong total is the same fault as the imbalance.

with totals as (
    select * from {{ ref('int_measured_totals') }}
),

sums as (
    unpivot (
        select
            hour_start_utc,
            region_id,
            greatest(
                {{ constant('least_residual_mwh') }},
                {{ constant('flawed_share') }} * greatest(demand_mwh, generation_mwh)
            )
                as tolerance_mwh,
            imbalance_mwh as imbalance,
            case
                when
                    not coalesce(abs(fuel_residual_mwh + imbalance_mwh) <= tolerance_mwh / 2, false)
                    then fuel_residual_mwh
            end as fuels_do_not_add_up,
            case
                when not coalesce(abs(tie_residual_mwh - imbalance_mwh) <= tolerance_mwh / 2, false)
                    then tie_residual_mwh
            end as ties_do_not_add_up,
        from totals
    ) on imbalance, fuels_do_not_add_up, ties_do_not_add_up into name finding value size_mwh
),

inputs as not materialized (
    select * from {{ ref('int_program_inputs') }}
    where {{ in_window() }}
),

-- A tie that both ends measured stands once, under the code that sorts first.
ties as (
    select
        inputs.hour_start_utc,
        arg_min(series_id, series.region) as series_id,
        sum(inputs.first_guess_mwh) as size_mwh,
        max(abs(inputs.first_guess_mwh)) as flow_mwh,
    from inputs
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.field = 'interchange' and {{ is_measured('inputs.status') }}
    group by inputs.hour_start_utc, least(series_id, series.mirror_id)
    having count(*) = 2
),

-- A day's mean, as the operator's clock may differ.
feeds as (
    select
        hour_start_utc,
        series_id,
        avg(early.value_mwh - inputs.first_guess_mwh)
            over (partition by series_id, hour_start_utc::date) as size_mwh,
        avg(abs(inputs.first_guess_mwh)) over (partition by series_id, hour_start_utc::date)
            as mean_mwh,
    from {{ ref('int_early_reports') }} as early
    inner join inputs using (hour_start_utc, series_id)
    where {{ is_measured('inputs.status') }} and inputs.status <> 'early'
),

-- The most that the plants which price a region's `other` can give.
other_plants as (
    select
        series.series_id,
        mixes.start_utc,
        mixes.end_utc,
        {{ constant('most_fleet_times') }} * sum(mixes.generation_mwh) / 8760 as most_mwh,
    from {{ ref('int_other_mixes') }} as mixes
    inner join {{ ref('int_series') }} as series using (region)
    where series.stands_for_unreported and mixes.share is not null
    group by all
),

unknown_codes as (
    select
        series.series_id,
        if(series.fuel is null, 'unknown_region', 'unknown_fuel') as finding,
    from {{ ref('int_series') }} as series
    inner join {{ ref('int_regions') }} as regions on series.region = regions.region
    where
        (series.field = 'generation' and not regions.is_known)
        or series.fuel not in (select fuels.fuel from {{ ref('shipped_fuels') }} as fuels)
)

select
    hour_start_utc,
    finding,
    region_id as series_id,
    size_mwh,
from sums
where abs(size_mwh) > tolerance_mwh
union all
select
    hour_start_utc,
    'ties_disagree' as finding,
    series_id,
    size_mwh,
from ties
where
    abs(size_mwh)
    > greatest({{ constant('least_residual_mwh') }}, {{ constant('disputed_share') }} * flow_mwh)
union all
select
    hour_start_utc,
    'feed_differs' as finding,
    series_id,
    size_mwh,
from feeds
where
    abs(size_mwh)
    > greatest({{ constant('least_notable_mwh') }}, {{ constant('notable_share') }} * mean_mwh)
union all
select
    hour_start_utc,
    'unaccounted' as finding,
    region_id as series_id,
    unaccounted_mwh as size_mwh,
from {{ ref('int_region_hours') }}
where
    {{ in_window() }} and abs(size_mwh) > greatest(
        {{ constant('least_residual_mwh') }},
        {{ constant('flawed_share') }} * greatest(demand_mwh, generation_mwh)
    )
union all
select
    hour_start_utc,
    if(status = 'missing', 'gap', status::varchar) as finding,
    series_id,
    first_guess_mwh - coalesce(replaced_mwh, 0) as size_mwh,
from inputs
where status in ('missing', 'out_of_limits', 'outlier', 'stuck', 'repeated', 'zero_run')
union all
select
    inputs.hour_start_utc,
    unknown_codes.finding,
    series_id,
    inputs.first_guess_mwh as size_mwh,
from inputs
inner join unknown_codes using (series_id)
union all
select
    inputs.hour_start_utc,
    'other_beyond_plants' as finding,
    series_id,
    inputs.first_guess_mwh - other_plants.most_mwh as size_mwh,
from inputs
inner join other_plants using (series_id)
where
    {{ in_period('inputs.hour_start_utc', 'other_plants') }} and {{ is_measured('inputs.status') }}
    and size_mwh > {{ constant('least_notable_mwh') }}
