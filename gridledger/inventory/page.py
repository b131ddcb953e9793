"""An inventory as one page that prints, in the statement's style."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from gridledger.access import citation
from gridledger.footprint.page import environment
from gridledger.inventory import text
from gridledger.inventory.records import Inventory

SHADES = ("#fde3c8", "#f9b77a", "#ee8438", "#c85200", "#7f2f00")


def render(inventory: Inventory, snapshot: str | None = None, *, has_button: bool = True) -> str:
    return (
        environment(Path(__file__).parent)
        .get_template("inventory.html")
        .render(
            inventory=inventory,
            text=text,
            short=_shortfall(inventory),
            citation=citation.cite(inventory.manifest),
            snapshot=snapshot,
            has_button=has_button,
        )
    )


def _shortfall(inventory: Inventory) -> dict[str, Any] | None:
    """A column for each day and a row for each hour, as one path for each shade."""
    if not inventory.matching:
        return None
    short, (start, end) = inventory.matching.short, inventory.period.edges
    local = short.index.tz_localize("UTC").tz_convert(inventory.time_zone).tz_localize(None)
    is_short = (short.to_numpy() > 1e-9) & (local >= start) & (local < end)
    mwh, local = short.to_numpy()[is_short], local[is_short]
    most = mwh.max(initial=0)
    shade = np.ceil(mwh / (most or 1) * len(SHADES)).astype(int) - 1
    cells = np.array(
        [
            f"M{day} {hour}h1v1h-1z"
            for day, hour in zip((local - start).days, local.hour, strict=True)
        ]
    )
    days = (end - start).days
    months = pd.date_range(start, end, freq="MS", inclusive="left")
    return {
        "days": days,
        "hours": len(mwh),
        "most_mwh": most,
        "paths": [(colour, "".join(cells[shade == at])) for at, colour in enumerate(SHADES)],
        "months": [
            (f"{at:%b}", 100 * (at - start).days / days) for at in months[:: len(months) // 13 + 1]
        ],
    }
