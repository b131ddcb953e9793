"""Colours and plot defaults, shared by the dashboard and the report.

The hues are Okabe and Ito's and Paul Tol's, chosen for colour-blind readers. Fuels that are
neighbours in a stack also differ in lightness, and the scales run from light to dark.
"""

from collections.abc import Iterable
from typing import Any

INK = "#1c2733"
MUTED = "#5b6875"
GRID = "#e6eaee"
FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif'

# For lines and bars that are not fuels.
SERIES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933")
STAGES = {"reported": "#d55e00", "first_guess": "#e69f00", "reconciled": "#0072b2"}

# From clean (light) to dirty (dark).
INTENSITY_SCALE = ("#fff6c9", "#fdd470", "#f59b4a", "#d95f4c", "#9c3261", "#56195c", "#1d1135")

# In stacking order, from the bottom: steady sources, fossil fuels, then the variable ones.
FUEL_COLOURS = {
    "nuclear": "#aa4499",
    "geothermal": "#882255",
    "lignite": "#5c4023",
    "coal": "#2f2f2f",
    "peat": "#806445",
    "coal_gas": "#666666",
    "oil_shale": "#a06a50",
    "oil": "#8c3b00",
    "gas": "#e07b39",
    "waste": "#999933",
    "biomass": "#117733",
    "other": "#a3a9af",
    "unknown": "#d5d8dc",
    "unaccounted": "#e8c9c1",
    "other_renewable": "#44aa99",
    "marine": "#004466",
    "hydro": "#0072b2",
    "wind": "#88ccee",
    "wind_with_battery": "#c2e5f6",
    "solar": "#f0d442",
    "solar_with_battery": "#f8ecaa",
    "pumped_storage": "#332288",
    "battery": "#8877dd",
    "other_storage": "#b7aeea",
    "unknown_storage": "#ddd8f5",
}
UNLISTED_FUEL_COLOUR = "#7d8791"


def fuel_colour(fuel: str) -> str:
    return FUEL_COLOURS.get(fuel, UNLISTED_FUEL_COLOUR)


def in_fuel_order(fuels: Iterable[str]) -> list[str]:
    """The distinct fuels in stacking order. Those that have no colour of their own come last."""
    present = set(fuels)
    return [fuel for fuel in FUEL_COLOURS if fuel in present] + sorted(present - set(FUEL_COLOURS))


def plot_template() -> dict[str, Any]:
    """Plotly's `layout.template`, as plain data that suits plotly.py and plotly.js alike."""
    axis = {
        "automargin": True,
        "gridcolor": GRID,
        "linecolor": GRID,
        "zerolinecolor": MUTED,
        "zerolinewidth": 1,
        "title": {"font": {"size": 12, "color": MUTED}, "standoff": 8},
    }
    return {
        "layout": {
            "font": {"family": FONT, "size": 12, "color": INK},
            "colorway": list(SERIES),
            "paper_bgcolor": "white",
            "plot_bgcolor": "white",
            "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
            "hoverlabel": {"bgcolor": "white", "bordercolor": GRID, "font": {"color": INK}},
            "xaxis": axis,
            "yaxis": axis,
        }
    }
