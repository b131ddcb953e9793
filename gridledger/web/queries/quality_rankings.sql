-- How far each region's values, and each tie's two reports, were moved in a mean hour.
-- One row of two lists, so that hourly_values is read once.

with series as materialized (
    select
        region as reporter,
        field,
        partner as other,
        count(adjustment_mwh) as hours,
        sum(abs(adjustment_mwh)) as moved_mwh,
        sum(greatest(abs(first_guess_mwh), abs(reconciled_mwh))) as size_mwh,
        avg(abs(reconciled_mwh)) as mean_mwh,
    from hourly_values
    where hour_start_utc >= $start and hour_start_utc < $end and adjustment_mwh is not null
    group by all
),

estimates as (
    select
        region,
        count(*) as hours,
        avg(estimated_share) as estimated_share,
        bool_or(is_provisional) as is_provisional,
    from hourly_balance
    where hour_start_utc >= $start and hour_start_utc < $end
    group by region
),

bands as (
    select
        region,
        avg(high_kg_per_mwh - low_kg_per_mwh) / 2 as band_kg_per_mwh,
        avg(untraced_share) as untraced_share,
    -- A copy that an earlier release published has no band.
    from (
        from hourly_carbon union all by name
        select 0.0 as low_kg_per_mwh, 0.0 as high_kg_per_mwh, 0.0 as untraced_share where false
    )
    where hour_start_utc >= $start and hour_start_utc < $end
    group by region
),

findings as (
    select region, count(*) as findings from data_quality
    where start_utc < $end and end_utc > $start
    group by region
),

by_region as (
    select
        region,
        sum(moved_mwh / estimates.hours) as adjusted_mwh,
        sum(moved_mwh) / nullif(sum(size_mwh), 0) as adjusted_share,
        sum(moved_mwh / estimates.hours) filter (field = 'demand') as demand_adjusted_mwh,
        sum(moved_mwh / estimates.hours)
        filter (field in ('generation', 'fuel_generation')) as generation_adjusted_mwh,
        sum(moved_mwh / estimates.hours)
        filter (field in ('total_interchange', 'interchange')) as trade_adjusted_mwh,
        band_kg_per_mwh,
        untraced_share,
        estimated_share,
        is_provisional,
        coalesce(findings.findings, 0) as findings,
    from estimates
    inner join series on estimates.region = series.reporter
    left join bands using (region)
    left join findings using (region)
    group by all
),

by_tie as (
    select
        least(reporter, other) as region,
        greatest(reporter, other) as partner,
        sum(moved_mwh / hours) as adjusted_mwh,
        sum(moved_mwh) / nullif(sum(size_mwh), 0) as adjusted_share,
        sum(moved_mwh / hours) filter (reporter < other) as region_adjusted_mwh,
        sum(moved_mwh / hours) filter (reporter > other) as partner_adjusted_mwh,
        avg(mean_mwh) as flow_mwh,
    from series
    where field = 'interchange'
    group by all
)

select
    (select coalesce(list(by_region order by region), []) from by_region) as regions,
    (select coalesce(list(by_tie order by region, partner), []) from by_tie) as ties,
