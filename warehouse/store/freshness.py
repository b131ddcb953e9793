"""How far the warehouse reaches, which `status` shows and the manifest records."""

from datetime import datetime, timedelta

from duckdb import DuckDBPyConnection

# The hours of hourly_solves, without the scan of every reconciled value that is behind that view.
BUILT_HOURS = "(select hour_start_utc from meta.built_hours where model = 'int_solutions')"
NEWEST = """
    select field, max(hour_start_utc)
    from (
        select series_id, max(hour_start_utc) as hour_start_utc
        from raw.reports where hour_start_utc >= timestamp '{since}' group by series_id
    )
    inner join raw.series using (series_id)
    group by field
    order by field
"""
USUAL_SPREAD = timedelta(days=30)


def newest_reports(connection: DuckDBPyConnection) -> dict[str, str]:
    """The start of each field's newest hour, as ISO text."""
    [(newest, fields)] = connection.execute(
        "select max(hour_start_utc), (select count(distinct field) from raw.series) "
        "from raw.reports"
    ).fetchall()
    if newest is None:
        return {}
    rows = connection.execute(NEWEST.format(since=newest - USUAL_SPREAD)).fetchall()
    if len(rows) < fields:
        rows = connection.execute(NEWEST.format(since=datetime.min)).fetchall()
    return {field: hour.isoformat() for field, hour in rows}


def unfinished_note(connection: DuckDBPyConnection) -> str | None:
    """Why the ledger's tables may be from different builds, if they may."""
    # Format 1 has no second column.
    for _, *is_partial in connection.execute("from meta.unfinished_build").fetchall():
        if any(is_partial):
            return "The last dbt command ran only some models, or only some rows"
        return "The last build did not finish"
    return None
