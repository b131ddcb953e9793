"""The results of `gridledger stress`."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Protocol

from gridledger.report.parts import Cell, Section, Table
from gridledger.report.scope import Scope


class Result(Protocol):
    """One measure of one test, with each method's score."""

    @property
    def test(self) -> str: ...
    @property
    def measure(self) -> str: ...
    @property
    def unit(self) -> str: ...
    @property
    def paper(self) -> float | None: ...
    @property
    def robust(self) -> float | None: ...


@dataclass(frozen=True)
class StressTest:
    """`run(start, days)` tests both methods. With no start, it takes the last full days."""

    run: Callable[[datetime | None, int], Sequence[Result]]
    most_days: int


def section(scope: Scope, stress: StressTest) -> Section:
    if scope.request.start or scope.request.end:
        days = min(stress.most_days, math.ceil((scope.end - scope.start) / timedelta(days=1)))
        results = stress.run(scope.start, days)
        tested = f"the period's first {days} days" if days > 1 else "the period's first day"
    else:
        results = stress.run(None, stress.most_days)
        tested = (
            f"the last {stress.most_days} days that are fully reported, or all if there are fewer"
        )
    table = Table(
        "Both methods under stress",
        f"Measured on {tested}. A dash means that there was nothing to measure.",
        ["Test", "Measure", "Unit", "paper", "robust"],
        [
            [
                Cell(row.test),
                Cell(row.measure),
                Cell(row.unit),
                _score(row.paper),
                _score(row.robust),
            ]
            for row in results
        ],
        labels=3,
    )
    return Section(
        "Accuracy under stress",
        "Faults are put into a copy of the reports, and each method is scored on what it makes "
        "of them. The paper method weighs a value by its size alone, and the robust method by the "
        "evidence for it.",
        exhibits=[table],
    )


def _score(value: float | None) -> Cell:
    return Cell("–" if value is None else f"{value:,.2f}")
