"""The Python models: each hands a batch of hours to `reconcile`, and returns rows for dbt to store.

The `hourly` materialization names the batch in the table `batch_hours`.
"""

from typing import cast

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

import reconcile
from warehouse.store import settings
from warehouse.terminal.progress import progress_bar

# Far finer than the laws are held to. Rounded figures take a third less disk.
MWH_DECIMALS = 7
SHARE_DECIMALS = 11
FAILURES = {
    "infeasible": "These cannot all hold",
    "invalid_input": "These have a value, weight or bound that cannot be used",
    "time_limit": "HiGHS ran out of time. Raise the setting solve_time_limit_seconds",
    "solver_error": "HiGHS did not reach the optimum",
    "audit_failed": "The two solvers disagree",
}


def solve_hours(
    session: DuckDBPyConnection,
    series: DuckDBPyRelation,
    inputs: DuckDBPyRelation,
    *,
    shows_progress: bool = True,
) -> DuckDBPyRelation:
    """A row for each reconciled value, and one with no `series_id` for each hour's outcome."""
    named = _named(series)
    hour, columns = _batch(
        inputs, "first_guess_mwh, weight::double as weight, lower_mwh, upper_mwh"
    )
    values = reconcile.Values(hour=hour, **columns)
    chosen = settings.current(session)
    with progress_bar(shows_progress) as bar:
        hour_count = int(np.count_nonzero(np.diff(hour))) + 1
        task = bar.add_task("Reconciling hours", total=hour_count)
        solution = reconcile.solve(
            named,
            values,
            solver=cast(reconcile.SolverChoice, chosen["solver"]),
            time_limit_seconds=float(chosen["solve_time_limit_seconds"]),
            on_progress=lambda finished: bar.advance(task, finished),
        )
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
    return session.from_arrow(pa.concat_tables([reconciled, outcomes], promote_options="default"))


def trace_hours(
    session: DuckDBPyConnection, series: DuckDBPyRelation, solutions: DuckDBPyRelation
) -> DuckDBPyRelation:
    hour, columns = _batch(solutions.filter("reconciled_mwh is not null"), "reconciled_mwh")
    origins = reconcile.trace(_named(series), hour, **columns)
    shares = {
        "hour_start_utc": _stamps(origins.hour),
        "region_id": origins.region,
        "origin_id": origins.origin_region,
        "share": origins.share.round(SHARE_DECIMALS),
    }
    return session.from_arrow(pa.table(shares)).filter("share > 0")


def _named(series: DuckDBPyRelation) -> dict[int, reconcile.Series]:
    rows = series.select("series_id, region, field, fuel, partner").fetchall()
    return {series_id: reconcile.Series(*names) for series_id, *names in rows}


def _batch(relation: DuckDBPyRelation, columns: str) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """The batch's rows in the order that `reconcile` needs, with hours counted from 1970."""
    arrays = (
        relation.filter("hour_start_utc in (select hour_start_utc from batch_hours)")
        .select(f"(epoch_ms(hour_start_utc) // 3600000)::integer as hour, series_id, {columns}")
        .order("hour, series_id")
        .fetchnumpy()
    )
    plain = {name: np.ma.filled(array, np.nan) for name, array in arrays.items()}
    return plain.pop("hour"), plain


def _stamps(hours: np.ndarray) -> np.ndarray:
    return (hours * np.int64(3_600_000_000)).view("datetime64[us]")


def _messages(
    solution: reconcile.Solution, named: dict[int, reconcile.Series], inputs: DuckDBPyRelation
) -> list[str | None]:
    """Why each hour failed, naming the values at fault and the rules on them."""
    rules = {}
    if solution.conflicts:
        hour, columns = _batch(inputs.filter("override is not null"), "override")
        keys = zip(hour.tolist(), columns["series_id"].tolist(), strict=True)
        rules = dict(zip(keys, columns["override"], strict=True))

    def describe(hour: int, series_id: int) -> str:
        one = named[series_id]
        name = " ".join(filter(None, [one.region, one.field, one.fuel, one.partner]))
        return f"{name} ({rules.get((hour, series_id), 'a bound of the method')})"

    messages: list[str | None] = []
    for failed_hour, status in zip(solution.hour.tolist(), solution.status, strict=True):
        culprits = [describe(failed_hour, id_) for id_ in solution.conflicts.get(failed_hour, [])]
        cause = FAILURES.get(status)
        messages.append(f"{cause}: {', '.join(culprits)}" if culprits else cause)
    return messages
