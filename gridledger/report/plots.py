"""Plotly traces and layouts as plain data."""

import html
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import ArrayLike

from gridledger import palette
from gridledger.report.parts import Key, Plot

PROVISIONAL = Key("Provisional", "#fdeebc", "area")
SIGNIFICANT_DIGITS = 5
# Rounding makes differences of 1 MWh in a large region, which should not fill a panel.
ROUNDING_MWH = 1.0
ROUNDING_SHARE = 0.005


def text(plain: str) -> str:
    """Plotly reads tags in its labels, and a region's name is the user's text."""
    return html.escape(plain, quote=False)


def numbers(values: ArrayLike) -> list[float | None]:
    """Short numbers, which keep the file small."""
    return [
        None if value != value else float(f"{value:.{SIGNIFICANT_DIGITS}g}")
        for value in np.asarray(values, float).tolist()
    ]


def faded(colour: str, opacity: float = 0.22) -> str:
    return f"{colour}{round(255 * opacity):02x}"


def range_around(values: ArrayLike, least_margin: float = 0) -> list[float]:
    """An axis range with room for all the known values."""
    known = np.ma.masked_invalid(np.asarray(values, float)).compressed()
    low, high = (known.min(), known.max()) if known.size else (0, 0)
    margin = max(0.07 * (high - low), least_margin) or 1
    return [float(low - margin), float(high + margin)]


def rounding_mwh(values_mwh: ArrayLike) -> float:
    """A difference that is too small to matter, in a region that has these values."""
    peak = np.ma.masked_invalid(np.abs(np.asarray(values_mwh, float))).filled(0).max(initial=0)
    return min(ROUNDING_MWH, ROUNDING_SHARE * float(peak)) or ROUNDING_MWH


def rectangle(colour: str, **corners: object) -> Plot:
    """A shape behind the traces, across the whole panel unless `corners` say otherwise."""
    whole = {"xref": "paper", "x0": 0, "x1": 1, "yref": "paper", "y0": 0, "y1": 1}
    style = {"type": "rect", "layer": "below", "fillcolor": colour, "line": {"width": 0}}
    return whole | style | corners


def axis(title: str, **more: object) -> Plot:
    return {"title": {"text": text(title)}, **more}


@dataclass(frozen=True)
class Timeline:
    """Draws series that have a value every `step` from `first`, so the file needs no times.

    `span` is the range of the axis. With `is_stepped`, a value holds until the next.
    """

    first: datetime
    step: timedelta
    span: tuple[datetime, datetime]
    provisional: tuple[datetime, datetime] | None
    is_stepped: bool = False

    def line(self, values: ArrayLike, key: Key, offset: int = 0) -> Plot:
        trace: Plot = {
            "name": text(key.label),
            "x0": (self.first + offset * self.step).isoformat(),
            "dx": self.step / timedelta(milliseconds=1),
            "y": numbers(values),
            "mode": "lines",
            "line": {
                "color": key.colour,
                "width": key.width,
                "dash": "3px,3px" if key.shape == "dotted" else "solid",
                "shape": "hv" if self.is_stepped else "linear",
            },
        }
        # A line cannot show a value that has no neighbour.
        known = np.pad(~np.isnan(np.asarray(values, float)), 1)
        if (alone := known[1:-1] & ~known[:-2] & ~known[2:]).any():
            trace["mode"] = "lines+markers"
            trace["marker"] = {
                "color": key.colour,
                "size": (5 * alone).tolist(),
                "line": {"width": 0},
            }
        return trace

    def band(
        self, low: np.ndarray, high: np.ndarray, key: Key, names: tuple[str, str]
    ) -> list[Plot]:
        """The area between two series, in pieces, as Plotly would fill across a gap."""
        traces = []
        for piece in np.ma.clump_unmasked(np.ma.masked_invalid(high - low)):
            under, over = (
                self.line(edge[piece], Key(name, key.colour, width=0), int(piece.start))
                for edge, name in zip((low, high), names, strict=True)
            )
            traces += [under, over | {"fill": "tonexty", "fillcolor": key.colour}]
        return traces

    def layout(self, unit: str, **y_axis: object) -> Plot:
        shapes = []
        if self.provisional:
            since, until = (time.isoformat() for time in self.provisional)
            shapes.append(rectangle(PROVISIONAL.colour, xref="x", x0=since, x1=until))
        zero = faded(palette.MUTED, 0.5)
        return {
            "xaxis": {
                "type": "date",
                "tickangle": 0,
                "range": [time.isoformat() for time in self.span],
            },
            "yaxis": axis(unit, hoverformat=",.5~r", zerolinecolor=zero, **y_axis),
            "hovermode": "x unified",
            "shapes": shapes,
        }
