-- Format 3: EPA's eGRID, demand forecasts and early reports.

-- One row per plant and year. A row that `is_total` is a region's plants of one category.
create table raw.egrid_plants (
    year integer not null,
    is_total boolean not null,
    region varchar not null,
    category varchar not null,
    primary_fuel varchar,
    capacity_mw double,
    generation_mwh double,
    co2_kg double,
    ch4_kg double,
    n2o_kg double,
    nox_kg double,
    so2_kg double,
    load_id integer not null
);

-- One row per interconnection and year.
create table raw.egrid_losses (
    year integer not null,
    interconnection varchar not null,
    loss_share double not null,
    load_id integer not null
);

-- The newest day-ahead forecast of each region's demand. It is no report, and covers no hour.
create table raw.demand_forecasts (
    hour_start_utc timestamp not null,
    region varchar not null,
    value_mwh double not null,
    load_id integer not null
);

-- What operators published ahead of their reports, by their own clocks.
create table raw.early_reports (
    hour_start_utc timestamp not null,
    region varchar not null,
    field varchar not null,
    fuel varchar,
    partner varchar,
    value_mwh double not null,
    load_id integer not null
);

-- What a later load replaced in each of those four tables, as raw.superseded_reports has it.
create table raw.superseded_egrid_plants as
select
    *,
    0 as superseded_by_load_id
from raw.egrid_plants;

create table raw.superseded_egrid_losses as
select
    *,
    0 as superseded_by_load_id
from raw.egrid_losses;

create table raw.superseded_demand_forecasts as
select
    *,
    0 as superseded_by_load_id
from raw.demand_forecasts;

create table raw.superseded_early_reports as
select
    *,
    0 as superseded_by_load_id
from raw.early_reports;

-- How the last request to each operator's feed went. `problem` is null if it went well.
create table meta.feeds (
    region varchar primary key,
    asked_at_utc timestamp not null,
    problem varchar
);
