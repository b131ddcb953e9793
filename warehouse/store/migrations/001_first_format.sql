-- Format 1: everything that cannot be rebuilt. dbt makes all other tables from these.

create schema raw;
create schema meta;

-- One row per file or fetch that changed something.
create table raw.loads (
    load_id integer not null,
    source varchar not null,
    format varchar not null,
    loaded_at_utc timestamp not null,
    is_simulated boolean not null
);

-- One row per thing that is reported. Rows are only ever added.
create table raw.series (
    series_id integer not null,
    region varchar not null,
    field varchar not null,
    fuel varchar,
    partner varchar
);

-- The newest report of each series and hour.
create table raw.reports (
    hour_start_utc timestamp not null,
    series_id integer not null,
    value_mwh double not null,
    load_id integer not null
);

-- Reports that a later load replaced.
create table raw.superseded_reports (
    hour_start_utc timestamp not null,
    series_id integer not null,
    value_mwh double not null,
    load_id integer not null,
    superseded_by_load_id integer not null
);

-- One row per weather station and day.
create table raw.temperatures (
    station varchar not null,
    day date not null,
    max_celsius double,
    min_celsius double,
    load_id integer not null
);

-- The user's own regions. A row replaces the shipped region of the same code.
create table main.user_regions (
    region varchar primary key,
    name varchar,
    interconnection varchar,
    country varchar,
    time_zone varchar,
    active_from date,
    retired_on date,
    latitude double,
    longitude double,
    is_generation_only boolean,
    is_foreign boolean
);

-- What the user knows better. A rule holds from start_utc up to, but not at, end_utc.
create table main.overrides (
    kind varchar not null check (
        kind in (
            'value', 'weight', 'pin', 'minimum', 'maximum',
            'shift', 'flip', 'drop', 'subtract', 'factor'
        )
    ),
    region varchar,
    field varchar check (
        field in ('demand', 'generation', 'total_interchange', 'fuel_generation', 'interchange')
    ),
    fuel varchar,
    partner varchar,
    start_utc timestamp,
    end_utc timestamp,
    value double check (isfinite(value)),
    other_fuel varchar,
    factor_set varchar,
    pollutant varchar,
    reason varchar,
    constraint ends_after_it_starts check (end_utc > start_utc),
    constraint names_a_series check (kind = 'factor' or (region is not null and field is not null)),
    constraint has_a_value check (kind in ('pin', 'flip', 'drop', 'subtract') or value is not null),
    constraint weight_is_positive check (kind <> 'weight' or value > 0),
    constraint shift_is_whole_hours_up_to_24 check (
        kind <> 'shift' or (value = round(value) and abs(value) <= 24)
    ),
    constraint subtract_names_other_fuel check (kind <> 'subtract' or other_fuel is not null),
    constraint factor_is_complete check (
        kind <> 'factor'
        or (fuel is not null and factor_set is not null and pollutant is not null and value >= 0)
    )
);

-- Settings that differ from their defaults.
create table meta.settings (
    key varchar primary key,
    value varchar not null
);

-- What each incremental model was built from, and what came out, hour by hour.
create table meta.built_hours (
    model varchar not null,
    hour_start_utc timestamp not null,
    input_fingerprint ubigint not null,
    output_fingerprint ubigint not null
);

-- Has a row from the start of a build to its end. Until then the tables may disagree.
create table meta.unfinished_build (
    started_at_utc timestamp
);

-- ENTSO-E's newest points, from which its hourly reports are worked out. `item` is `load`,
-- `flow` (from area to to_area) or a production type such as B10.
create table raw.entsoe_quarters (
    quarter_start_utc timestamp not null,
    area varchar not null,
    item varchar not null,
    to_area varchar,
    is_consumption boolean not null,
    value_mw double not null
);
