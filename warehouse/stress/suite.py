"""Runs every test under both methods, and pairs their figures."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import pyarrow as pa

from gridledger import paths
from gridledger.access import database
from gridledger.errors import UserError
from warehouse.simulation.files import TRUTH_NAME
from warehouse.stress import baseline, faults, lasting_faults
from warehouse.stress.rig import Period, Rig, choose_period, rig_for
from warehouse.terminal.progress import console

DAYS = 10
REPEATS = 20
# Five days are removed, and a guess needs some to be left.
SHORTEST_PERIOD = timedelta(days=6)


@dataclass(frozen=True)
class StressResult:
    """A figure is None where the warehouse has nothing to measure it on."""

    test: str
    measure: str
    unit: str
    paper: float | None
    robust: float | None


def run_stress(
    db: Path,
    *,
    start: datetime | None = None,
    days: int = DAYS,
    regions: Sequence[str] = (),
    repeats: int = REPEATS,
    truth: Path | None = None,
) -> list[StressResult]:
    """`regions` get the noise tests. `truth` is the file that `simulate` wrote."""
    period = choose_period(db, start, days)
    truth = truth or find_truth(db)
    with ExitStack() as stack:
        rigs = []
        for method in ("paper", "robust"):
            rigs.append(stack.enter_context(rig_for(db, period, method)))
            baseline.set_reference_values(rigs[-1], period, truth)
        carbon = baseline.true_carbon(rigs[-1], period) if truth else None
        tests = [_scores(rig, period, carbon, regions, repeats) for rig in rigs]
        results: list[StressResult] = []
        # A trial is too small to keep two cores busy, so the methods run side by side.
        with ThreadPoolExecutor(len(rigs)) as pool, console.status("Testing") as status:
            while True:
                by_paper, by_robust = pool.map(lambda scores: next(scores, None), tests)
                if by_paper is None or by_robust is None:
                    return results
                test, measure, unit, figure = by_paper
                results.append(StressResult(test, measure, unit, figure, by_robust[-1]))
                status.update(f"Testing. Done: {test}")


def find_truth(db: Path) -> Path | None:
    """The truth of a simulated warehouse, in the places where `demo` and `simulate` put it."""
    with database.reading(db) as connection:
        if not connection.execute("from raw.loads where is_simulated").fetchall():
            return None
    folders = (paths.demo_files_folder(db), db.parent, db.parent / "simulated")
    return next((path / TRUTH_NAME for path in folders if (path / TRUTH_NAME).exists()), None)


def _scores(
    rig: Rig, period: Period, true_carbon: pa.Table | None, regions: Sequence[str], repeats: int
) -> Iterator[faults.Score]:
    reporting = rig.connection.execute("select region from clean_reports where field = 'demand'")
    if absent := set(regions) - {region for (region,) in reporting.fetchall()}:
        raise UserError(f"{', '.join(sorted(absent))} reports no demand in the period under test.")
    if true_carbon is not None:
        yield from baseline.against_truth(rig, true_carbon)
    yield from baseline.side_effects(rig)
    if noisy_regions := regions or faults.soundest_regions(rig):
        yield from faults.demand_noise(rig, period, noisy_regions, repeats)
    if period.end - period.start >= SHORTEST_PERIOD:
        yield from faults.demand_gaps(rig, period)
        yield from faults.three_day_faults(rig, period)
        yield from faults.late_reports(rig, period)
        yield from lasting_faults.scores(rig, period)
