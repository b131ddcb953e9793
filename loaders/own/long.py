"""The long format: one row for each hour and series, for any grid."""

from loaders.landing import Batch, Landed
from loaders.landing.reports import Reports
from loaders.own.naming import Spellings, checked_series
from loaders.tables.cells import Cells, one_kind
from loaders.tables.numbers import truth
from loaders.tables.table import Table
from loaders.tables.times import Order


def is_header(keys: set[str]) -> bool:
    return len(keys & {"hourstartutc", "region", "field", "valuemwh"}) >= 3


def stage(batch: Batch, table: Table, spellings: Spellings) -> None:
    stamp, value = table.require("hour_start_utc"), table.require("value_mwh")
    names = [
        table.require("region"),
        table.require("field"),
        table.find("fuel"),
        table.find("partner"),
    ]
    mark = table.find("is_simulated")
    cells = Cells(table, [stamp, value, mark, *names])
    hours = cells.hours(stamp, Order())
    series = cells.read(names, checked_series)
    reports = Reports(
        hours, series.map(spellings.of_series(series.values).get), cells.numbers([value])
    )
    batch.add(Landed(table.name, "long", marked_simulated(cells, mark), notes=table.notes), reports)


def marked_simulated(cells: Cells, mark: int | None) -> bool:
    return one_kind(cells.table, set(map(bool, cells.read([mark], truth).values)))
