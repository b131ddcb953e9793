-- Format 2: what dbt has run, checks that explain themselves, and views that older DuckDBs can read.

alter table meta.unfinished_build add column is_partial boolean default false;

-- One row per dbt model of schema main. `project` tells copies of the dbt project apart.
create table meta.models (
    name varchar primary key,
    project varchar,
    is_ledger boolean not null,
    is_current boolean not null
);

insert into meta.models
select view_name, null, true, true
from duckdb_views()
where database_name = current_database() and schema_name = 'main' and view_name in (
    'adjustment_percentiles', 'daily_emissions', 'daily_temperatures', 'data_quality',
    'day_night_carbon', 'emission_factors', 'fuels', 'hourly_balance', 'hourly_carbon',
    'hourly_consumed_mix', 'hourly_country_emissions', 'hourly_emission_flows', 'hourly_emissions',
    'hourly_generation', 'hourly_imbalances', 'hourly_interchange',
    'hourly_interconnection_emissions', 'hourly_origin', 'hourly_solves', 'hourly_values',
    'local_daily_emissions', 'local_monthly_emissions', 'monthly_emissions', 'regions',
    'report_history', 'settings', 'weekly_percentiles', 'year_comparison'
);

-- DuckDB 2 stores `if` as a call to a function that earlier versions do not have.
create macro if not exists main."if"(test, yes, no) as case when test then yes else no end;

-- The same rules as before, each with its own words: DuckDB keeps no name for a constraint.
create table meta.format_1_overrides as from main.overrides;
create or replace table main.overrides (
    kind varchar,
    region varchar,
    field varchar,
    fuel varchar,
    partner varchar,
    start_utc timestamp,
    end_utc timestamp,
    value double,
    other_fuel varchar,
    factor_set varchar,
    pollutant varchar,
    reason varchar,
    check (case
        when kind is null then error('Every override needs a kind.')
        when kind not in (
            'value', 'weight', 'pin', 'minimum', 'maximum',
            'shift', 'flip', 'drop', 'subtract', 'factor'
        ) then error(
            'The kind must be one of value, weight, pin, minimum, maximum, '
            || 'shift, flip, drop, subtract, factor.'
        )
        when field not in (
            'demand', 'generation', 'total_interchange', 'fuel_generation', 'interchange'
        ) then error(
            'The field must be one of demand, generation, total_interchange, '
            || 'fuel_generation, interchange.'
        )
        when not isfinite(value) then error('The value must be a finite number.')
        when end_utc <= start_utc then error('end_utc must be later than start_utc.')
        when kind <> 'factor' and (region is null or field is null)
            then error('Every kind but factor needs a region and a field.')
        when kind not in ('pin', 'flip', 'drop', 'subtract') and value is null
            then error('Every kind but pin, flip, drop and subtract needs a value.')
        when kind = 'weight' and value <= 0 then error('A weight must be above 0.')
        when kind = 'shift' and (value <> round(value) or abs(value) > 24)
            then error('A shift must be whole hours, from -24 to 24.')
        when kind = 'subtract' and other_fuel is null then error('A subtract needs other_fuel.')
        when kind = 'factor' and (fuel is null or factor_set is null or pollutant is null or value < 0)
            then error('A factor needs fuel, factor_set, pollutant and a value of 0 or more.')
        else true
    end)
);
insert into main.overrides
select
    kind, region, field, fuel, partner, start_utc, end_utc, value,
    other_fuel, factor_set, pollutant, reason
from meta.format_1_overrides;
