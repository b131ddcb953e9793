"""Solves one hour with HiGHS's active-set method, started near the optimum.

Left to itself, HiGHS starts at a vertex and frees one value a step, hundreds of times. It takes a
warm start only if that is feasible and comes with a basis. So a linear program first makes the
cheapest repair of the first guesses. That gives both, or shows that the hour is infeasible. No
other hour plays a part.
"""

import time
from dataclasses import replace

import numpy as np
from highspy import (
    HessianFormat,
    Highs,
    HighsBasis,
    HighsBasisStatus,
    HighsModelStatus,
    HighsSolution,
)
from scipy import sparse

from reconcile.programs import Programs
from reconcile.records import INFEASIBLE, OPTIMAL, SOLVER_ERROR, TIME_LIMIT, Floats
from reconcile.reduced_program import Moves, moves_of_hour

# A start that already meets an equation leaves it out of the basis, at the cost of a step later.
NUDGE_MWH = 0.01
FEASIBILITY_MWH = 1e-7
DANTZIG_PRICING = 0
# HiGHS can cycle on a degenerate program. A cold start needs less than one step for each variable.
MAX_STEPS_PER_VARIABLE = 5
# Each variable is scaled by a power of its weight. A quarter shares the weights' range evenly
# between the Hessian and the equations. Where one power breaks down, another rarely does.
SCALING_POWERS = (0.25, 0.5, 0.375)
ACCEPTED_RESIDUAL_MWH = 1e-5

_STATUSES = {
    HighsModelStatus.kOptimal: OPTIMAL,
    HighsModelStatus.kInfeasible: INFEASIBLE,
    HighsModelStatus.kTimeLimit: TIME_LIMIT,
}


def new_highs(
    matrix: sparse.csc_array, target: Floats, cost: Floats, lower: Floats, upper: Floats
) -> Highs:
    """A silent HiGHS holding: minimise cost · x within the bounds, with matrix @ x = target."""
    highs = Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("primal_feasibility_tolerance", FEASIBILITY_MWH)
    no_entries = np.empty(0, dtype=np.int32)
    highs.addRows(len(target), target, target, 0, no_entries, no_entries, np.empty(0))
    highs.addCols(
        len(cost), cost, lower, upper, matrix.nnz, matrix.indptr, matrix.indices, matrix.data
    )
    return highs


def pass_weights(highs: Highs, weight: Floats) -> None:
    """Add ½ Σ weight · x² to the objective, without the small term that HiGHS would add to it."""
    count = len(weight)
    index = np.arange(count + 1, dtype=np.int32)
    highs.passHessian(count, count, int(HessianFormat.kTriangular), index, index[:-1], weight)
    highs.setOptionValue("qp_regularization_value", 0.0)


def solve_hour(programs: Programs, hour: int, time_limit_seconds: float) -> tuple[str, Floats]:
    """The status of the hour, and its values, which mean something only if it is optimal."""
    deadline = time.monotonic() + time_limit_seconds
    moves = moves_of_hour(programs, hour)
    if moves.matrix.nnz:
        moves = _nudged(moves)
        status, move = _solve_moves(moves, deadline)
    else:
        status = OPTIMAL if np.all(np.abs(moves.shortfall) <= FEASIBILITY_MWH) else INFEASIBLE
        move = np.zeros_like(moves.weight)
    reconciled = moves.start + moves.spread @ move
    return status, np.clip(reconciled, programs.lower[:, hour], programs.upper[:, hour])


def _nudged(moves: Moves) -> Moves:
    """The same program from a start that meets no equation by chance."""
    nudge = np.random.default_rng(0).uniform(-NUDGE_MWH, NUDGE_MWH, len(moves.weight))
    nudge *= (moves.lower < -NUDGE_MWH) & (moves.upper > NUDGE_MWH)
    return replace(
        moves,
        shortfall=moves.shortfall - moves.matrix @ nudge,
        offset=moves.offset + nudge,
        lower=moves.lower - nudge,
        upper=moves.upper - nudge,
        start=moves.start + moves.spread @ nudge,
    )


def _solve_moves(moves: Moves, deadline: float) -> tuple[str, Floats]:
    cost = np.tile(1 + np.log(moves.weight), 2)
    repair = new_highs(
        sparse.hstack([moves.matrix, -moves.matrix], format="csc"),
        moves.shortfall,
        cost,
        np.zeros_like(cost),
        np.concatenate([moves.upper, -moves.lower]),
    )
    # The repair's steps are so simple that the plainest rule for choosing them is the fastest.
    repair.setOptionValue("simplex_dual_edge_weight_strategy", DANTZIG_PRICING)
    status = _run(repair, deadline)
    if status != OPTIMAL:
        return status, np.zeros_like(moves.weight)
    rise, fall = np.reshape(repair.getSolution().col_value, (2, -1))
    repaired = rise - fall
    basis = _basis(repair, moves, repaired)

    for power in SCALING_POWERS:
        scale = moves.weight**-power
        highs = _quadratic_program(moves, scale)
        solution = HighsSolution()
        solution.col_value = repaired / scale
        highs.setOptionValue("qp_allow_hot_start", True)
        highs.setSolution(solution)
        highs.setBasis(basis)
        status = _run(highs, deadline)
        if status == OPTIMAL:
            move = np.clip(scale * highs.getSolution().col_value, moves.lower, moves.upper)
            if np.abs(moves.matrix @ move - moves.shortfall).max() <= ACCEPTED_RESIDUAL_MWH:
                return status, move
        if status == TIME_LIMIT:
            return status, repaired
    return SOLVER_ERROR, repaired


def _basis(repair: Highs, moves: Moves, repaired: Floats) -> HighsBasis:
    """The repair's basis, with each value's rise and fall made one variable again."""
    _, basic = repair.getBasicVariables()  # type: ignore[attr-defined]
    columns = np.full(len(repaired), HighsBasisStatus.kNonbasic, dtype=object)
    columns[repaired <= moves.lower] = HighsBasisStatus.kLower
    columns[repaired >= moves.upper] = HighsBasisStatus.kUpper
    columns[basic[basic >= 0] % len(repaired)] = HighsBasisStatus.kBasic
    rows = np.full(len(moves.shortfall), HighsBasisStatus.kLower, dtype=object)
    rows[-1 - basic[basic < 0]] = HighsBasisStatus.kBasic
    basis = HighsBasis()
    basis.col_status, basis.row_status = columns.tolist(), rows.tolist()
    basis.valid, basis.alien = True, False
    return basis


def _quadratic_program(moves: Moves, scale: Floats) -> Highs:
    """The program in the variables move / scale."""
    matrix = moves.matrix.copy()
    matrix.data *= np.repeat(scale, np.diff(matrix.indptr))
    highs = new_highs(
        matrix,
        moves.shortfall,
        moves.weight * moves.offset * scale,
        moves.lower / scale,
        moves.upper / scale,
    )
    pass_weights(highs, moves.weight * scale**2)
    highs.setOptionValue("qp_iteration_limit", MAX_STEPS_PER_VARIABLE * len(scale) + 100)
    return highs


def _run(highs: Highs, deadline: float) -> str:
    seconds_left = deadline - time.monotonic()
    if seconds_left <= 0:
        return TIME_LIMIT
    highs.setOptionValue("time_limit", seconds_left)
    highs.run()
    return _STATUSES.get(highs.getModelStatus(), SOLVER_ERROR)
