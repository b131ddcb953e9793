"""How far the warehouse reaches, which `status` shows and the manifest records."""

from datetime import datetime, timedelta

from duckdb import DuckDBPyConnection

from gridledger.access.provenance import unfinished_note as unfinished_note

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
