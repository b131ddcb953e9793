"""Reported values on their way from a format to the raw tables."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from loaders import limits
from loaders.errors import LoadError, some
from loaders.landing.columns import Column, column_of, listed, side_by_side

HOURS = "datetime64[h]"
# The field of a day-ahead demand forecast, which lands apart from the reports.
FORECAST = "demand_forecast"


class Series(NamedTuple):
    region: str
    field: str
    fuel: str | None = None
    partner: str | None = None

    def __str__(self) -> str:
        return " ".join(filter(None, self))


@dataclass(frozen=True)
class Reports:
    """Columns of equal length. A row with no series, or with NaN for its value, lands nothing."""

    hours: NDArray[np.datetime64]
    series: Column[Series | None]
    values_mwh: NDArray[np.float64]

    @classmethod
    def from_rows(cls, rows: Iterable[tuple[datetime, Series | None, float | None]]) -> "Reports":
        hours, series, values = list(zip(*rows, strict=True)) or ((), (), ())
        return cls(listed(hours).array(HOURS), listed(series), np.array(values, float))

    @classmethod
    def from_table(cls, table: pa.Table) -> "Reports":
        """From the columns of the long format."""
        series = side_by_side(*(column_of(table[name]) for name in Series._fields))
        hours = table["hour_start_utc"].to_numpy().astype(HOURS)
        values = table["value_mwh"].to_numpy().astype(float)
        return cls(hours, series.map(lambda parts: Series(*parts)), values)

    def rows(self, chosen: NDArray[np.bool_] | NDArray[np.intp]) -> "Reports":
        series = Column(self.series.codes[chosen], self.series.values)
        return Reports(self.hours[chosen], series, self.values_mwh[chosen])

    def present(self) -> "Reports":
        return self.rows(self.series.map(bool).array(bool) & ~np.isnan(self.values_mwh))

    def used_series(self) -> set[Series]:
        used = np.flatnonzero(np.bincount(self.series.codes)).tolist()
        return {series for code in used if (series := self.series.values[code])}

    def once_each(self, source: str) -> "Reports":
        """Without repeated rows. Refuses two values for one series and hour."""
        keys = self._keys()
        ordered = np.sort(keys)
        if (ordered[1:] != ordered[:-1]).all():
            return self
        order = np.argsort(keys, kind="stable")
        repeats, values = ordered[1:] == ordered[:-1], self.values_mwh[order]
        for at in np.flatnonzero(repeats & (values[1:] != values[:-1]))[:1]:
            row = order[at]
            series = self.series.values[self.series.codes[row]]
            raise two_values(source, series, self.hours[row].item(), values[at : at + 2].tolist())
        return self.rows(order[np.append(True, ~repeats)])

    def largest_each(self, notes: list[str]) -> "Reports":
        """For a code that comes under two labels, one of which may be a placeholder of 0."""
        given = self.present()
        keys = given._keys()
        order = np.lexsort((given.values_mwh, -np.abs(given.values_mwh), keys))
        is_repeat = np.diff(keys[order], prepend=-1) == 0
        differing = given.rows(
            order[is_repeat & (np.diff(given.values_mwh[order], prepend=0) != 0)]
        )
        if names := some(map(str, differing.used_series())):
            notes.append(f"{names} came under two labels with different values. The larger landed.")
        return given.rows(order[~is_repeat])

    def _keys(self) -> NDArray[np.int64]:
        same_series = listed(self.series.values).codes[self.series.codes]
        return self.hours.view(np.int64) * len(self.series.values) + same_series


def two_values(
    source: str, series: Series | None, hour: datetime, values: list[float]
) -> LoadError:
    return LoadError(
        f"{source} has two values for {series} in the hour starting {hour:%Y-%m-%d %H:%M} UTC: "
        f"{values[0]:.15g} and {values[1]:.15g}. Remove the duplicate that is wrong."
    )


def refuse_too_many(source: str, series_count: int) -> None:
    if series_count > limits.SERIES:
        raise LoadError(
            f"{source} has more than the limit of {limits.SERIES:,} series. "
            "Does its region column hold something else?"
        )
