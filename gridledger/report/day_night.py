"""Carbon consumed by day against by night, for each interconnection and season."""

import pandas as pd

from gridledger import palette
from gridledger.report import plots
from gridledger.report.adjustments import NO_INTERCONNECTION
from gridledger.report.parts import Figure, Key, Panel, Section
from gridledger.report.scope import Scope

SEASONS = ["Dec-Feb", "Mar-May", "Jun-Aug", "Sep-Nov"]
KEYS = {
    "day": Key("Day, 06:00 to 18:00", palette.SERIES[4], "area"),
    "night": Key("Night, 18:00 to 06:00", palette.SERIES[6], "area"),
}
TITLE = "Carbon by day and by night"
INTRODUCTION = (
    "Consumed carbon follows electricity across ties to where it is used. Demand is mostly higher "
    "by day, but so is solar output, so the cleaner half of the day differs by place and season."
)


def section(scope: Scope) -> Section:
    rows = scope.frame("from day_night_carbon where demand_mwh > 0")
    if rows.empty:
        note = "No fuels are reported in this period, so it has no emissions."
        return Section(TITLE, INTRODUCTION, notes=[note])
    rows["interconnection"] = rows.interconnection.fillna(NO_INTERCONNECTION)
    rows["consumed_tonnes_per_hour"] = rows.consumed_kg_per_hour / 1000
    names = rows.groupby("interconnection").demand_mwh.sum().sort_values(ascending=False).index
    carbon = scope.provenance.carbon
    measures = {
        "consumed_tonnes_per_hour": ("carbon consumed", f"t {carbon} per hour"),
        "consumed_kg_per_mwh": ("intensity", f"kg {carbon}/MWh"),
    }
    panels = []
    for column, (title, unit) in measures.items():
        for name in names:
            bars = _bars(rows[rows.interconnection == name], column)
            axis = plots.axis(unit, hoverformat=",.4~r")
            if column == "consumed_kg_per_mwh":
                axis["range"] = [0, 1.15 * rows[column].max() or 1]
            layout = {
                "xaxis": {"type": "category", "range": [-0.5, 3.5], "tickangle": 0},
                "yaxis": axis,
                "bargap": 0.15,
            }
            panels.append(Panel(f"{name}: {title}", bars, layout, 4 if len(names) % 3 == 0 else 6))
    figure = Figure(
        "Consumed carbon, by interconnection and season",
        "Hours are each region's local time, or UTC where its zone is unknown. "
        "An intensity is total mass over total demand. A region counts in the hours that it has.",
        list(KEYS.values()),
        {"": panels},
    )
    return Section(TITLE, INTRODUCTION, "from day_night_carbon;", [figure])


def _bars(rows: pd.DataFrame, column: str) -> list[dict[str, object]]:
    table = rows.pivot(index="season", columns="time_of_day", values=column)
    table = table.reindex(SEASONS)
    return [
        {
            "type": "bar",
            "name": key.label,
            "x": [season.replace("-", "–") for season in table.index],
            "y": plots.numbers(table[time_of_day]),
            "marker": {"color": key.colour},
            "texttemplate": "%{y:.3~s}",
            "textposition": "outside",
            "textfont": {"size": 9},
            "cliponaxis": False,
        }
        for time_of_day, key in KEYS.items()
        if time_of_day in table
    ]
