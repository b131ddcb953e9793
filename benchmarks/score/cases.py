"""The cases of `cases.csv`, and the named queries that measure them."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
PAPER = "paper"
NAMED_QUERY = re.compile(r"^-- (\w+), ([^\n]+)\n(.*?);$", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Case:
    """`rows` is a condition on `hourly_values`, and `end_utc` is left out of the period.

    `least` and `most` bound the right value. Each is a number, blank, or `paper` for its figure.
    """

    scene: str
    case: str
    measure: str
    rows: str
    start_utc: str = ""
    end_utc: str = ""
    least: str = ""
    most: str = ""

    @property
    def condition(self) -> str:
        parts = [f"({self.rows})"]
        if self.start_utc:
            parts.append(f"hour_start_utc >= timestamp '{self.start_utc}'")
        if self.end_utc:
            parts.append(f"hour_start_utc < timestamp '{self.end_utc}'")
        return " and ".join(parts)

    @property
    def right_value(self) -> str:
        if self.least and self.most:
            return f"{self.least} to {self.most}"
        return f"at least {self.least}" if self.least else f"at most {self.most}"

    def verdict(self, paper: float | None, ours: float | None) -> str:
        """A measure that finds nothing to measure fails."""
        if ours is None:
            return "FAIL"
        if paper is None and PAPER in (self.least, self.most):
            return "unjudged"
        least, most = (
            float(str(paper) if bound == PAPER else bound)
            for bound in (self.least or "-inf", self.most or "inf")
        )
        return "pass" if least <= ours <= most else "FAIL"


def read_cases() -> list[Case]:
    with (HERE / "cases.csv").open(encoding="utf-8", newline="") as file:
        return [Case(**row) for row in csv.DictReader(file)]


def _named_queries(file: str) -> dict[str, tuple[str, str]]:
    text = (HERE / file).read_text("utf-8")
    return {name: (heading, query) for name, heading, query in NAMED_QUERY.findall(text)}


# Each has a unit and a query.
MEASURES = _named_queries("measures.sql")
# Each has a file and a query.
RECORDS = _named_queries("records.sql")


def records_of(measure: str) -> list[str]:
    _, query = MEASURES[measure]
    return [name for name in RECORDS if re.search(rf"\bjoin {name}\b", query)]
