"""An hourly refresh from the stand-in for EIA's API, on a short warehouse and on a long one."""

import statistics
from collections.abc import Callable, Iterator
from datetime import timedelta
from functools import partial
from pathlib import Path

import duckdb

from benchmarks.figures import Figure
from benchmarks.processes import REPEATS, Run, gridledger, run
from benchmarks.workbench import END, Built, Workbench
from gridledger.access import database
from gridledger.errors import UserError
from gridledger.sql_text import literal
from harness import releases
from harness.standin import StandIn

# The stand-in has this many days on each side of the warehouses' end.
SERVED_DAYS = 7
# Long enough after the end that the newest hours lack generation and ties, as they do in use.
FIRST_REFRESH = END + timedelta(days=3)
HOUR = timedelta(hours=1)
RELEASED = releases.RELEASES[max(releases.RELEASES)]

Command = Callable[..., Run]


def refreshes(bench: Workbench) -> Iterator[Figure]:
    reports = _served_reports(bench)
    short, long = bench.two_months, bench.longest
    warehouses: dict[Path, Command] = {
        built.db: partial(gridledger, built.db) for built in (short, long)
    }
    code = bench.scratch / "released"
    if bench.is_real and releases.unpack(RELEASED, code):
        warehouses |= {_twin(built): _released(bench, code, built) for built in (short, long)}
    seconds = _refresh_seconds(warehouses, reports)
    for built in (short, long):
        yield Figure(f"{built.label}: `refresh`", seconds[built.db], "s")
        if theirs := seconds.get(_twin(built)):
            name = f"{built.label}: `refresh` against commit {RELEASED}"
            yield Figure(name, seconds[built.db] / theirs, "times", ("at most", 2 / 3))
    name = f"{long.label}: `refresh` against {short.label}"
    yield Figure(name, seconds[long.db] / seconds[short.db], "times", ("at most", 1.3))


def _twin(built: Built) -> Path:
    """The last release's warehouse of the same reports."""
    return built.db.with_stem(f"released_{built.db.stem}")


def _released(bench: Workbench, code: Path, built: Built) -> Command:
    """Build the twin with the last release, and give that release's command on it."""
    command = partial(run, *releases.COMMAND, "--db", _twin(built), folder=code)
    days = built.hours // 24
    command("config", "method", bench.method)
    command("load", *bench.reports(END - timedelta(days=days), days))
    command("build")
    return command


def _served_reports(bench: Workbench) -> Path:
    db, file = bench.scratch / "served.duckdb", bench.scratch / "served.parquet"
    gridledger(db, "load", *bench.reports(END - timedelta(days=SERVED_DAYS), 2 * SERVED_DAYS))
    with database.reading(db) as connection:
        connection.sql("from raw.reports join raw.series using (series_id)").to_parquet(str(file))
    return file


def _refresh_seconds(warehouses: dict[Path, Command], reports: Path) -> dict[Path, float]:
    """The median for each. They take turns, so that a drift in the machine's speed hits all."""
    with StandIn(f"from {literal(str(reports))}", now=FIRST_REFRESH) as standin:

        def refresh(db: Path) -> Run:
            until = f"--until={standin.now:%Y-%m-%dT%H:%M}"
            return warehouses[db]("refresh", until, environment=standin.environment)

        def time_refresh(db: Path) -> float:
            before, timed = _extent(db), refresh(db)
            if not all(new > old for new, old in zip(_extent(db), before, strict=True)):
                raise UserError(f"The refresh brought no new hour or no revision:\n{timed.output}")
            return timed.seconds

        for db in warehouses:
            # The API's format cannot mark a reply as simulated, and a warehouse never mixes the
            # two kinds. So a simulated one loses its mark, until the run deletes it.
            with duckdb.connect(db) as connection:
                connection.execute("update raw.loads set is_simulated = false")
            # The first refresh catches up and publishes every month, so it is not timed.
            refresh(db)

        rounds = []
        for _ in range(REPEATS):
            standin.now += HOUR
            # Every value of the newest day for which all fields have arrived.
            standin.sql(
                "update reports set value_mwh = value_mwh + sign(value_mwh) "
                "where hour_start_utc >= ? and hour_start_utc < ?",
                [standin.now - 72 * HOUR, standin.now - 48 * HOUR],
            )
            rounds.append([time_refresh(db) for db in warehouses])
    medians = map(statistics.median, zip(*rounds, strict=True))
    return dict(zip(warehouses, medians, strict=True))


def _extent(db: Path) -> tuple[int, int]:
    """The hours solved and the reports revised."""
    with database.reading(db) as connection:
        [(hours, revisions)] = connection.execute(
            "select (select count(*) from hourly_solves), count(*) from raw.superseded_reports"
        ).fetchall()
    return hours, revisions
