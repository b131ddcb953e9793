"""Finds the bounds that make an hour infeasible, and the other hours that fail the same way."""

from dataclasses import dataclass

import numpy as np
from highspy import HighsModelStatus

from reconcile.highs import new_highs
from reconcile.programs import Programs
from reconcile.records import Flags, Integers

# A conflict found in one hour proves another infeasible only if its bounds miss by more than this.
CONTRADICTION_MWH = 1e-6
SMALLEST_COEFFICIENT = 1e-9


@dataclass(frozen=True)
class Conflict:
    """A combination of equations that the bounds of its few values cannot meet."""

    equation_ids: Integers
    coefficients: dict[int, float]
    target: float

    def holds(self, programs: Programs) -> Flags:
        """For each hour, whether this same combination proves it infeasible."""
        rows = np.isin(programs.equation_ids, self.equation_ids)
        applies = programs.applies[rows].sum(axis=0) == len(self.equation_ids)
        columns = np.isin(programs.series_ids, list(self.coefficients))
        coefficients = np.array([self.coefficients[id_] for id_ in programs.series_ids[columns]])
        ends = [
            coefficients[:, None] * bound[columns] for bound in (programs.lower, programs.upper)
        ]
        is_too_high = np.minimum(*ends).sum(axis=0) > self.target + CONTRADICTION_MWH
        is_too_low = np.maximum(*ends).sum(axis=0) < self.target - CONTRADICTION_MWH
        return applies & (is_too_high | is_too_low)

    def series_ids(self, programs: Programs, hour: int) -> list[int]:
        present = programs.series_ids[programs.is_present[:, hour]]
        return sorted(self.coefficients.keys() & present.tolist())


def find_conflict(programs: Programs, hour: int, time_limit_seconds: float) -> Conflict | None:
    """A conflict from which no value can be left out, among pins alone if there is one."""
    lower, upper = programs.lower[:, hour], programs.upper[:, hour]
    is_present = programs.is_present[:, hour]
    rows = np.flatnonzero(programs.applies[:, hour])
    matrix, target = programs.matrix[rows].tocsc(), programs.target[rows]
    highs = new_highs(matrix, target, np.zeros(len(lower)), lower, upper)
    highs.setOptionValue("time_limit", float(time_limit_seconds))
    columns = np.arange(len(lower), dtype=np.int32)

    def conflict_among(series_ids: Integers | list[int]) -> Conflict | None:
        """The proof, if any, that the hour is infeasible with only these values bounded."""
        is_freed = is_present & ~np.isin(programs.series_ids, series_ids)
        bounds = np.where(is_freed, -np.inf, lower), np.where(is_freed, np.inf, upper)
        highs.changeColsBounds(len(columns), columns, *bounds)
        highs.run()
        if highs.getModelStatus() != HighsModelStatus.kInfeasible:
            return None
        _, has_ray, ray = highs.getDualRay()  # type: ignore[attr-defined]
        if not has_ray:
            return None
        ray = ray / np.abs(ray).max()
        combined = matrix.T @ ray
        is_used = np.abs(combined) > SMALLEST_COEFFICIENT
        return Conflict(
            equation_ids=programs.equation_ids[rows[np.abs(ray) > SMALLEST_COEFFICIENT]],
            coefficients=dict(
                zip(programs.series_ids[is_used].tolist(), combined[is_used], strict=True)
            ),
            target=float(target @ ray),
        )

    pins = programs.series_ids[(lower == upper) & (lower != 0)]
    fixed = programs.series_ids[lower == upper]
    conflict = conflict_among(pins) or conflict_among(fixed) or conflict_among(programs.series_ids)
    if conflict is None:
        return None
    # Try to do without each value in turn, the pins last.
    for id_ in sorted(conflict.series_ids(programs, hour), key=lambda id_: id_ in pins):
        if id_ in conflict.coefficients:
            conflict = conflict_among(list(conflict.coefficients.keys() - {id_})) or conflict
    return conflict
