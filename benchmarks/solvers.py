"""The two solvers against PIQP and cold HiGHS, on a warehouse's own programs.

All run on one core, as the peers can use no more. Times are processor time.
"""

import math
import os
import statistics
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from highspy import HighsModelStatus

from benchmarks.figures import Figure
from benchmarks.workbench import Built, Workbench
from gridledger.access import database
from reconcile import Series, SolverChoice, Values, solve
from reconcile.equations import read_equations
from reconcile.highs import new_highs, pass_weights
from reconcile.layout import Layout
from reconcile.programs import Programs

# The hours that PIQP and the HiGHS path solve. Cold HiGHS takes every tenth of them.
SAMPLE_HOURS = 240
COLD_STRIDE = 10
COLD_TIME_LIMIT_SECONDS = 5.0


def year_solvers(bench: Workbench) -> Iterator[Figure]:
    return _on_one_core(_compare(bench, bench.year))


def real_solvers(bench: Workbench) -> Iterator[Figure]:
    return _on_one_core(_compare(bench, bench.real_window))


def _on_one_core(figures: Iterator[Figure]) -> Iterator[Figure]:
    """Where the system cannot pin a process, our threads' times are summed."""
    if sys.platform != "linux":
        yield from figures
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield from figures
    finally:
        os.sched_setaffinity(0, cores)


def _compare(bench: Workbench, built: Built) -> Iterator[Figure]:
    series, values = _read_programs(built.db)
    layout = Layout(values.hour, values.series_id)
    block = layout.block(slice(0, min(SAMPLE_HOURS, built.hours)))
    sample = Values(*(column[block.entries] for column in vars(values).values()))
    programs = Programs.of_block(read_equations(series), values, block)

    def milliseconds(solver: SolverChoice, job: Values) -> tuple[float, np.ndarray]:
        started = time.process_time()
        solution = solve(series, job, solver=solver)
        return 1000 * (time.process_time() - started) / len(solution.hour), solution.reconciled_mwh

    highs, by_highs = milliseconds("highs", sample)
    batch, by_batch = milliseconds(
        "batch", _repeated(values, 24 * bench.days_per_year // built.hours)
    )
    gap_mwh = float(np.abs(by_highs - by_batch[block.entries]).max())
    yield Figure(f"{built.label}: batch", batch, "ms an hour")
    yield Figure(f"{built.label}: HiGHS path", highs, "ms an hour")
    yield Figure(f"{built.label}: largest gap between them", gap_mwh, "MWh", ("under", 0.001))

    cold_sample = programs.take(np.arange(0, programs.hour_count, COLD_STRIDE))
    peers = {}
    for name, seconds, tried in (
        ("PIQP", _piqp_seconds(bench, programs), programs.hour_count),
        ("cold HiGHS", list(_cold_highs_seconds(cold_sample)), cold_sample.hour_count),
    ):
        peers[name] = 1000 * statistics.mean(seconds) if seconds else math.nan
        solved = f"{name}, on the {len(seconds)} of {tried} hours that it solved"
        yield Figure(f"{built.label}: {solved}", peers[name], "ms an hour")
    for name, ours, peer, least in (
        ("batch", batch, "PIQP", 3),
        ("batch", batch, "cold HiGHS", 200),
        ("HiGHS path", highs, "cold HiGHS", 2),
    ):
        ratio = peers[peer] / ours
        yield Figure(f"{built.label}: {name} against {peer}", ratio, "times", ("at least", least))


def _read_programs(db: Path) -> tuple[dict[int, Series], Values]:
    with database.reading(db) as connection:
        names = connection.execute(
            "select series_id, region, field, fuel, partner from intermediate.int_series"
        ).fetchall()
        columns = connection.execute("""
            select
                epoch_ms(hour_start_utc) // 3600000 as hour,
                series_id, first_guess_mwh, weight::double as weight,
                coalesce(lower_mwh, '-infinity'), coalesce(upper_mwh, 'infinity')
            from intermediate.int_program_inputs
            order by hour, series_id
        """).fetchnumpy()
    return {id_: Series(*rest) for id_, *rest in names}, Values(*map(np.asarray, columns.values()))


def _repeated(values: Values, times: int) -> Values:
    """The hours again and again, to make a long job of a short window."""
    times, span = max(times, 1), np.ptp(values.hour) + 1
    hour = (values.hour + span * np.arange(times)[:, None]).ravel()
    _, *rest = vars(values).values()
    return Values(hour, *(np.tile(column, times) for column in rest))


def _piqp_seconds(bench: Workbench, programs: Programs) -> list[float]:
    file = bench.scratch / "programs.npz"
    np.savez(file, **(vars(programs) | {"matrix": programs.matrix.toarray()}))
    return bench.peers.run_script("time_piqp.py", file)["seconds"]


def _cold_highs_seconds(programs: Programs) -> Iterator[float]:
    """Each hour's matrices, as they are, in a new HiGHS. Only its run is timed."""
    for hour in range(programs.hour_count):
        rows, weight = np.flatnonzero(programs.applies[:, hour]), programs.weight[:, hour]
        highs = new_highs(
            programs.matrix[rows].tocsc(),
            programs.target[rows],
            -weight * programs.guess[:, hour],
            programs.lower[:, hour],
            programs.upper[:, hour],
        )
        pass_weights(highs, weight)
        highs.setOptionValue("time_limit", COLD_TIME_LIMIT_SECONDS)
        started = time.process_time()
        highs.run()
        if highs.getModelStatus() == HighsModelStatus.kOptimal:
            yield time.process_time() - started
