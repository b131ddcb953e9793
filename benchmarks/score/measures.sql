-- Each measure gives one number, and is headed by its name and unit. It reads the public marts and:
--   chosen        the rows of hourly_values that the case names
--   chosen_hours  their hours and regions
--   clean         the warehouse of the same reports unspoiled, where the scene has one
--   a record of records.sql

-- mean_value, MWh
select avg(reconciled_mwh) from chosen;

-- highest_value, MWh
select max(reconciled_mwh) from chosen;

-- largest_import, MWh
select max(-reconciled_mwh) from chosen;

-- hours_filled, hours
select count(*) filter (reported_mwh is null and abs(reconciled_mwh) >= 1) from chosen;

-- mean_moved, %
select 100 * abs(sum(reconciled_mwh) / sum(reported_mwh) - 1)
from chosen where reported_mwh is not null;

-- moved, %
select 100 * sum(abs(reconciled_mwh - reported_mwh)) / sum(abs(reported_mwh)) from chosen;

-- replaced, %
select 100 * sum(abs(first_guess_mwh - reported_mwh)) / sum(abs(reported_mwh)) from chosen;

-- agreed_ties_moved, %
-- Ties whose ends agree to 1% over the period.
with agreed as (
    select here.region, here.partner
    from chosen as here
    inner join chosen as there
        on here.hour_start_utc = there.hour_start_utc
        and here.region = there.partner and here.partner = there.region
    group by all
    having sum(abs(here.reported_mwh + there.reported_mwh)) < 0.01 * sum(abs(here.reported_mwh))
)
select 100 * sum(abs(reconciled_mwh - reported_mwh)) / sum(abs(reported_mwh))
from chosen semi join agreed using (region, partner);

-- sound_hours_moved, % of hours
-- Demand that moved by over a tenth, though it is possible and its reports balance to 5%.
with hours as (
    select
        hour_start_utc,
        region,
        sum(reported_mwh) filter (field = 'demand') as demand_mwh,
        sum(reported_mwh) filter (field = 'generation')
        - sum(reported_mwh) filter (field = 'total_interchange') as supply_mwh,
        sum(reconciled_mwh) filter (field = 'demand') as final_mwh,
    from chosen group by all
)
select 100 * avg((abs(final_mwh / demand_mwh - 1) > 0.1)::integer)
from hours inner join possible_demand using (hour_start_utc, region)
where demand_mwh between least_mwh and most_mwh and abs(supply_mwh / demand_mwh - 1) < 0.05;

-- impossible_hours, hours
select count(*) filter (reconciled_mwh not between least_mwh and most_mwh)
from chosen inner join possible_demand using (hour_start_utc, region);

-- from_hours_around, %
-- The worst hour, against the median report of the three hours on each side of the case.
with span as (
    select region, field, min(hour_start_utc) as first_hour, max(hour_start_utc) as last_hour
    from chosen group by all
),
around as (
    select region, field, median(reported_mwh) as around_mwh
    from hourly_values inner join span using (region, field)
    where hour_start_utc between first_hour - interval 3 hour and last_hour + interval 3 hour
        and hour_start_utc not between first_hour and last_hour
    group by all
)
select 100 * max(abs(reconciled_mwh / around_mwh - 1))
from chosen inner join around using (region, field);

-- from_balance, %
-- The worst month's total interchange, against reported generation less reported demand.
with months as (
    select
        sum(reconciled_mwh) filter (field = 'total_interchange') as interchange_mwh,
        sum(case field when 'generation' then reported_mwh when 'demand' then -reported_mwh end)
            as balance_mwh,
    from chosen group by region, date_trunc('month', hour_start_utc)
)
select 100 * max(abs(interchange_mwh / balance_mwh - 1)) from months;

-- from_demand_forecast, %
select 100 * sum(abs(reconciled_mwh - record_mwh)) / sum(record_mwh)
from chosen inner join demand_forecast using (hour_start_utc, region);

-- fault_left, %
-- With the day-ahead forecast as the truth, so that its own error counts as left.
select 100 * sum(abs(reconciled_mwh - record_mwh)) / sum(abs(reported_mwh - record_mwh))
from chosen inner join demand_forecast using (hour_start_utc, region)
where reported_mwh is not null;

-- from_ieso_meter, MWh
select avg(abs(reconciled_mwh - record_mwh))
from chosen inner join ieso_ties using (hour_start_utc, region, partner);

-- from_caiso_load, MWh
-- In the worst calendar year.
select max(distance_mwh) from (
    select avg(abs(reconciled_mwh - record_mwh)) as distance_mwh
    from chosen inner join caiso_load using (hour_start_utc, region, field)
    group by year(hour_start_utc)
);

-- from_caiso_hourly_gas, MWh
select avg(abs(reconciled_mwh - record_mwh))
from chosen inner join caiso_hourly_gas using (hour_start_utc, region);

-- from_caiso_daily_gas, %
with days as (
    select
        timezone('America/Los_Angeles', timezone('UTC', hour_start_utc))::date as pacific_date,
        avg(reconciled_mwh) as mean_mwh,
    from chosen group by all having count(reconciled_mwh) >= 23
)
select 100 * sum(abs(mean_mwh - record_mwh)) / sum(record_mwh)
from days inner join caiso_daily_gas using (pacific_date);

-- from_revised_reports, %
select 100 * sum(abs(reconciled_mwh - record_mwh)) / sum(abs(record_mwh))
from chosen inner join revised_reports using (hour_start_utc, region, fuel);

-- taken_as_reported, % of values
select 100 * avg((status = 'reported')::integer) from chosen;

-- final_hours, % of hours
select 100 * avg((not is_provisional)::integer)
from hourly_balance semi join chosen_hours using (hour_start_utc, region);

-- repaired_above_highest, %
-- The most by which a repair exceeds the highest sound report of its series.
with series as (
    select
        max(first_guess_mwh) filter (status in ('repaired', 'reconstructed')) as repaired_mwh,
        max(first_guess_mwh) filter (status in ('reported', 'corrected')) as highest_mwh,
    from chosen group by region, field, fuel, partner
)
select 100 * greatest(0, max(repaired_mwh / highest_mwh - 1)) from series where highest_mwh > 0;

-- repairs, findings
select count(*) from data_quality as findings
where is_repaired and exists (from chosen where is_about(findings, chosen));

-- major_clock_shifts, findings
select count(*) from data_quality as findings
where finding = 'clock_shift' and severity = 'major'
    and exists (from chosen where is_about(findings, chosen));

-- under_major_finding, % of values
-- A wrong clock is a finding about something else.
select 100 * avg(exists (
    from data_quality as findings
    where severity = 'major' and finding <> 'clock_shift' and is_about(findings, chosen)
)::integer)
from chosen;

-- silent_zeros, hours
-- Reports of zero that stay zero, with no major finding.
select count(*) from chosen
where reported_mwh = 0 and reconciled_mwh < 10 and not exists (
    from data_quality as findings where severity = 'major' and is_about(findings, chosen)
);

-- supply_from_partner, %
select 100 * sum(coalesce(origins.share, 0) * balance.demand_mwh) / sum(balance.demand_mwh)
from chosen
inner join hourly_balance as balance using (hour_start_utc, region)
left join hourly_origin as origins
    on chosen.hour_start_utc = origins.hour_start_utc
    and chosen.region = origins.region and chosen.partner = origins.origin_region;

-- intensity, kg/MWh
select avg(consumed_kg_per_mwh)
from hourly_carbon semi join chosen_hours using (hour_start_utc, region);

-- carbon_free_share, %
select 100 * avg(consumed_carbon_free_share)
from hourly_clean_shares semi join chosen_hours using (hour_start_utc, region);

-- intensity_from_hours_around, %
-- The worst hour, against the median of the other hours within four of it.
with others as (from hourly_carbon anti join chosen_hours using (hour_start_utc, region)),
hours as (
    select abs(any_value(own.consumed_kg_per_mwh) / median(others.consumed_kg_per_mwh) - 1) as off
    from (from hourly_carbon semi join chosen_hours using (hour_start_utc, region)) as own
    inner join others
        on own.region = others.region
        and others.hour_start_utc between own.hour_start_utc - interval 4 hour
        and own.hour_start_utc + interval 4 hour
    group by own.region, own.hour_start_utc
)
select 100 * max(off) from hours;

-- intensity_from_days_around, %
-- The mean hour, against the same hour of the day before and the day after.
with hours as (
    select abs(any_value(own.consumed_kg_per_mwh) / avg(others.consumed_kg_per_mwh) - 1) as off
    from (from hourly_carbon semi join chosen_hours using (hour_start_utc, region)) as own
    cross join (values (-1), (1)) as offsets (days)
    inner join hourly_carbon as others
        on own.region = others.region and own.hour_start_utc + to_days(days) = others.hour_start_utc
    group by own.region, own.hour_start_utc
)
select 100 * avg(off) from hours;

-- noon_over_night, ratio
-- Intensity from 10:00 to 15:00 over that from 00:00 to 05:00, local time.
with hours as (
    select hour(timezone(time_zone, timezone('UTC', hour_start_utc))) as clock, consumed_kg_per_mwh
    from hourly_carbon
    semi join chosen_hours using (hour_start_utc, region)
    inner join regions using (region)
)
select avg(consumed_kg_per_mwh) filter (clock between 10 and 14)
    / avg(consumed_kg_per_mwh) filter (clock < 5)
from hours;

-- intensity_from_clean, %
-- An hour that has lost its intensity counts as wholly wrong.
select 100 * sum(abs(coalesce(own.consumed_kg_per_mwh, 0) - truth.consumed_kg_per_mwh))
    / sum(truth.consumed_kg_per_mwh)
from chosen_hours
inner join clean.hourly_carbon as truth using (hour_start_utc, region)
left join hourly_carbon as own using (hour_start_utc, region);

-- newest_day_error, %
-- The mean error of intensity in the hours that have a report of demand, and of nothing else.
with hours as (
    select hour_start_utc, region from chosen
    group by all having bool_and(field = 'demand') filter (reported_mwh is not null)
)
select 100 * avg(abs(coalesce(own.consumed_kg_per_mwh, 0) / truth.consumed_kg_per_mwh - 1))
from hours
inner join clean.hourly_carbon as truth using (hour_start_utc, region)
left join hourly_carbon as own using (hour_start_utc, region)
where truth.consumed_kg_per_mwh > 0;

-- in_band, % of hours
-- The hours with guessed fuels whose final intensity lies within the band that they were given.
select 100 * avg(
    (truth.consumed_kg_per_mwh between own.low_kg_per_mwh and own.high_kg_per_mwh)::integer
)
from (
    select hour_start_utc, region from chosen group by all
    having bool_or(fuel is not null and status in ('missing', 'repeated'))
        and not bool_or(fuel is not null and status in ('reported', 'corrected') and reported_mwh > 100)
)
inner join clean.hourly_carbon as truth using (hour_start_utc, region)
inner join hourly_carbon as own using (hour_start_utc, region)
where not truth.is_provisional;

-- band_width, %
select 100 * avg((high_kg_per_mwh - low_kg_per_mwh) / consumed_kg_per_mwh)
from hourly_carbon semi join chosen_hours using (hour_start_utc, region);

-- untraced, % of supply
select 100 * avg(untraced_share)
from hourly_carbon semi join chosen_hours using (hour_start_utc, region);

-- from_clean, %
select 100 * sum(abs(coalesce(chosen.reconciled_mwh, 0) - truth.reconciled_mwh))
    / sum(abs(truth.reconciled_mwh))
from chosen
inner join clean.hourly_values as truth
    on chosen.hour_start_utc = truth.hour_start_utc
    and chosen.region = truth.region and chosen.field = truth.field
    and chosen.fuel is not distinct from truth.fuel
    and chosen.partner is not distinct from truth.partner;

-- trial_share, %
-- In a scene of trials, `chosen` has the figure that the case names.
select max(figure) from chosen;

-- trial_ratio, ratio
select max(figure) from chosen;
