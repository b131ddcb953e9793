"""`solve` and `trace` for tables: DuckDB relations go in, and Arrow tables come out."""

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from reconcile.records import OPTIMAL, Series, Solution, SolverChoice, Values
from reconcile.solving import solve
from reconcile.tracing import trace

# Far finer than the laws are held to. Rounded figures take a third less disk, and no share that
# is kept rounds to 0.
MWH_DECIMALS = 7
SHARE_DECIMALS = 11
FAILURES = {
    "infeasible": "These cannot all hold",
    "invalid_input": "These have a value, weight or bound that cannot be used",
    "time_limit": "HiGHS ran out of time. Raise the setting solve_time_limit_seconds",
    "solver_error": "HiGHS did not reach the optimum",
    "audit_failed": "The two solvers disagree",
}
# Few rows have an outcome, and DuckDB stores a null enum far quicker than a null text.
WORDS_AS_ENUMS = (
    f"* replace (status::enum{(OPTIMAL, *FAILURES)} as status, "
    "solver::enum('highs', 'batch') as solver)"
)


def solve_hours(
    series: DuckDBPyRelation,
    inputs: DuckDBPyRelation,
    solver: SolverChoice,
    time_limit_seconds: float,
) -> pa.Table:
    """A row for each reconciled value, and one with no `series_id` for each hour's outcome."""
    named = _named(series)
    hour, columns = _arrays(
        inputs,
        "first_guess_mwh + expected_mwh as first_guess_mwh, weight::double as weight, "
        "coalesce(lower_mwh, '-infinity') as lower_mwh, "
        "coalesce(upper_mwh, 'infinity') as upper_mwh",
    )
    values = Values(hour=hour, **columns)
    solution = solve(named, values, solver=solver, time_limit_seconds=time_limit_seconds)
    reconciled = pa.table(
        {
            "hour_start_utc": _stamps(hour),
            "series_id": values.series_id,
            "reconciled_mwh": pa.array(
                solution.reconciled_mwh.round(MWH_DECIMALS) + 0.0, from_pandas=True
            ),
        }
    )
    outcomes = pa.table(
        {
            "hour_start_utc": _stamps(solution.hour),
            "status": pa.array(solution.status, pa.string()),
            "solver": pa.array(solution.solver, pa.string()),
            "objective": pa.array(solution.objective, from_pandas=True),
            "max_residual_mwh": pa.array(solution.max_residual_mwh, from_pandas=True),
            "message": pa.array(_messages(solution, named, inputs), pa.string()),
        }
    )
    return pa.concat_tables([reconciled, outcomes], promote_options="default")


def trace_hours(series: DuckDBPyRelation, solutions: DuckDBPyRelation) -> pa.Table:
    """A row for each region, hour and origin of its supply."""
    hour, columns = _arrays(solutions.filter("reconciled_mwh is not null"), "reconciled_mwh")
    origins = trace(_named(series), hour, **columns)
    shares = {
        "hour_start_utc": _stamps(origins.hour),
        "region_id": origins.region,
        "origin_id": origins.origin_region,
        "share": origins.share.round(SHARE_DECIMALS),
    }
    return pa.table(shares)


def _named(series: DuckDBPyRelation) -> dict[int, Series]:
    rows = series.select("series_id, region, field, fuel, partner").fetchall()
    return {series_id: Series(*names) for series_id, *names in rows}


def _arrays(relation: DuckDBPyRelation, columns: str) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """The rows in the order that the solvers need, with hours counted from 1970."""
    arrays = (
        relation.select(
            f"(epoch_ms(hour_start_utc) // 3600000)::integer as hour, series_id, {columns}"
        )
        .order("hour, series_id")
        .fetchnumpy()
    )
    plain = {name: np.ma.filled(array, np.nan) for name, array in arrays.items()}
    return plain.pop("hour"), plain


def _stamps(hours: np.ndarray) -> np.ndarray:
    return (hours * np.int64(3_600_000_000)).view("datetime64[us]")


def _messages(
    solution: Solution, named: dict[int, Series], inputs: DuckDBPyRelation
) -> list[str | None]:
    """Why each hour failed, naming the values at fault and the rules on them."""
    rules = {}
    if solution.conflicts:
        hour, columns = _arrays(inputs.filter("override is not null"), "override")
        keys = zip(hour.tolist(), columns["series_id"].tolist(), strict=True)
        rules = dict(zip(keys, columns["override"], strict=True))

    def describe(hour: int, series_id: int) -> str:
        one = named[series_id]
        name = " ".join(filter(None, [one.region, one.field, one.fuel, one.partner]))
        return f"{name} ({rules.get((hour, series_id), 'a bound of the method')})"

    messages: list[str | None] = []
    for failed_hour, status in zip(solution.hour.tolist(), solution.status, strict=True):
        conflicting = [
            describe(failed_hour, id_) for id_ in solution.conflicts.get(failed_hour, [])
        ]
        cause = FAILURES.get(status)
        messages.append(f"{cause}: {', '.join(conflicting)}" if conflicting else cause)
    return messages
