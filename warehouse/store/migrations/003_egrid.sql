-- Format 3: EPA's eGRID.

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
