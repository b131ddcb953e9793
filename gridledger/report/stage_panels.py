"""Hourly panels that set the stages of one value beside each other."""

from dataclasses import dataclass
from datetime import datetime

import pandas as pd

from gridledger import palette
from gridledger.report import plots
from gridledger.report.parts import Figure, Key, Panel, Plot
from gridledger.report.scope import HOUR

# The least range of a panel, in multiples of the region's rounding.
LEAST_RANGE = 10
# Reports are a broad, pale line, so that they show under a reconciled value that equals them.
KEYS = {
    "reported": Key("Reported", plots.faded(palette.STAGES["reported"], 0.4), width=4.5),
    "first_guess": Key("First guess, where it is not the report", palette.INK, "dotted", width=2),
    "partner": Key("Partner's report, sign reversed", palette.SERIES[2], "dotted", width=2),
    "reconciled": Key("Reconciled", palette.STAGES["reconciled"], width=1.8),
}
OFF_SCALE = Key("Off the scale", palette.STAGES["reported"], "triangle")


@dataclass(frozen=True)
class Window:
    """The hours that are drawn, and the difference that is too small to matter in them."""

    start: datetime
    end: datetime
    provisional: tuple[datetime, datetime] | None
    rounding_mwh: float

    def panel(self, title: str, stages: pd.DataFrame, columns: int = 12) -> Panel:
        """`stages` has a column for some of `KEYS`, by hour."""
        stages = stages.reindex(pd.date_range(self.start, self.end - HOUR, freq="h"))
        stages = stages.astype(float)
        low, high = _range(stages, LEAST_RANGE * self.rounding_mwh)
        stages["first_guess"] = stages.first_guess.where(stages.first_guess != stages.reported)
        timeline = plots.Timeline(self.start, HOUR, (self.start, self.end), self.provisional)
        traces = [
            timeline.line(stages[stage], key)
            for stage, key in KEYS.items()
            if stage in stages and stages[stage].notna().any()
        ]
        layout = timeline.layout("MWh", range=[low, high])
        return Panel(title, traces + _off_scale(stages, low, high), layout, columns, 200)

    def figure(self, title: str, caption: str, panels: list[Panel]) -> Figure:
        drawn = {trace["name"] for panel in panels for trace in panel.traces}
        legend = [key for key in (*KEYS.values(), OFF_SCALE) if key.label in drawn]
        if self.provisional and self.provisional[0] < self.end:
            legend.append(plots.PROVISIONAL)
        return Figure(title, caption, legend, {"": panels})


def _range(stages: pd.DataFrame, least_mwh: float) -> list[float]:
    """Room for every value, unless a spike would flatten the rest."""
    sound = stages.filter(["first_guess", "reconciled"]).stack().dropna()
    spread = max(sound.max() - sound.min(), 0.2 * sound.abs().max(), least_mwh)
    values = stages.stack()
    near = values[values.between(sound.min() - 2 * spread, sound.max() + 2 * spread)]
    return plots.range_around(near, least_mwh / 2)


def _off_scale(stages: pd.DataFrame, low: float, high: float) -> list[Plot]:
    values = stages.stack()
    outside = values[(values < low) | (values > high)]
    if outside.empty:
        return []
    symbols = ["triangle-up" if value > high else "triangle-down" for value in outside]
    trace = {
        "name": OFF_SCALE.label,
        "x": [hour.isoformat() for hour, _ in outside.index],
        "y": outside.clip(low, high).tolist(),
        "mode": "markers",
        "marker": {"color": OFF_SCALE.colour, "symbol": symbols, "size": 7},
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    return [trace]
