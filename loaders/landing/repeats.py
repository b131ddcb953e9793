"""What a load brought that was stored already, so that it outlasts the load that stored it."""

from collections import Counter

from duckdb import DuckDBPyConnection

from loaders import clock
from loaders.landing.history import VersionedTable
from loaders.landing.landed import Landed

# A load that changed nothing has a number only in raw.repeats.
LOADS = """(
    select load_id, source from raw.loads where format <> 'taken_back'
    union all select load_id, source from raw.repeats
)"""
NEXT_LOAD_ID = """(
    select coalesce(max(load_id), 0) + 1
    from (select load_id from raw.loads union all select load_id from raw.repeats)
)"""


def _hour_and_series(versioned: VersionedTable, alias: str) -> tuple[str, str]:
    time, *others = (f"{alias}.{key}" for key in versioned.keys)
    hour = f"make_date({time}, 1, 1)::timestamp" if versioned.keys[0] == "year" else time
    return hour, f"concat_ws(chr(31), {', '.join(others)})"


def note(
    connection: DuckDBPyConnection, landed: Landed, repeated: list[tuple[VersionedTable, str]]
) -> None:
    """`repeated` has tables, each with a query of the keys that the source left as they were.

    A source that changed nothing, and came before under the same name, is the same load.
    """
    if not repeated:
        return
    [(load_id,)] = connection.execute(
        f"select coalesce(?, if(exists (from {LOADS} where source = ?), null, {NEXT_LOAD_ID}))",
        [landed.load_id, landed.source],
    ).fetchall()
    for versioned, rows in repeated if load_id else ():
        _note_runs(connection, landed, load_id, versioned, rows)


def _note_runs(
    connection: DuckDBPyConnection,
    landed: Landed,
    load_id: int,
    versioned: VersionedTable,
    rows: str,
) -> None:
    hour, series = _hour_and_series(versioned, "repeated")
    connection.execute(
        f"""
        insert into raw.repeats
        with runs as (
            select series, min(hour) as first_hour_utc, max(hour) as last_hour_utc
            from (
                select
                    {hour} as hour, {series} as series,
                    hour - to_hours(dense_rank() over (partition by series order by hour)) as run
                from ({rows}) as repeated
            )
            group by series, run
        )
        select ?, ?, ?, ?, ?, ?, first_hour_utc, last_hour_utc, list(series order by series)
        from runs group by first_hour_utc, last_hour_utc
        """,
        [
            load_id,
            landed.source,
            landed.format,
            clock.utc_now(),
            landed.is_simulated,
            versioned.table,
        ],
    )


def pass_on(
    connection: DuckDBPyConnection, versioned: VersionedTable, load_id: int
) -> Counter[int]:
    """Give each row of a load to the next load that brought it too. Counts them by that load."""
    hour, series = _hour_and_series(versioned, "held")
    keys = ", ".join(f"held.{key}" for key in versioned.keys)
    same_key = versioned.same_key("heirs", "held")
    connection.execute(f"""
        create or replace temp table heirs as
        with held as (
            from {versioned.table} where load_id = {load_id}
            union all by name from {versioned.superseded} where load_id = {load_id}
        ),
        runs as (
            select load_id, first_hour_utc, last_hour_utc, unnest(series) as series
            from raw.repeats where raw_table = '{versioned.table}' and load_id > {load_id}
        )
        select {keys}, min(runs.load_id) as heir_id
        from held inner join runs
            on {series} = runs.series and {hour} between first_hour_utc and last_hour_utc
            and runs.load_id < coalesce(held.superseded_by_load_id, runs.load_id + 1)
        group by all;

        insert into raw.loads by name
        select distinct on (load_id) load_id, source, format, loaded_at_utc, is_simulated
        from raw.repeats
        where load_id in (select heir_id from heirs)
            and load_id not in (select load_id from raw.loads)
    """)
    for table, column in (
        (versioned.table, "load_id"),
        (versioned.superseded, "load_id"),
        (versioned.superseded, "superseded_by_load_id"),
    ):
        connection.execute(f"""
            update {table} as held set {column} = heirs.heir_id
            from heirs where held.{column} = {load_id} and {same_key}
        """)
    counts = connection.execute("select heir_id, count(*) from heirs group by all").fetchall()
    return Counter(dict(counts))
