"""From files to queryable emissions: time, memory and disk."""

import shutil
from collections.abc import Iterator

from benchmarks.figures import Figure
from benchmarks.processes import gridledger
from benchmarks.workbench import Built, Skipped, Workbench
from gridledger.access.published import PARTS_FOLDER

HOURS_PER_YEAR = 8760
NEW_FACTOR = """
    insert into overrides (kind, fuel, factor_set, pollutant, value)
    values ('factor', 'gas', 'ipcc_2011', 'co2e', 490)
"""


def year(bench: Workbench) -> Iterator[Figure]:
    built = bench.year
    yield from _costs(built)
    yield _disk(built)
    yield from _against_gridemissions(bench, built, least_ratio=120)


def published(bench: Workbench) -> Iterator[Figure]:
    built = bench.year
    yield Figure(f"{built.label}: `publish`", gridledger(built.db, "publish").seconds, "s")
    parts = (built.db.with_suffix(".published") / PARTS_FOLDER).iterdir()
    megabytes = (built.disk_bytes + sum(part.stat().st_size for part in parts)) / 1e6
    yield Figure(f"{built.label}: disk with the published copy", megabytes, "MB", ("under", 800))


def ten_years(bench: Workbench) -> Iterator[Figure]:
    if not bench.has_ten_years:
        raise Skipped("it needs --ten-years")
    one, ten = bench.year, bench.longest
    yield from _costs(ten)
    yield _disk(ten)
    ratio = ten.seconds / one.seconds
    yield Figure(f"{ten.label}: time against {one.label}", ratio, "times", ("at most", 11))


def factors(bench: Workbench) -> Iterator[Figure]:
    """One factor for one fuel everywhere, which changes every hour's emissions."""
    built, db = bench.year, bench.scratch / "factors.duckdb"
    shutil.copy(built.db, db)
    gridledger(db, "build")
    gridledger(db, "sql", NEW_FACTOR)
    share = gridledger(db, "build").seconds / built.build.seconds
    yield Figure(f"{built.label}: a change of factors", share, "of a full build", ("under", 1 / 3))
    db.unlink()


def real_window(bench: Workbench) -> Iterator[Figure]:
    yield from _costs(bench.real_window)
    yield from _against_gridemissions(bench, bench.real_window, least_ratio=None)


def history(bench: Workbench) -> Iterator[Figure]:
    yield from _costs(bench.history)


def _costs(built: Built) -> Iterator[Figure]:
    yield Figure(f"{built.label}: load and build", built.seconds, "s")
    yield Figure(f"{built.label}: load alone", built.load.seconds, "s")
    yield Figure(f"{built.label}: peak memory", built.peak_gb, "GB", ("under", 4))
    name = f"{built.label}: hours not solved, of {built.hours:,}"
    yield Figure(name, built.failed_hours, "", ("at most", 0))


def _disk(built: Built) -> Figure:
    megabytes = built.disk_bytes / 1e6 * HOURS_PER_YEAR / built.hours
    return Figure(f"{built.label}: disk", megabytes, "MB a year")


def _against_gridemissions(
    bench: Workbench, built: Built, least_ratio: float | None
) -> Iterator[Figure]:
    label, theirs = bench.gridemissions
    yield Figure(f"{label}: gridemissions", 1000 * theirs, "ms an hour")
    yield Figure(
        f"{built.label}: rate against gridemissions",
        theirs * built.hours / built.seconds,
        "times",
        ("at least", least_ratio) if least_ratio else None,
    )
