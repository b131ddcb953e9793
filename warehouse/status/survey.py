"""Coverage, freshness, failures, findings and runs, as plain data that is also the JSON output."""

from dataclasses import asdict
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from gridledger import paths
from gridledger.access import database
from gridledger.access.provenance import build_due
from gridledger.access.published import open_published, read_manifest
from loaders import clock
from warehouse.store import runs, settings
from warehouse.store.freshness import BUILT_HOURS, newest_reports

Status = dict[str, Any]

LISTED = 5
# Ties come two days late, so a finding that is still going on may end before the data does.
OPEN_DAYS = 7

STRETCHES = """
    select min(hour_start_utc) as first_hour_utc, max(hour_start_utc) as last_hour_utc,
        count(*) as hours
    from (
        select
            hour_start_utc,
            hour_start_utc - to_hours(row_number() over (order by hour_start_utc)) as stretch
        from {hours}
    )
    group by stretch
    order by first_hour_utc
"""
FAILURES = """
    select hour_start_utc, status, message from hourly_solves
    where status <> 'optimal' order by hour_start_utc desc
"""
FEEDS = """
    select region, date_trunc('second', asked_at_utc) as asked_at_utc, problem, last_hour_utc
    from meta.feeds
    left join (
        select region, max(hour_start_utc) as last_hour_utc from raw.early_reports group by region
    ) using (region)
    order by region
"""
# A major finding spoils its period for as long as it is not repaired, however old it is.
OPEN_FINDINGS = f"""
    select
        region, finding, field, fuel, partner, start_utc, end_utc, size_mwh, description, severity,
        end_utc > timestamp '{{last}}' - interval {OPEN_DAYS} day as is_recent,
        severity = 'major' and is_repaired is not true as is_open_major
    -- A warehouse that an earlier release built lacks these columns.
    from (
        from data_quality
        union all by name select '' as severity, false as is_repaired where false
    )
    where is_recent or is_open_major
    order by
        is_open_major desc, severity, abs(size_mwh) * hours desc nulls last,
        region, finding, start_utc
"""


def survey(db: Path, stale_after_hours: float | None) -> Status:
    """While someone holds the warehouse, this describes the published copy instead."""
    folder = paths.published_folder(db)
    manifest = read_manifest(folder)
    try:
        with database.reading(db, wait_seconds=0) as connection:
            found = _from_warehouse(connection)
    except database.Busy as busy:
        found = _from_published(folder, manifest) | {"note": busy.fact}
    now = clock.utc_now(clock.SECOND)
    freshness = {
        field: {"last_hour_utc": hour, "age_hours": _age_hours(hour, now)}
        for field, hour in found.pop("newest_reports").items()
    }
    status = {
        "warehouse": str(db),
        **found,
        "freshness": freshness,
        "published_at_utc": manifest and manifest["published_at_utc"],
        "runs": [asdict(run) for run in runs.history(db)[-LISTED:]],
    }
    allowance = int(status.pop("provisional_hours"))
    stale = None if stale_after_hours is None else _stale(status, now, stale_after_hours, allowance)
    return status | {"stale": stale}


def _from_warehouse(connection: DuckDBPyConnection) -> Status:
    [(is_simulated, has_marts)] = connection.execute("""
        select
            exists (from raw.loads where is_simulated),
            (select count(distinct table_name) = 2 from duckdb_columns()
                where schema_name = 'main' and table_name in ('hourly_solves', 'data_quality'))
    """).fetchall()
    newest = newest_reports(connection)
    built = _from_marts(connection if has_marts else None, BUILT_HOURS)
    note = None
    due = build_due(connection)
    if due:
        note = f"{due} Run `gridledger build`"
    elif not newest:
        note = "Nothing is loaded. Run `gridledger refresh` or `gridledger load FILE`"
    elif max(newest.values()) > (built["last_hour_utc"] or ""):
        note = "Some reports are newer than the last build. Run `gridledger build`"
    return {
        "read_from": "warehouse",
        "note": note,
        "build_due": due,
        "is_simulated": is_simulated,
        "newest_reports": newest,
        "provisional_hours": settings.current(connection)["provisional_hours"],
        "feeds": _rows(connection, FEEDS) if _has_feeds(connection) else [],
        **built,
    }


def _has_feeds(connection: DuckDBPyConnection) -> bool:
    query = "from duckdb_tables() where schema_name = 'meta' and table_name = 'feeds'"
    return bool(connection.execute(query).fetchall())


def _from_published(folder: Path, manifest: Status | None) -> Status:
    values, due = settings.current(None), None
    if manifest:
        with open_published(folder) as connection:
            built, due = _from_marts(connection), build_due(connection)
            values |= dict(connection.execute("select key, value from settings").fetchall())
    return {
        "read_from": "published" if manifest else None,
        "build_due": due,
        "is_simulated": manifest and manifest["is_simulated"],
        "newest_reports": manifest["newest_reports"] if manifest else {},
        "provisional_hours": values["provisional_hours"],
        "feeds": [],
        **(built if manifest else _from_marts(None)),
    }


def _from_marts(connection: DuckDBPyConnection | None, hours: str = "hourly_solves") -> Status:
    stretches = _rows(connection, STRETCHES.format(hours=hours))
    last = stretches[-1]["last_hour_utc"] if stretches else None
    failures = _rows(connection, FAILURES)
    findings = _rows(connection, OPEN_FINDINGS.format(last=last)) if last else []
    recent = sum(bool(one.pop("is_recent")) for one in findings)
    major = sum(bool(one.pop("is_open_major")) for one in findings)
    return {
        "first_hour_utc": stretches[0]["first_hour_utc"] if stretches else None,
        "last_hour_utc": last,
        "hours": sum(stretch["hours"] for stretch in stretches),
        "coverage": stretches,
        "failed_hours": len(failures),
        "latest_failures": failures[:LISTED],
        "open_findings": recent,
        "major_findings": major,
        "largest_findings": findings[:LISTED],
    }


def _rows(connection: DuckDBPyConnection | None, query: str) -> list[Status]:
    if connection is None:
        return []
    rows = connection.execute(query).fetchall()
    names = [column[0] for column in connection.description]
    return [
        {
            name: cell.isoformat() if isinstance(cell, datetime) else cell
            for name, cell in zip(names, row, strict=True)
        }
        for row in rows
    ]


def _age_hours(hour_start: str, now: datetime) -> float:
    """Since the hour ended."""
    return round((now - datetime.fromisoformat(hour_start)) / timedelta(hours=1) - 1, 1)


def _stale(status: Status, now: datetime, limit_hours: float, allowance_hours: int) -> list[str]:
    """What is too old. Most fields come days after demand, so each has an allowance."""
    if status["last_hour_utc"] is None:
        return ["no hour has been built"]
    age = _age_hours(status["last_hour_utc"], now)
    if age > limit_hours:
        return [f"the newest hour ended {age:,.1f} hours ago"]
    return [
        f"the newest report of {field} is {fresh['age_hours']:,.1f} hours old"
        for field, fresh in status["freshness"].items()
        if fresh["age_hours"] > limit_hours + allowance_hours
    ]
