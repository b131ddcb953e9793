-- What was wrong in each region's reports, and in each tie's, in a mean hour: how far they are from
-- the reconciled values. Foreign regions report nothing. One row, so that hourly_values is read once.

with foreign_regions as (
    select region from regions where is_foreign
),

series as materialized (
    select
        region as reporter,
        field,
        coalesce(fuel, partner) as part,
        count(*) as hours,
        sum(abs(reported_mwh - reconciled_mwh)) as wrong_mwh,
        sum(greatest(abs(reported_mwh), abs(reconciled_mwh))) as size_mwh,
        avg(abs(reconciled_mwh)) as mean_mwh,
    from hourly_values
    where hour_start_utc >= $start and hour_start_utc < $end
        and reported_mwh is not null and reconciled_mwh is not null
    group by all
),

estimates as (
    select
        region,
        count(*) as hours,
        avg(estimated_share) as estimated_share,
        bool_or(is_provisional) as is_provisional,
    from hourly_balance
    anti join foreign_regions using (region)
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

findings as materialized (
    select
        * exclude (start_utc, end_utc),
        epoch_ms(start_utc) as start,
        epoch_ms(end_utc) as "end",
    -- A copy that an earlier release published has no severity.
    from (from data_quality union all by name select '' as severity where false)
    where coalesce(start_utc < $end and end_utc > $start, true)
),

-- As on a region's page, a tie whose ends disagree is a finding of both.
counts as (
    select
        unnest(if(finding = 'ties_disagree', [region, partner], [region])) as region,
        coalesce(severity = 'major', false) as is_major,
    from findings
),

by_region as (
    select
        region,
        sum(wrong_mwh / estimates.hours) as error_mwh,
        case when max(mean_mwh) >= $least_mwh then sum(wrong_mwh) / sum(size_mwh) end as error_share,
        arg_max(concat_ws(':', field, part), (wrong_mwh, field, part)) as worst_series,
        band_kg_per_mwh,
        untraced_share,
        estimated_share,
        is_provisional,
        (select count(*) from counts where counts.region = estimates.region) as findings,
        (select count(*) from counts where counts.region = estimates.region and is_major)
            as major_findings,
    from estimates
    inner join series on estimates.region = series.reporter
    left join bands using (region)
    group by estimates.region, band_kg_per_mwh, untraced_share, estimated_share, is_provisional
),

by_tie as (
    select
        least(reporter, part) as region,
        greatest(reporter, part) as partner,
        sum(wrong_mwh / hours) as error_mwh,
        case when max(mean_mwh) >= $least_mwh then sum(wrong_mwh) / sum(size_mwh) end as error_share,
        sum(wrong_mwh / hours) filter (reporter < part) as region_error_mwh,
        sum(wrong_mwh / hours) filter (reporter > part) as partner_error_mwh,
        avg(mean_mwh) as flow_mwh,
    from series
    where field = 'interchange' and part not in (select * from foreign_regions)
    group by all
),

major as (
    select * from findings where severity = 'major'
    order by abs(size_mwh) * hours desc nulls last, start asc, region asc, finding asc
    limit 200
)

select
    (select coalesce(list(by_region order by region), []) from by_region) as regions,
    (select coalesce(list(by_tie order by region, partner), []) from by_tie) as ties,
    (select coalesce(list(major order by abs(size_mwh) * hours desc nulls last), []) from major) as major,
    (select count(*) from findings where severity = 'major') as major_count,
