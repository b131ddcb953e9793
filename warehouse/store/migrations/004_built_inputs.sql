-- Format 4: what the last whole build was made from, what loads brought again, and subregions.

-- The rows of staging.stg_meta__inputs when that build ended. None if an earlier release made it.
create table meta.built_inputs (
    input varchar not null,
    key varchar,
    value varchar
);

-- Rows that a load brought and that were stored already: those of each of `series`, in each hour
-- from the first to the last. If the load that stored them is taken back, they pass to this one.
-- A load that changed nothing enters raw.loads only then, so its own columns are here too.
create table raw.repeats (
    load_id integer not null,
    source varchar not null,
    format varchar not null,
    loaded_at_utc timestamp not null,
    is_simulated boolean not null,
    raw_table varchar not null,
    first_hour_utc timestamp not null,
    last_hour_utc timestamp not null,
    series varchar[] not null
);

-- eGRID's total output rates: one row per subregion and year.
create table raw.egrid_subregions (
    year integer not null,
    subregion varchar not null,
    co2_kg_per_mwh double not null,
    ch4_kg_per_mwh double not null,
    n2o_kg_per_mwh double not null,
    load_id integer not null
);

create table raw.superseded_egrid_subregions as
select
    *,
    0 as superseded_by_load_id
from raw.egrid_subregions;
