"""An hour that fails says why and stops no other, and neither solver is taken at its word."""

import numpy as np
import pytest

from reconcile import batch, block_solver, model, solve
from tests.reconcile.grids import CHAIN, by_hand, named

SPOILED = CHAIN | {"C_D": 82}


def pins(**mwh):
    return {name.replace("_to_", "-"): (value, value) for name, value in mwh.items()}


@pytest.mark.parametrize(
    ("bounds", "conflicting"),
    [
        (pins(A_to_B_ID=60, B_to_A_ID=-50, C_D=50), {"A-B_ID", "B-A_ID"}),
        (pins(A_D=40, A_COL=100, B_to_A_ID=-70, C_GAS=10), {"A_D", "A_COL", "B-A_ID"}),
        (pins(A_NG=10, A_TI=60), {"A_NG", "A_TI", "A_D"}),
        (pins(A_TI=60, B_TI=-20, C_TI=-39.99), {"A_TI", "B_TI", "C_TI"}),
        ({"B_D": (10, 5)}, {"B_D"}),
    ],
    ids=["two ends", "across laws", "against a bound", "across the grid", "crossed bounds"],
)
def test_a_contradiction_is_named_and_the_other_hours_go_on(solver, bounds, conflicting):
    names, series, values = by_hand(*[CHAIN] * 8, bounds=[{}, bounds, bounds, {}] * 2)
    solution = solve(series, values, solver=solver)

    assert solution.status.tolist() == ["optimal", "infeasible", "infeasible", "optimal"] * 2
    found = {hour: {names[id_] for id_ in ids} for hour, ids in solution.conflicts.items()}
    assert found == dict.fromkeys([1, 2, 5, 6], conflicting)
    assert named(names, values, solution, 3) == pytest.approx(CHAIN)
    assert np.isnan(solution.reconciled_mwh[values.hour == 1]).all()
    assert np.isnan([solution.objective[1], solution.max_residual_mwh[1]]).all()


def test_a_conflict_does_not_condemn_an_hour_with_another_topology(solver):
    # A second fuel can make up the difference, and without fuels their law does not apply.
    one_fuel = {"A_NG": 100, "A_COL": 60}
    hours = [one_fuel, one_fuel | {"A_GAS": 5}, {"A_NG": 100}] * 4
    _, series, values = by_hand(*hours, bounds=pins(A_NG=100, A_COL=60))
    status = solve(series, values, solver=solver).status
    assert status.tolist() == ["infeasible", "optimal", "optimal"] * 4


@pytest.mark.parametrize(
    ("column", "number"),
    [
        ("first_guess_mwh", np.nan),
        ("first_guess_mwh", np.inf),
        ("weight", 0),
        ("weight", -1),
        ("weight", np.inf),
        ("lower_mwh", np.nan),
        ("upper_mwh", -np.inf),
    ],
)
def test_a_number_that_makes_no_sense_fails_its_hour_alone(solver, column, number):
    _, series, values = by_hand(*[SPOILED] * 4)
    getattr(values, column)[len(CHAIN) + 3] = number
    solution = solve(series, values, solver=solver)
    assert solution.status.tolist() == ["optimal", "invalid_input", "optimal", "optimal"]
    assert solution.conflicts == {1: [3]}


def test_running_out_of_time_is_a_failure():
    _, series, values = by_hand(SPOILED)
    solution = solve(series, values, solver="highs", time_limit_seconds=0)
    assert solution.status.tolist() == ["time_limit"]
    assert np.isnan(solution.reconciled_mwh).all()


def test_an_hour_that_batch_cannot_certify_goes_to_highs(monkeypatch):
    _, series, values = by_hand(CHAIN, SPOILED)
    expected = solve(series, values, solver="batch").reconciled_mwh
    monkeypatch.setattr(batch, "MAX_STEPS", 1)
    solution = solve(series, values, solver="batch")
    assert solution.solver.tolist() == ["batch", "highs"]
    assert solution.reconciled_mwh == pytest.approx(expected)


def test_an_hour_on_which_highs_breaks_down_goes_to_batch(monkeypatch):
    _, series, values = by_hand(SPOILED)
    monkeypatch.setattr(block_solver, "solve_hour", lambda *_: ("solver_error", np.nan))
    solution = solve(series, values, solver="highs")
    assert (solution.status[0], solution.solver[0]) == ("optimal", "batch")


def test_an_optimum_that_breaks_a_law_is_refused(monkeypatch):
    _, series, values = by_hand(CHAIN, SPOILED)
    monkeypatch.setattr(
        block_solver, "solve_hour", lambda programs, hour, _: ("optimal", programs.guess[:, hour])
    )
    assert solve(series, values, solver="highs").status.tolist() == ["optimal", "solver_error"]


@pytest.mark.parametrize("hour_count", [1, 2, 45])
def test_every_batch_run_is_audited(hour_count):
    _, series, values = by_hand(*[SPOILED] * hour_count)
    gaps = solve(series, values, solver="batch").audit_gaps_mwh
    assert len(gaps) == min(2, hour_count)
    assert max(gaps.values()) < 1e-6


def test_the_audit_catches_an_answer_that_is_lawful_but_not_the_best(monkeypatch):
    _, series, values = by_hand(*[SPOILED] * 10)
    monkeypatch.setattr(block_solver, "solve_batch", lambda p: 1.001 * batch.solve_batch(p))
    solution = solve(series, values, solver="batch")
    assert min(solution.audit_gaps_mwh.values()) > 0.001
    assert solution.hour[solution.status == "audit_failed"].tolist() == sorted(
        solution.audit_gaps_mwh
    )


def test_a_constraint_that_is_no_linear_equation_is_refused_by_name(monkeypatch):
    _, series, values = by_hand(CHAIN)
    program = model.build_model(series)
    program.ceiling = model.pyo.Constraint(expr=program.value[0] <= program.value[1])
    monkeypatch.setattr(model, "build_model", lambda _: program)
    with pytest.raises(ValueError, match="ceiling must be a linear equation"):
        solve(series, values)
