"""The wide format of gridemissions: hour-ending stamps, and a column for each series."""

import re

import numpy as np

from loaders.eia.bulk import SERIES_ID, series_of_id
from loaders.eia.codes import AGGREGATES, TOTALS, TYPES
from loaders.errors import LoadError, NotReports, quote, some
from loaders.landing import Batch, Landed
from loaders.landing.columns import Column
from loaders.landing.reports import Reports, Series
from loaders.own.long import marked_simulated
from loaders.own.naming import Spellings, fuel_name, region_code
from loaders.tables.cells import Cells
from loaders.tables.table import Table
from loaders.tables.text import key
from loaders.tables.times import Order

# E_CISO_D, E_CISO_GAS, E_CISO-BPAT_ID. Early versions of gridemissions used EIA's series ids.
COLUMN = re.compile(r"E[_ ](.+)[_ ]([^_ ]+)", re.IGNORECASE)
REMEDY = "Load the file that ends in _raw.csv."
STAMP_NAMES = ("period", "timestamp", "datetime", "time", "hourstartutc", "indexlevel0")
# What gridemissions publishes beside EIA930_2023_Jan_Jun_raw.csv.
WORKING_FILE = re.compile(
    r"(?:^|/)(?:EIA930|EBA)\w*_(basic|rolling|elec|weights|co2i?)\b[^/]*$", re.IGNORECASE
)


def is_header(header: list[str]) -> bool:
    """At least half of the named columns name a series."""
    series = sum(map(_names_series, header))
    return len(header) > 1 and series >= max(1, sum(map(bool, header)) - series)


def stage(batch: Batch, table: Table, spellings: Spellings) -> None:
    series = _series_by_column(table, spellings)
    mark = table.find("is_simulated")
    others = [at for at in range(len(table.header)) if at not in series and at != mark]
    if not others:
        raise LoadError(f"{table.name} has no column of hour-ending stamps, such as `period`.")
    stamp = next((at for at in others if key(table.header[at]) in STAMP_NAMES), others[0])
    if ignored := [quote(table.header[at]) for at in others if at != stamp and table.header[at]]:
        table.notes.append(f"These columns name no series, and were left out: {some(ignored)}.")
    if aggregates := [table.header[at] for at, one in series.items() if one is None]:
        table.notes.append(f"EIA's aggregates were left out: {some(aggregates)}.")

    cells = Cells(table, [stamp, mark, *series])
    is_ending = key(table.header[stamp]) != "hourstartutc"
    reports = Reports(
        np.tile(cells.hours(stamp, Order(), ending=is_ending), len(series)),
        Column(np.arange(len(series), dtype=np.int32).repeat(cells.count), [*series.values()]),
        cells.numbers(list(series)),
    )
    if _are_weights(reports):
        raise NotReports(f"{table.name} holds gridemissions' weights, not megawatt-hours. {REMEDY}")
    batch.add(Landed(table.name, "wide", marked_simulated(cells, mark), notes=table.notes), reports)


def refuse_working_file(name: str) -> None:
    if stage := WORKING_FILE.search(name):
        raise NotReports(
            f"{name} is gridemissions' own {stage[1]} file, not what was reported. {REMEDY}"
        )


def _are_weights(reports: Reports) -> bool:
    """A weight is positive, and is the smaller the larger its series: a total's is the least."""
    given = reports.present()
    fields = given.series.map(lambda one: one and one.field)
    totals, fuels, trade = (
        given.values_mwh[fields.map(lambda field, name=name: field == name).array(bool)]  # type: ignore[misc]
        for name in ("generation", "fuel_generation", "total_interchange")
    )
    if not (len(totals) and len(fuels) and len(trade)) or given.values_mwh.min() <= 0:
        return False
    return bool(np.median(totals) < np.median(fuels) / 2)


def _names_series(name: str) -> bool:
    return bool(COLUMN.fullmatch(name) or SERIES_ID.fullmatch(name))


def _series_by_column(table: Table, spellings: Spellings) -> dict[int, Series | None]:
    totals = filter(None, map(COLUMN.fullmatch, table.header))
    regions = {match[1].upper() for match in totals if match[2].upper() in TOTALS}
    try:
        found = {
            at: _series(name, regions)
            for at, name in enumerate(table.header)
            if _names_series(name)
        }
    except ValueError as error:
        raise table.error(table.header_line, error) from None
    spelt = spellings.of_series(filter(None, found.values()))
    # SE may be Sweden or a user's own region. It is EIA's aggregate beside one such as US48.
    codes = {code for one in spelt for code in (one.region, one.partner) if code}
    aggregates = AGGREGATES if any(len(code) > 2 for code in codes & AGGREGATES) else frozenset()
    return {
        at: spelt[one]
        if one and one.region not in aggregates and one.partner not in aggregates
        else None
        for at, one in found.items()
    }


def _series(name: str, regions: set[str]) -> Series | None:
    """`regions`, those with totals, show where a code that holds `_` or `-` ends."""
    if not (match := COLUMN.fullmatch(name.upper())):
        return series_of_id(name)
    place, measure = match.groups()
    if measure in TYPES:
        return Series(region_code(place), TYPES[measure])
    text, separators = (place, "-") if measure == "ID" else (f"{place}_{measure}", "_ ")
    cuts = [at for at, character in enumerate(text[:200]) if character in separators]
    if not cuts:
        raise ValueError(f"the column {quote(name)} names no partner. Write it like E_CISO-BPAT_ID")
    cut = max((at for at in cuts if text[:at] in regions), default=cuts[0])
    region, rest = region_code(text[:cut]), text[cut + 1 :]
    if measure == "ID":
        return None if rest == region else Series(region, "interchange", partner=region_code(rest))
    return Series(region, "fuel_generation", fuel_name(rest) or "unknown")
