"""Each region week by week: reported and reconciled values, weights and adjustments."""

from datetime import timedelta

import numpy as np
import pandas as pd

from gridledger import palette
from gridledger.report import plots
from gridledger.report.parts import Figure, Key, Panel, Section
from gridledger.report.scope import Scope

WEEK = timedelta(weeks=1)
LONGEST_IN_NARROW_PANELS = 60 * WEEK
# Each quantity's columns in the view, its unit and its colour.
QUANTITIES = {
    "reported": ("reported_p{}_mwh", "MWh", palette.STAGES["reported"]),
    "reconciled": ("reconciled_p{}_mwh", "MWh", palette.STAGES["reconciled"]),
    "weight": ("weight_p{}", "Relative weight", palette.SERIES[6]),
    "adjustment": ("adjustment_p{}_mwh", "MWh", palette.SERIES[2]),
}
COLUMNS = [column.format(p) for column, _, _ in QUANTITIES.values() for p in (10, 50, 90)]


def section(scope: Scope) -> Section:
    query = "from weekly_percentiles where fuel is null and partner is null"
    rows = scope.frame(query)
    views = {
        scope.label(region): _panels(scope, region, own)
        for region, own in rows.groupby("region")
        if region in scope.regions.index
    }
    legend = [
        Key("Weekly median", palette.MUTED),
        Key("10th to 90th percentile", plots.faded(palette.MUTED), "area"),
        *[plots.PROVISIONAL] * int(scope.regions.provisional_from.notna().any()),
    ]
    figure = Figure(
        "Weekly medians and bands",
        "Weeks begin on Monday, in UTC. Reported and reconciled values share a scale. The greater "
        "a value's weight, the less it is moved; weights are on a logarithmic scale.",
        legend,
        views,
        "Region",
        scope.label(scope.first_region),
    )
    return Section(
        "Each region, week by week",
        "A step in the adjustments, or a reported band that parts from the reconciled one, dates "
        "a change in how a region reports.",
        f"{query};",
        [figure],
    )


def _panels(scope: Scope, region: str, rows: pd.DataFrame) -> list[Panel]:
    first = rows.week.min()
    span = (scope.start, scope.end)
    timeline = plots.Timeline(first, WEEK, span, scope.provisional(region), is_stepped=True)
    week = ((rows.week - first) // WEEK).to_numpy()
    table = rows[COLUMNS].to_numpy(float, na_value=np.nan)
    columns = 3 if scope.end - scope.start <= LONGEST_IN_NARROW_PANELS else 6
    rounding_mwh = plots.rounding_mwh(rows.reconciled_p90_mwh)
    panels = []
    for field, title in scope.totals(region).items():
        own = (rows.field == field).to_numpy()
        values = np.full((week.max() + 2, len(COLUMNS)), np.nan)
        values[week[own]] = table[own]
        # A step needs the start of the next week to end on.
        values[1:] = np.where(np.isnan(values[1:]), values[:-1], values[1:])
        percentiles = dict(zip(QUANTITIES, np.split(values.T, len(QUANTITIES)), strict=True))
        for quantity, (_, unit, colour) in QUANTITIES.items():
            low, median, high = percentiles[quantity]
            spread = Key("", plots.faded(colour))
            traces = timeline.band(low, high, spread, ("10th percentile", "90th percentile"))
            traces.append(timeline.line(median, Key("Median", colour)))
            layout = timeline.layout(unit, **_scale(quantity, percentiles, rounding_mwh))
            name = (
                f"not {quantity}" if quantity == "reported" and np.isnan(median).all() else quantity
            )
            panels.append(Panel(f"{title}: {name}", traces, layout, columns, height=190))
    return panels


def _scale(
    quantity: str, percentiles: dict[str, np.ndarray], margin_mwh: float
) -> dict[str, object]:
    if quantity == "weight":
        return {"type": "log", "tickformat": ",.3~r", "nticks": 4}
    if quantity == "adjustment":
        return {"range": plots.range_around(np.append(percentiles[quantity], 0), margin_mwh)}
    return {
        "range": plots.range_around(
            [percentiles["reported"], percentiles["reconciled"]], margin_mwh
        )
    }
