"""EIA's six-month BALANCE and INTERCHANGE files. Only the reported columns are read."""

import re

import numpy as np

from loaders.eia.codes import eia_series
from loaders.errors import LoadError
from loaders.landing import Batch, Landed
from loaders.landing.columns import Column
from loaders.landing.reports import Reports
from loaders.tables.cells import Cells, one_kind
from loaders.tables.table import Table
from loaders.tables.text import key, word
from loaders.tables.times import Order

REGION = "Balancing Authority"
PARTNER = "Directly Interconnected Balancing Authority"
INTERCHANGE = "Interchange (MW)"
STAMP = "UTC Time at End of Hour"
TOTALS = {
    "Demand (MW)": "demand",
    "Net Generation (MW)": "generation",
    "Total Interchange (MW)": "total_interchange",
}
FUEL_COLUMN = re.compile(r"net_?generation_?mw_?from_?(?!.*(?:imputed|adjusted)$)(.{1,64})")
FUEL_NAMES = {
    key(name): fuel
    for name, fuel in {
        "Natural Gas": "gas",
        "All Petroleum Products": "oil",
        "Hydropower and Pumped Storage": "hydro",
        "Hydropower Excluding Pumped Storage": "hydro",
        "Pumped Storage": "pumped_storage",
        "Solar without Integrated Battery Storage": "solar",
        "Solar with Integrated Battery Storage": "solar_with_battery",
        "Wind without Integrated Battery Storage": "wind",
        "Wind with Integrated Battery Storage": "wind_with_battery",
        "Battery Storage": "battery",
        "Other Energy Storage": "other_storage",
        "Unknown Energy Storage": "unknown_storage",
        "Other Fuel Sources": "other",
        "Unknown Fuel Sources": "unknown",
    }.items()
}


def is_header(keys: set[str]) -> bool:
    return bool(keys & {key(REGION), key(STAMP)}) and len(keys) > 3


def stage(batch: Batch, table: Table) -> None:
    if table.find("Sub-Region") is not None:
        raise LoadError(
            f"{table.name} is a SUBREGION file, which gridledger does not use. "
            "Load the BALANCE and INTERCHANGE files."
        )
    has_ties = table.find(PARTNER) is not None or table.find(INTERCHANGE) is not None
    partner = table.require(PARTNER) if has_ties else None
    measures = {table.require(INTERCHANGE): ("interchange", None)} if has_ties else _balance(table)
    region, stamp, group = table.require(REGION), table.require(STAMP), table.find("Region")
    cells = Cells(table, [region, stamp, partner, group, *measures])

    # Each place has a series for each measure, and the measures' values come one after another.
    places = cells.read(
        [region, partner],
        lambda code, other: [eia_series(code, *measure, other) for measure in measures.values()],
    )
    codes = places.codes.astype(np.int32) * len(measures) + np.arange(len(measures))[:, None]
    reports = Reports(
        np.tile(cells.hours(stamp, Order(leans_american=True), ending=True), len(measures)),
        Column(codes.ravel(), [series for place in places.values for series in place]),
        cells.numbers(list(measures), mostly_whole=True),
    )
    is_simulated = one_kind(table, {key(text) == "simulated" for text in cells.texts(group).values})
    name = "six_month_interchange" if has_ties else "six_month_balance"
    batch.add(Landed(table.name, name, is_simulated, notes=table.notes), reports)


def _balance(table: Table) -> dict[int, tuple[str, str | None]]:
    """The field and fuel of each reported column. An unknown fuel keeps its name."""
    measures: dict[int, tuple[str, str | None]] = {
        table.require(name): (field, None) for name, field in TOTALS.items()
    }
    for at, name in enumerate(table.header):
        if fuel := FUEL_COLUMN.fullmatch(word(name)):
            measures[at] = "fuel_generation", FUEL_NAMES.get(key(fuel[1]), fuel[1])
    return measures
