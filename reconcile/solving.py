"""Solves every hour of a job: chooses the solver, shares out blocks of hours, gathers results."""

import math
from collections import deque
from collections.abc import Callable, Mapping
from typing import get_args

import numpy as np

from reconcile.imports import import_solvers
from reconcile.layout import Layout
from reconcile.records import Series, Solution, SolverChoice, Values
from reconcile.threads import core_count, on_all_cores

# `auto` gives HiGHS a job within both limits, which leave room for all that a refresh revises.
MAX_HOURS_FOR_HIGHS = 336
MAX_VALUES_FOR_HIGHS = 250_000
# Short blocks keep the progress bar moving; a batch works best while it fits in the cache.
MAX_HOURS_PER_BLOCK = {"highs": 16, "batch": 192}
MIN_AUDITED_HOURS = 2
HOURS_PER_FURTHER_AUDIT = 1500
REMEMBERED_CONFLICTS = 32


def solve(
    series: Mapping[int, Series],
    values: Values,
    *,
    solver: SolverChoice = "auto",
    time_limit_seconds: float = 10.0,
    on_progress: Callable[[int], None] | None = None,
) -> Solution:
    """Reconcile each hour. One that fails is recorded, and the others go on.

    `batch` passes the hours that it cannot certify to HiGHS, which may take `time_limit_seconds`
    for each. `on_progress` is called, in the caller's thread, with the hours newly finished.
    """
    if solver not in get_args(SolverChoice):
        raise ValueError(f"solver must be one of {get_args(SolverChoice)}, not {solver!r}")
    layout = Layout(values.hour, values.series_id)
    count = len(layout.hours)
    solution = Solution(
        reconciled_mwh=np.full(len(values.hour), np.nan),
        hour=layout.hours,
        status=np.empty(count, dtype=object),
        solver=np.empty(count, dtype=object),
        objective=np.full(count, np.nan),
        max_residual_mwh=np.full(count, np.nan),
        conflicts={},
        audit_gaps_mwh={},
    )
    if not count:
        return solution

    import_solvers()
    from reconcile.block_solver import BlockSolver
    from reconcile.conflicts import Conflict
    from reconcile.equations import read_equations
    from reconcile.programs import Programs

    if solver == "auto":
        is_small = count <= MAX_HOURS_FOR_HIGHS and len(values.hour) <= MAX_VALUES_FOR_HIGHS
        solver = "highs" if is_small else "batch"
    equations = read_equations({id_: series[id_] for id_ in layout.series_ids.tolist()})
    known_conflicts: deque[Conflict] = deque(maxlen=REMEMBERED_CONFLICTS)
    audit_count = MIN_AUDITED_HOURS + count // HOURS_PER_FURTHER_AUDIT

    def solve_block(hours: slice) -> int:
        block = layout.block(hours)
        programs = Programs.of_block(equations, values, block)
        solved = BlockSolver(programs, time_limit_seconds, known_conflicts)
        # The job's audits are spread evenly, and these are the ones that fall in this block.
        solved.run(solver, audit_count * hours.stop // count - audit_count * hours.start // count)

        solution.reconciled_mwh[block.entries] = block.flatten(solved.reconciled)
        solution.status[hours] = solved.status
        solution.solver[hours] = solved.solver
        solution.objective[hours] = programs.objective(solved.reconciled)
        solution.max_residual_mwh[hours] = solved.max_residual
        labels = layout.hours[hours].tolist()
        solution.conflicts.update({labels[at]: ids for at, ids in solved.conflicts.items()})
        solution.audit_gaps_mwh.update({labels[at]: gap for at, gap in solved.audit_gaps.items()})
        return len(labels)

    block_size = _block_size(count, MAX_HOURS_PER_BLOCK[solver])
    for finished in on_all_cores(solve_block, layout.runs_of_hours(block_size)):
        if on_progress:
            on_progress(finished)
    return solution


def _block_size(hour_count: int, largest: int) -> int:
    """The size that gives every core the same number of blocks."""
    cores = core_count()
    return math.ceil(hour_count / (cores * math.ceil(hour_count / (cores * largest))))
