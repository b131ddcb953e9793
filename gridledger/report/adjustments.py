"""How large the adjustments are, as a share of each region's median demand."""

import math

import pandas as pd

from gridledger import palette
from gridledger.report import plots
from gridledger.report.parts import Figure, Key, Panel, Section, words
from gridledger.report.scope import TOTALS, Scope

# A logarithmic axis has no zero, so anything smaller is drawn here.
FLOOR_PERCENT = 0.001
MOST_IN_A_PANEL = 70
MOST_IN_A_NARROW_PANEL = 12
# Labels with more letters than this in all are turned on their side.
UPRIGHT_LETTERS = 32
BANDS = {
    1: Key("Up to 1%", "#ffffff", "area"),
    10: Key("1 to 10%", "#fdf3d5", "area"),
    100: Key("10 to 100%", "#f9d9bd", "area"),
}
MEDIAN = Key("Median", palette.SERIES[0], "dot")
SPREAD = Key("10th to 90th percentile", palette.SERIES[0])
NO_INTERCONNECTION = "Unnamed interconnection"


def section(scope: Scope) -> Section:
    rows = scope.frame("from adjustment_percentiles order by scale_mwh desc, region, partner")
    unscaled = sorted(set(rows.region[rows.scale_mwh.isna()]))
    rows = rows[rows.scale_mwh.notna() & (rows.has_demand | (rows.field != "demand"))]
    rows["label"] = rows.region + rows.has_demand.map({True: "", False: "*"})
    order = "Regions run from the largest to the smallest."
    if not rows.has_demand.all():
        order += " A region marked * has no demand, and is measured against its mean generation."

    totals = [
        panel
        for field, title in TOTALS.items()
        for panel in _panels(title, rows[rows.field == field], rows.label.unique())
    ]
    ties = rows.dropna(subset="partner")
    ties = ties.assign(label=ties.label + " → " + ties.partner.astype(str))
    interconnections = ties.groupby(ties.interconnection.fillna(NO_INTERCONNECTION))
    by_interconnection = {
        str(name): _panels(f"Ties: {name}", group, group.label.unique())
        for name, group in sorted(interconnections, key=lambda item: -len(item[1]))
    }
    by_fuel = {
        words(fuel): _panels(words(fuel), group := rows[rows.fuel == fuel], group.label.unique())
        for fuel in palette.in_fuel_order(rows.fuel.dropna())
    }

    legend = [MEDIAN, SPREAD, *BANDS.values()]
    tie_caption = "Each end of a tie is measured against its own region, in that region's group."
    largest_fuel = rows.groupby("fuel").adjustment_p90_mwh.sum().nlargest(1).index
    figures = [
        Figure("Adjustments to the totals", order, legend, {"": totals}),
        Figure(
            "Adjustments to each tie", tie_caption, legend, by_interconnection, "Interconnection"
        ),
        Figure(
            "Adjustments to each fuel",
            order,
            legend,
            by_fuel,
            "Fuel",
            first=next(map(words, largest_fuel), ""),
        ),
    ]
    notes = [
        f"No {name} are known in this period."
        for name, views in (("ties", by_interconnection), ("fuels", by_fuel))
        if not views
    ]
    if unscaled:
        notes.append(f"Left out, having neither demand nor generation: {', '.join(unscaled)}.")
    return Section(
        "Size of the adjustments",
        "An adjustment is the reconciled value less the first guess. These are the 10th, 50th and "
        "90th percentiles of its absolute size over the period's hours, as a share of the region's "
        "median demand." + _finding(rows[rows.field.isin(TOTALS)]),
        "from adjustment_percentiles;",
        [figure for figure in figures if any(figure.views.values())],
        notes,
    )


def _finding(totals: pd.DataFrame) -> str:
    if totals.empty:
        return ""
    worst = totals.groupby("region").adjustment_p50_share.max()
    text = f" In {(worst < 0.01).sum()} of {len(worst)} regions, each total's median is under 1%."
    largest = totals.loc[totals.adjustment_p50_share.idxmax()]
    if largest.adjustment_p50_share >= 0.01:
        text += (
            f" The largest is {largest.adjustment_p50_share:,.0%}, for the "
            f"{TOTALS[largest.field].lower()} of {largest.region}."
        )
    return text


def _panels(title: str, rows: pd.DataFrame, labels: list[str]) -> list[Panel]:
    """As many panels of equal length as keep the labels legible."""
    if rows.empty:
        return []
    count = math.ceil(len(labels) / MOST_IN_A_PANEL)
    length = math.ceil(len(labels) / count)
    return [
        _panel(
            title if count == 1 else f"{title} ({part + 1} of {count})",
            rows,
            list(labels[part * length : (part + 1) * length]),
        )
        for part in range(count)
    ]


def _panel(title: str, rows: pd.DataFrame, labels: list[str]) -> Panel:
    rows = rows[rows.label.isin(labels)]
    percent = 100 * rows[[f"adjustment_p{p}_share" for p in (10, 50, 90)]]
    low, median, high = (column.clip(lower=FLOOR_PERCENT) for _, column in percent.items())
    trace = {
        "x": [plots.text(label) for label in rows.label],
        "y": plots.numbers(median),
        "mode": "markers",
        "marker": {"color": MEDIAN.colour, "size": 7},
        "error_y": {
            "array": plots.numbers(high - median),
            "arrayminus": plots.numbers(median - low),
            "color": SPREAD.colour,
            "thickness": 1.3,
            "width": 3,
        },
        "customdata": percent.round(3).to_numpy().tolist(),
        "hovertemplate": "%{x}<br>90th percentile %{customdata[2]}%<br>Median %{customdata[1]}%"
        "<br>10th percentile %{customdata[0]}%<extra></extra>",
    }
    top = max(2.2, math.log10(high.max()) + 0.2)
    ticks = [10.0**power for power in range(-3, math.ceil(top))]
    layout = {
        "xaxis": {
            "type": "category",
            "categoryarray": [plots.text(label) for label in labels],
            "range": [-0.7, len(labels) - 0.3],
            "dtick": 1,
            "tickangle": 0 if max(map(len, labels)) * len(labels) <= UPRIGHT_LETTERS else -90,
            "tickfont": {"size": 10},
            "showgrid": False,
        },
        "yaxis": plots.axis(
            "% of median demand",
            type="log",
            range=[math.log10(FLOOR_PERCENT) - 0.2, top],
            tickvals=ticks,
            ticktext=[f"{'≤ ' * (tick == FLOOR_PERCENT)}{tick:,g}%" for tick in ticks],
        ),
        "shapes": [
            plots.rectangle(key.colour, yref="y", y0=upper / 10, y1=upper)
            for upper, key in BANDS.items()
            if upper > 1
        ],
    }
    return Panel(
        title,
        [trace],
        layout,
        columns=4 if len(labels) <= MOST_IN_A_NARROW_PANEL else 12,
        height=250 + 4 * max(map(len, labels)),
        least_width=13 * len(labels),
    )
