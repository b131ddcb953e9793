-- Format 4: what the last whole build was made from.

-- The rows of staging.stg_meta__inputs when that build ended. None if an earlier release made it.
create table meta.built_inputs (
    input varchar not null,
    key varchar,
    value varchar
);
