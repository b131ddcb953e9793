"""Checks of a user's set-up. Each gives one line, and none stores anything or shows a key."""

import os
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from pathlib import Path

import duckdb

from gridledger.access import database, format_version
from gridledger.access.provenance import unfinished_note
from gridledger.errors import UserError
from loaders import clock
from loaders.errors import LoadError
from loaders.fetch import probes
from loaders.fetch.http import Client
from warehouse.pipeline.updating import Services, services_of
from warehouse.store import runs
from warehouse.store.migrate import bring_up_to_date

# Two six-month files, a month of tables and room to spill.
LEAST_FREE_BYTES = 2**30
CLOCK_TOLERANCE = timedelta(minutes=5)


@dataclass(frozen=True)
class Check:
    """`status` is ok, failed or skipped."""

    name: str
    status: str
    message: str


def examine(db: Path) -> Iterator[Check]:
    warehouse, services = _warehouse(db)
    yield warehouse
    yield _disk(db)
    sources = probes.sources(
        services.eia_regions is not None, services.entsoe_zones, services.feeds
    )
    clients: list[Client] = []
    for source in sources:
        if source.variable:
            yield _key(source)
        if source.is_ready:
            yield _attempt(source.name, partial(_probe, source, clients))
    yield _clock(db, clients)


def _attempt(name: str, check: Callable[[], str]) -> Check:
    try:
        return Check(name, "ok", check())
    except (UserError, LoadError, OSError, duckdb.Error) as error:
        return Check(name, "failed", " ".join(str(error).split()))


def _scratch() -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect()
    bring_up_to_date(connection, Path("memory"))
    return connection


def _warehouse(db: Path) -> tuple[Check, Services]:
    """A warehouse that cannot be read is taken to have the default sources."""
    services = [Services(set(), [], [])]

    def check() -> str:
        if not database.exists(db):
            return f"{db} is not there yet. `gridledger refresh` makes it."
        with database.reading(db, wait_seconds=0) as connection:
            version = format_version.stored_version(connection, db)
            services[0] = services_of(connection)
            if note := unfinished_note(connection):
                raise UserError(f"{note}. Run `gridledger build`.")
            [(count,)] = connection.execute("select count(*) from raw.reports").fetchall()
        return f"{db} opens. It is of format {version}, and holds {count:,} reports."

    return _attempt("warehouse", check), services[0]


def _disk(db: Path) -> Check:
    folder = next(one for one in db.resolve().parents if one.exists())
    if not os.access(db if db.exists() else folder, os.W_OK) or not os.access(folder, os.W_OK):
        return Check("disk", "failed", f"{folder} cannot be written. Choose another with --db.")
    free = shutil.disk_usage(folder).free
    said = f"{free / 2**30:,.1f} GiB are free."
    if free < LEAST_FREE_BYTES:
        return Check("disk", "failed", f"{said} Free at least 1 GiB, or choose another --db.")
    return Check("disk", "ok", said)


def _key(source: probes.Source) -> Check:
    if source.is_ready:
        return Check(source.variable, "ok", "It is set.")
    return Check(source.variable, "skipped" if source.is_optional else "failed", source.without_key)


def _probe(source: probes.Source, clients: list[Client]) -> str:
    with _scratch() as connection, source.client().hurried(probes.PATIENCE_SECONDS) as client:
        clients.append(client)
        try:
            landed = source.ask(client, connection, clock.utc_now(clock.HOUR))
        except LoadError as error:
            raise LoadError(f"{client.scrub(str(error))} {source.advice}") from None
    if not landed.held:
        raise LoadError("It answered, but with no values. Check the clock, and try again later.")
    return f"It answered, and the reply reads as {landed.held}."


def _clock(db: Path, clients: list[Client]) -> Check:
    now, remedy = (
        clock.utc_now(clock.SECOND),
        "Set the clock, or refresh will ask for the wrong hours.",
    )
    gaps = [one.clock_ahead_seconds for one in clients if one.clock_ahead_seconds is not None]
    if gaps:
        ahead = min(gaps, key=abs)
        if abs(ahead) <= CLOCK_TOLERANCE.total_seconds():
            return Check("clock", "ok", f"{now} UTC agrees with the services.")
        way = "ahead of" if ahead > 0 else "behind"
        said = f"{now} UTC is {abs(ahead) / 60:,.0f} minutes {way} the services."
        return Check("clock", "failed", f"{said} {remedy}")
    if any(run.started_at_utc > (now + CLOCK_TOLERANCE).isoformat() for run in runs.history(db)):
        return Check("clock", "failed", f"{now} UTC is earlier than the last run. {remedy}")
    return Check("clock", "skipped", f"It is {now} UTC, and no service gave its own time.")
