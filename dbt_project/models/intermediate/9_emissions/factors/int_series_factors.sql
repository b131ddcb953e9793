-- The emission factor of each region's fuels, in periods that do not overlap. A factor for the fuel
-- itself comes first, then one for its stand-in (`factor_fuel`), then one for `unknown`. Among
-- those, a regional factor beats a general one, the user's a shipped one, and a short period a long
-- one.

with fuels as (
    select
        series.series_id,
        series.region,
        series.is_storage,
        [series.fuel, known.factor_fuel, unknown.fuel] as fallback_fuels,
    from {{ ref('int_series') }} as series
    left join {{ ref('shipped_fuels') }} as known on series.fuel = known.fuel
    inner join {{ ref('shipped_fuels') }} as unknown on unknown.stands_for_unknown
    where series.fuel is not null
),

candidates as (
    select
        fuels.series_id,
        factors.measure_id,
        factors.kg_per_mwh,
        coalesce(factors.start_utc, timestamp '0001-01-01') as start_utc,
        coalesce(factors.end_utc, timestamp '9999-01-01') as end_utc,
        list_position(fuels.fallback_fuels, factors.fuel) as fuel_distance,
        factors.region is null as is_general,
        not factors.is_override as is_shipped,
    from fuels
    inner join {{ ref('int_factors') }} as factors
        on
            list_contains(fuels.fallback_fuels, factors.fuel)
            and coalesce(fuels.region = factors.region, true)
    -- Storage never falls back on the factor of `unknown`. Without one of its own it emits nothing.
    where not (fuels.is_storage and fuel_distance = 3)
),

edges as (
    select
        series_id,
        timestamp '0001-01-01' as start_utc,
    from fuels
    union
    select
        series_id,
        unnest([start_utc, end_utc]) as start_utc,
    from candidates
),

spans as (
    select
        *,
        lead(start_utc, 1, timestamp '9999-01-01')
            over (partition by series_id order by start_utc)
            as end_utc,
    from edges
    qualify start_utc < end_utc
),

measures as (
    select distinct measure_id from {{ ref('int_factors') }}
),

periods as (
    select * from spans
    inner join fuels using (series_id)
    cross join measures
)

select
    periods.series_id,
    periods.measure_id,
    periods.start_utc,
    periods.end_utc,
    coalesce(
        arg_min(candidates.kg_per_mwh, (
            candidates.fuel_distance, candidates.is_general, candidates.is_shipped,
            candidates.end_utc - candidates.start_utc, candidates.kg_per_mwh
        )),
        case when any_value(periods.is_storage) then 0 end
    ) as kg_per_mwh,
from periods
left join candidates
    on
        periods.series_id = candidates.series_id
        and periods.measure_id = candidates.measure_id
        and periods.start_utc >= candidates.start_utc
        and periods.start_utc < candidates.end_utc
group by periods.series_id, periods.measure_id, periods.start_utc, periods.end_utc
