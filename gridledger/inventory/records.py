"""What an inventory is made from, and what it holds. Energy is in MWh and mass in kg."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from gridledger.access.provenance import Provenance
from gridledger.access.published import Manifest
from gridledger.errors import UserError

GASES = ("co2", "ch4", "n2o", "co2e")
# What is added up, for a site and month.
SUBREGION = ["subregion_covered_mwh", *(f"subregion_{gas}_kg" for gas in (*GASES, "loss_co2e"))]
HOURLY = [
    "hourly_covered_mwh",
    *(f"hourly_{gas}_kg" for gas in (*GASES, "low_co2e", "high_co2e", "loss_co2e")),
    *(f"hourly_{kind}_mwh" for kind in ("profiled", "provisional", "untraced")),
]
AMOUNTS = ["use_mwh", *SUBREGION, *HOURLY]
LONGEST_PERIOD = timedelta(days=3 * 366)


@dataclass(frozen=True)
class Period:
    """Both days are included, on each site's own clock."""

    first: date
    last: date

    def __post_init__(self) -> None:
        if not timedelta() <= self.last - self.first < LONGEST_PERIOD:
            raise UserError("The period must end after it starts, and within three years.")
        if not 1990 <= self.first.year <= self.last.year <= 2098:
            raise UserError("The period must lie between 1990 and 2098.")

    def __str__(self) -> str:
        is_year = (self.first, self.last) == (
            date(self.first.year, 1, 1),
            date(self.first.year, 12, 31),
        )
        return str(self.first.year) if is_year else f"{self.first} to {self.last}"

    @cached_property
    def edges(self) -> pd.DatetimeIndex:
        return pd.DatetimeIndex([self.first, self.last + timedelta(days=1)]).as_unit("us")

    @cached_property
    def hours(self) -> pd.DatetimeIndex:
        """In UTC, with a day to spare at each end for any clock."""
        start, end = self.edges
        return pd.date_range(start - timedelta(days=1), end + timedelta(days=1), freq="h")


class Remark(NamedTuple):
    """About a row of a list. A problem leaves the total incomplete, and a warning does not."""

    file: str
    row: int
    name: str
    message: str


class Bill(NamedTuple):
    row: int
    first: date
    last: date
    energy_mwh: float
    meter: str = ""


class MeterFile(NamedTuple):
    row: int
    path: str
    description: str
    options: str


@dataclass
class Site:
    """Or a contracted plant, which has a `fuel`. `list_name` and `row` say where it stands."""

    name: str
    list_name: str
    row: int
    place: str = ""
    utility: str = ""
    subregion: str = ""
    fuel: str = ""
    bills: list[Bill] = field(default_factory=list)
    files: list[MeterFile] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)

    def fail(self, message: object, row: int | None = None) -> None:
        self.problems.append(Remark(self.list_name, row or self.row, self.name, str(message)))

    def warn(self, message: str, row: int | None = None) -> None:
        self.warnings.append(Remark(self.list_name, row or self.row, self.name, message))


class InputFile(NamedTuple):
    name: str
    sha256: str
    how_read: str
    description: str = ""


@dataclass(frozen=True)
class Matching:
    """`short` is the use that no contract matched, by UTC hour."""

    total: dict[str, float | None]
    regions: list[dict[str, Any]]
    contracts: list[dict[str, Any]]
    short: pd.Series


@dataclass(frozen=True)
class Inventory:
    """`months` has AMOUNTS by `site` and `month`, and `sites` has them by site.

    `remedies` are commands that fetch missing hours. `time_zone` is that of the largest site.
    """

    period: Period
    sites: pd.DataFrame
    months: pd.DataFrame
    factors: pd.DataFrame
    matching: Matching | None
    problems: list[Remark]
    warnings: list[Remark]
    remedies: list[str]
    inputs: list[InputFile]
    time_zone: str
    provenance: Provenance
    manifest: Manifest
    build_due: str | None

    @property
    def total(self) -> pd.Series:
        """A mass is null where nothing is covered."""
        sums = self.months[AMOUNTS].sum(min_count=1)
        return sums.fillna({name: 0 for name in AMOUNTS if name.endswith("_mwh")})
