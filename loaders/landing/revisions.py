"""Moving staged reports into raw.reports: the newest wins, and the one it replaces is kept.

Every statement names the hours it needs. Reports are inserted in order of time, so DuckDB skips
the rest of the table, and a small load stays quick in a large warehouse.
"""

from datetime import datetime

from duckdb import DuckDBPyConnection

from loaders.errors import some

# The first and last hour of a source.
Span = tuple[datetime, datetime]
# EIA's own revisions touch a few values in a hundred. A wholesale change moves most of a
# region's values, and at least this many, by more than this share.
WHOLESALE_VALUES, WHOLESALE_SHARE = 6, 0.02


def start(connection: DuckDBPyConnection) -> None:
    connection.execute("""
        create or replace temp table staged
        (part integer, hour_start_utc timestamp, series_id integer, value_mwh double)
    """)


def finish(connection: DuckDBPyConnection) -> None:
    connection.execute("drop table staged; drop table if exists changes")


def forget_replaced(connection: DuckDBPyConnection, spans: list[Span]) -> None:
    """Loading an old file and its revision again must not revise back and forth."""
    span = min(first for first, _ in spans), max(last for _, last in spans)
    connection.execute(f"""
        delete from staged using (
            select hour_start_utc, series_id, max(part) as part
            from staged semi join {_stored(span)} using (hour_start_utc, series_id, value_mwh)
            where part > 0
            group by all
        ) as held
        where staged.hour_start_utc = held.hour_start_utc
            and staged.series_id = held.series_id and staged.part < held.part
    """)


def compare(connection: DuckDBPyConnection, part: int, span: Span) -> tuple[int, int]:
    """Find what one staged source changes. Gives how many values it adds, and revises."""
    [(added, revised)] = connection.execute(f"""
        create or replace temp table changes as
        select
            hour_start_utc, series_id, staged.value_mwh,
            stored.value_mwh as old_mwh, stored.load_id as old_load_id
        from staged left join {_stored(span)} using (hour_start_utc, series_id)
        where part = {part} and staged.value_mwh is distinct from stored.value_mwh;
        select count(*) - count(old_mwh), count(old_mwh) from changes
    """).fetchall()
    return added, revised


def unchanged(part: int, span: Span) -> str:
    """A query of the source's values that `compare` found to be stored already."""
    return f"""
        from (from staged where part = {part} and hour_start_utc {_within(span)})
        anti join changes using (hour_start_utc, series_id)
    """


def drop_duplicates(
    connection: DuckDBPyConnection, part: int
) -> tuple[int, tuple[datetime, int, float, float] | None]:
    """How many rows of a source came twice, and an hour and series that has two values."""
    [(dropped, clash)] = connection.execute(f"""
        create or replace temp table duplicates as
        select hour_start_utc, series_id, min(value_mwh) as least, max(value_mwh) as most,
            count(*) - 1 as extra
        from staged where part = {part} group by hour_start_utc, series_id having extra > 0;
        delete from staged using duplicates
        where part = {part} and staged.hour_start_utc = duplicates.hour_start_utc
            and staged.series_id = duplicates.series_id;
        insert into staged select {part}, hour_start_utc, series_id, least from duplicates;
        select
            coalesce(sum(extra), 0),
            min((hour_start_utc, series_id, least, most)) filter (least <> most)
        from duplicates
    """).fetchall()
    return dropped, clash


def wholesale(connection: DuckDBPyConnection, part: int, span: Span) -> str | None:
    """What a staged source does to the stored values, if that is more than a revision."""
    [(regions, moved, held, ratio)] = connection.execute(f"""
        with pairs as (
            select
                region, staged.value_mwh / nullif(stored.value_mwh, 0) as ratio,
                coalesce(abs(ratio - 1) > {WHOLESALE_SHARE}, true) as is_moved
            from staged
            inner join {_stored(span)} using (hour_start_utc, series_id)
            inner join raw.series using (series_id)
            where part = {part} and (staged.value_mwh <> 0 or stored.value_mwh <> 0)
        ),
        regions as (
            select region from pairs group by region
            having count(*) filter (is_moved) >= greatest({WHOLESALE_VALUES}, count(*) / 2)
        )
        select list(distinct region), count(*) filter (is_moved), count(*),
            median(ratio) filter (is_moved)
        from pairs semi join regions using (region)
    """).fetchall()
    if not held:
        return None
    size = "" if ratio is None else f", typically to {ratio:,.4g} times what they were"
    return f"it changed {moved:,} of {held:,} stored values of {some(regions)}{size}."


def apply(connection: DuckDBPyConnection, load_id: int, span: Span, revises: bool) -> None:
    """Write the changes that `compare` found."""
    if revises:
        connection.execute(f"""
            insert into raw.superseded_reports
            select hour_start_utc, series_id, old_mwh, old_load_id, {load_id}
            from changes where old_mwh is not null order by all;
            update raw.reports set value_mwh = changes.value_mwh, load_id = {load_id}
            from changes
            where reports.hour_start_utc = changes.hour_start_utc
                and reports.series_id = changes.series_id and old_mwh is not null
                and reports.hour_start_utc {_within(span)}
        """)
    connection.execute(f"""
        insert into raw.reports
        select hour_start_utc, series_id, value_mwh, {load_id}
        from changes where old_mwh is null order by hour_start_utc, series_id
    """)


def _within(span: Span) -> str:
    return f"between timestamp '{span[0]}' and timestamp '{span[1]}'"


def _stored(span: Span) -> str:
    return f"(from raw.reports where hour_start_utc {_within(span)}) as stored"
