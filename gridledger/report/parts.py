"""What a report is made of. All text here is plain, and the page escapes it."""

from dataclasses import dataclass, field
from typing import Any, Literal

Plot = dict[str, Any]


@dataclass(frozen=True)
class Panel:
    """One chart, as Plotly's traces and layout. A row of the page is 12 columns wide.

    Sizes are in pixels. On a screen narrower than `least_width`, the chart scrolls.
    """

    title: str
    traces: list[Plot]
    layout: Plot
    columns: int = 12
    height: int = 220
    least_width: int = 0


@dataclass(frozen=True)
class Key:
    """How a series is drawn, and its entry in the legend."""

    label: str
    colour: str
    shape: Literal["line", "dotted", "area", "dot", "triangle"] = "line"
    width: float = 1.5


@dataclass(frozen=True)
class Figure:
    """Panels under one caption. With several `views`, the reader picks one from `choice`."""

    title: str
    caption: str
    legend: list[Key]
    views: dict[str, list[Panel]]
    choice: str = ""
    first: str = ""


@dataclass(frozen=True)
class Cell:
    text: str
    background: str = ""


@dataclass(frozen=True)
class Table:
    """The first `labels` columns are text, and the others numbers."""

    title: str
    caption: str
    header: list[str]
    rows: list[list[Cell]]
    labels: int = 1


@dataclass(frozen=True)
class Section:
    """`notes` say what is absent and why. `query` gives a SQL user the same numbers."""

    title: str
    introduction: str
    query: str = ""
    exhibits: list[Figure | Table] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def words(code: str) -> str:
    """`pumped_storage` as `Pumped storage`."""
    return code.replace("_", " ").capitalize()
