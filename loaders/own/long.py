"""The long format: one row for each hour and series, for any grid."""

from loaders.landing import Batch, Landed
from loaders.landing.reports import FORECAST, Reports, Series
from loaders.own.naming import Spellings, checked_series
from loaders.tables.cells import Cells, in_pieces, one_kind
from loaders.tables.numbers import truth
from loaders.tables.table import Table
from loaders.tables.text import word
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
    mark, early = table.find("is_simulated"), table.find("is_early")
    landed, marks = Landed(table.name, "long", notes=table.notes), set()
    for cells in in_pieces(table, [stamp, value, mark, early, *names]):
        hours = cells.hours(stamp, Order())
        series = cells.read(names, _series)
        reports = Reports(
            hours, series.map(spellings.of_series(series.values).get), cells.numbers([value])
        )
        marks.add(marked_simulated(cells, mark))
        landed.is_simulated = one_kind(table, marks)
        is_early = cells.read([early], truth).map(bool).array(bool)
        if is_early.any():
            batch.add(landed, reports.rows(is_early), is_early=True)
            reports = reports.rows(~is_early)
        batch.add(landed, reports)


def _series(region: str, field: str, fuel: str, partner: str) -> Series:
    if word(field) == FORECAST:
        return checked_series(region, "demand", fuel, partner)._replace(field=FORECAST)
    return checked_series(region, field, fuel, partner)


def marked_simulated(cells: Cells, mark: int | None) -> bool:
    return one_kind(cells.table, set(map(bool, cells.read([mark], truth).values)))
