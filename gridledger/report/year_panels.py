"""The panels that set one region's year beside its baseline."""

from collections.abc import Iterator
from datetime import timedelta

import numpy as np
import pandas as pd

from gridledger import palette
from gridledger.report import plots
from gridledger.report.parts import Key, Panel, words
from gridledger.report.scope import Scope

DAY = timedelta(days=1)
CHANGE = Key("Change", palette.SERIES[1])
DAILY = Key("Each day", plots.faded(palette.SERIES[0], 0.35))
# Regions below this daily energy are drawn in MWh and tonnes.
LARGE_MWH = 10_000
AMOUNTS = ["daily_value", "rolling_mean", "baseline_mean", "baseline_min", "baseline_max"]


class YearPanels:
    """`baseline` names the baseline years, and is empty if there are none."""

    def __init__(self, scope: Scope, days: pd.DatetimeIndex, baseline: str) -> None:
        self._scope, self._days, self._baseline = scope, days, baseline
        self._year = Key(f"{days[0].year}, two-week mean", palette.SERIES[0], width=2)
        self._mean = Key(f"Baseline: {baseline}", palette.MUTED)
        self._range = Key("Range of the baseline years", plots.faded(palette.MUTED), "area")

    def legend(self) -> list[Key]:
        keys = [self._year, *([self._mean, self._range, CHANGE] if self._baseline else [DAILY])]
        if self._scope.regions.provisional_from.min() < self._days[-1] + DAY:
            keys.append(plots.PROVISIONAL)
        return keys

    def of(self, region: str, rows: pd.DataFrame, weather: pd.DataFrame) -> list[Panel]:
        """`rows` and `weather` are from `year_comparison`."""
        span = (self._days[0], self._days[-1] + DAY)
        timeline = plots.Timeline(span[0] + DAY / 2, DAY, span, self._scope.provisional(region))
        return [
            panel
            for title, own, unit, scale in self._series(region, rows, weather)
            if len(own)
            for panel in self._pair(timeline, title, own, unit, scale)
        ]

    def _series(
        self, region: str, rows: pd.DataFrame, weather: pd.DataFrame
    ) -> Iterator[tuple[str, pd.DataFrame, str, float]]:
        """Each series' title, rows, unit, and the size of that unit in the view's."""
        carbon = self._scope.provenance.carbon
        large = rows.rolling_mean[rows.unit == "MWh"].max() >= LARGE_MWH
        energy = ("GWh per day", 1e3) if large else ("MWh per day", 1.0)
        mass = (f"kt {carbon} per day", 1e6) if large else (f"t {carbon} per day", 1e3)
        if "demand" in (totals := self._scope.totals(region)):
            yield "Demand", rows[rows.measure == "demand"], *energy
        for place, station in weather.groupby("place"):
            yield f"Temperature at {place}", station, "°C", 1.0
        yield "Generation", rows[rows.measure == "generation"], *energy
        if "demand" in totals:
            yield "Consumed emissions", rows[rows.measure == "consumed_carbon"], *mass
        fuels = dict(list(rows.groupby("fuel")))
        for fuel in palette.in_fuel_order(fuels):
            yield words(fuel), fuels[fuel], *energy

    def _pair(
        self, timeline: plots.Timeline, title: str, rows: pd.DataFrame, unit: str, scale: float
    ) -> list[Panel]:
        """A series, and beside it its change if there is a baseline."""
        values = np.full((len(self._days), len(AMOUNTS) + 1), np.nan)
        known = rows[[*AMOUNTS, "change_percent"]].to_numpy(float, na_value=np.nan)
        values[self._days.get_indexer(rows.day)] = known
        daily, rolling, mean, low, high = values[:, :-1].T / scale
        year = timeline.line(rolling, self._year)
        if not self._baseline:
            return [Panel(title, [timeline.line(daily, DAILY), year], timeline.layout(unit), 4)]

        band = timeline.band(low, high, self._range, ("Lowest year", "Highest year"))
        change, change_unit, margin = values[:, -1].round(1), "%", 1.0
        # Temperature and storage have no percentage.
        if np.isnan(change).all():
            change, change_unit = (rolling - mean).round(3), unit
            if unit.startswith("MWh"):
                margin = plots.rounding_mwh(rolling)
        layout = timeline.layout(
            f"Change, {change_unit}", range=plots.range_around(np.append(change, 0), margin)
        )
        columns = 3 if pd.notna(rows.fuel.iloc[0]) else 6
        return [
            Panel(
                title,
                [*band, timeline.line(mean, self._mean), year],
                timeline.layout(unit),
                columns,
            ),
            Panel(
                f"{title}: {'no baseline' if np.isnan(mean).all() else 'change'}",
                [timeline.line(change, CHANGE)],
                layout,
                columns,
            ),
        ]
