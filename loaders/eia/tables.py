"""The one reader of the tables that `layouts.py` describes. Only reported columns land."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from loaders.eia import layouts
from loaders.eia.codes import FUELS, TYPES, eia_series
from loaders.eia.layouts import Layout
from loaders.eia.measures import Measure, fuel_named, measure_of
from loaders.errors import LoadError, quote, some
from loaders.landing import Batch, Landed
from loaders.landing.columns import Column, side_by_side
from loaders.landing.records import code
from loaders.landing.reports import Reports, Series
from loaders.tables.cells import Cells, in_pieces, one_kind
from loaders.tables.table import Table
from loaders.tables.text import key, plain
from loaders.tables.times import Order, spelling

# A region's workbook also has a column for each subregion, such as `Subregion PGAE`.
SUBREGION_OF_ROW = re.compile(r"(balancingauthority)?(subregion|subba)(code|name|id)?(eia)?")


@dataclass(frozen=True)
class Columns:
    """Where a table keeps each thing. A measure of None is named by the row."""

    region: int
    stamp: int
    is_ending: bool
    other_stamp: int | None
    partner: int | None
    fuel: int | None
    type: int | None
    measures: dict[int, Measure | None]


def layout_of(header: list[str]) -> Layout | None:
    """A file that lacks one column of a confirmed layout is still taken, to be told which."""
    keys = set(map(key, header))

    def has(names: Iterable[str]) -> bool:
        return any(key(name) in keys for name in names)

    for layout in layouts.LAYOUTS:
        by_row = has(layout.partner + layout.fuel + layout.type)
        if layout.required:
            signs = has(layout.region), has(layout.stamps), by_row or has(layout.required)
            if sum(signs) > 1:
                return layout
        elif has(layout.region) and has(layout.stamps) and (by_row or _measures(header, layout)):
            return layout
    return None


def stage(batch: Batch, table: Table, layout: Layout) -> None:
    if any(SUBREGION_OF_ROW.fullmatch(key(name)) for name in table.header):
        raise LoadError(
            f"{table.name} is a SUBREGION file, which gridledger does not use. "
            "Load the BALANCE and INTERCHANGE files."
        )
    at = _columns(table, layout)
    name = layout.format
    if layout is layouts.SIX_MONTH:
        name += "_balance" if at.partner is None else "_interchange"
    if key(table.name).endswith("knowndataissues"):
        batch.add_side(Landed(table.name, name, notes=["It flags reports, and was left out."]))
        return
    group, label, unit = map(table.find, ("Region", "type-name", "value-units"))
    used = [at.stamp, group, label, unit, at.region, at.partner, at.fuel, at.type, *at.measures]
    landed, marks, has_series = Landed(table.name, name, notes=table.notes), set(), False
    for cells in in_pieces(table, [*used, at.other_stamp]):
        cells.read([unit], _check_unit)
        reports = _reports(cells, at, layout, label)
        has_series |= not cells.count or any(reports.series.values)
        marks |= {key(text) == "simulated" for text in cells.texts(group).values}
        landed.is_simulated = one_kind(table, marks)
        batch.add(landed, reports)
    _note_reading(table, layout, at, used)
    if not has_series:
        table.notes.append("It holds only EIA's sums of regions, which are left out.")


def _reports(cells: Cells, at: Columns, layout: Layout, label: int | None) -> Reports:
    """Each place has a series for each measure, and the measures' values come one after another."""
    places = cells.read(
        [at.region, at.partner, at.fuel, at.type],
        lambda *row: [_series(at, measure, *row) for measure in at.measures.values()],
    )
    count = len(at.measures)
    codes = places.codes.astype(np.int32) * count + np.arange(count)[:, None]
    reports = Reports(
        np.tile(_hours(cells, at, layout), count),
        Column(codes.ravel(), [series for place in places.values for series in place]),
        cells.numbers(list(at.measures), mostly_whole=True),
    )
    if label is not None and len(side_by_side(places, cells.texts(label)).values) > len(
        places.values
    ):
        return reports.largest_each(cells.table.notes)
    return reports


def _measures(header: list[str], layout: Layout) -> dict[int, Measure | None]:
    names = set(map(key, layout.region))
    return {
        at: measure
        for at, name in enumerate(header)
        if key(name) not in names
        and (measure := measure_of(name, may_name_region=layout.has_region_columns))
    }


def _columns(table: Table, layout: Layout) -> Columns:
    partner, fuel, kind = (table.find(*n) for n in (layout.partner, layout.fuel, layout.type))
    if layout.required and table.find(*layout.value) is not None:
        partner = table.require(*layout.partner)
    if (partner, fuel, kind) == (None, None, None):
        for name in layout.required:
            table.require(name)
        measures = _measures(table.header, layout)
        _question_ng(table, measures)
    else:
        measures = {table.require(*layout.value): None}
    stamps = [name for name in layout.stamps if table.find(name) is not None] or [*layout.stamps]
    stamp, is_ending = table.require(stamps[0]), layout.stamps[stamps[0]]
    region, other = table.require(*layout.region), table.find(*stamps[1:])
    return Columns(region, stamp, is_ending, other, partner, fuel, kind, measures)


def _question_ng(table: Table, measures: dict[int, Measure | None]) -> None:
    """EIA's code for net generation is also its code for gas."""
    codes = {plain(table.header[at]).upper() for at in measures} & FUELS.keys()
    if codes > {"NG"} and Measure("fuel_generation", "gas") not in measures.values():
        raise LoadError(
            f"{table.name}: beside the codes of fuels, 'NG' may be gas or net generation. "
            "Head that column 'Natural Gas' or 'Net Generation'."
        )


def _series(
    at: Columns, measure: Measure | None, region: str, partner: str, fuel: str, kind: str
) -> Series | None:
    if measure:
        return eia_series(measure.region or region, measure.field, measure.fuel, measure.partner)
    if at.partner is not None:
        return eia_series(region, "interchange", partner=partner)
    if at.fuel is not None:
        return eia_series(region, "fuel_generation", code(fuel_named(fuel)))
    field = TYPES.get(code(plain(kind).upper()))
    return eia_series(region, field) if field else None


def _check_unit(unit: str) -> None:
    if key(unit) not in ("", "megawatthours", "mwh", "mw"):
        raise ValueError(f"the unit is {quote(unit)}, and only megawatthours can be loaded")


def _hours(cells: Cells, at: Columns, layout: Layout) -> NDArray[np.datetime64]:
    order = Order(leans_american=True)
    hours = cells.hours(at.stamp, order, ending=at.is_ending)
    texts = cells.texts(at.stamp).values
    # Excel's day numbers and a midnight may lack a clock, so one stamp with a clock is enough.
    is_daily = bool(texts) and not any("hour" in (spelling(text) or {}) for text in texts)
    if at.other_stamp is not None:
        last_hours = cells.hours(at.other_stamp, order, ending=not at.is_ending)
        is_daily |= bool((last_hours > hours).any())
    if is_daily or cells.table.find(*layout.of_days) is not None:
        raise LoadError(f"{cells.table.name} has days, not hours. Download the hourly data.")
    for text in texts if layout.is_local else ():
        if "zone" not in (spelling(text) or {}):
            raise cells.table.error_where(
                {at.stamp: text},
                f"{quote(text)} is a local time that names no zone, such as CDT. Download the "
                "file again, and load it without saving it in a spreadsheet",
            )
    return hours


def _note_reading(table: Table, layout: Layout, at: Columns, used: list[int | None]) -> None:
    if not layout.is_confirmed:
        edge = "end" if at.is_ending else "start"
        read = [f"{quote(table.header[at.stamp])} as the {edge} of the hour"] + [
            f"{quote(table.header[column])} as {measure or 'the value'}"
            for column, measure in at.measures.items()
        ]
        table.notes.append(f"Read as {layout.title}: {', '.join(read)}.")
    if left := [quote(name) for n, name in enumerate(table.header) if name and n not in used]:
        names = some(left, 4 if layout is layouts.SIX_MONTH else 60)
        table.notes.append(f"These columns hold no report, and were left out: {names}.")
