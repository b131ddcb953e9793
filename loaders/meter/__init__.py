"""Interval meter data, as utilities export it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

import pandas as pd

from loaders.errors import BadCell, LoadError, UnknownFormat, some
from loaders.meter import clock, day_rows, intervals, layout, units
from loaders.meter.clock import Reading
from loaders.meter.exports import net_of, note_left_out
from loaders.tables.reading import read_tables
from loaders.tables.sources import Source, opened
from loaders.tables.table import Table
from loaders.tables.times import Order, parse_times

EXPECTED = "meter data: a header line, then rows with a date and a reading"


@dataclass(frozen=True)
class Meter:
    """`readings` has start_utc, end_utc, energy_mwh (NaN if blank) and line, in order of time.

    `notes` say what was assumed or left out, and `zone` is that of the meter's clock.
    """

    readings: pd.DataFrame
    notes: list[str]
    zone: tzinfo


def read_meter(
    path: Path | str,
    *,
    time_zone: str | None = None,
    default_time_zone: str | None = None,
    unit: str | None = None,
    stamps: str | None = None,
    day_first: bool | None = None,
    column: str | None = None,
    exports: str | None = None,
) -> Meter:
    """Read a meter file. Each option settles something that the file may leave unclear.

    `stamps` is "start" or "end". `default_time_zone` is assumed if nothing else gives a zone.
    `exports` names a column to subtract from the readings.
    """
    with opened(Path(path)) as sources:
        table = _only_table(path, sources)
        rows = layout.readings_of(table)
        if not column and (unfolded := day_rows.unfolded(table, rows)):
            (table, rows), column = unfolded, day_rows.READING
        columns = layout.find_columns(table, rows, column)
        numbers = table.numbers(rows, [columns.value])
        values = [numbers[cells[columns.value]] for _, cells in rows]
        if exports:
            values = net_of(table, rows, values, columns.value, table.require(exports))
        else:
            note_left_out(table, rows, columns.numbers, columns.value)
        texts = [[edge.text(cells) for _, cells in rows] for edge in columns.edges]
        order = Order(day_first, remedy="Say which with --day-first or --month-first")
        try:
            times = parse_times((text for edge in texts for text in edge), table.notes, order)
        except BadCell as error:
            line = next(rows[edge.index(error.text)][0] for edge in texts if error.text in edge)
            raise table.error(line, error) from None

    readings = [
        Reading(line, value, *(times[text] for text in edges))
        for (line, _), value, *edges in zip(rows, values, *texts, strict=True)
    ]
    zone = clock.zone_for(table, columns.title, readings, time_zone, default_time_zone)
    spans = intervals.spans_of(table, readings, zone, stamps or columns.stamps)
    frame = pd.DataFrame(spans, columns=["start_utc", "end_utc", "value", "line"])
    frame.insert(2, "energy_mwh", units.in_mwh(table, rows, columns.value, unit, frame))
    return Meter(frame.drop(columns="value"), table.notes, zone)


def _only_table(path: Path | str, sources: Iterator[Source]) -> Table:
    tables, refusals = [], []
    for source in sources:
        try:
            tables += read_tables(source, layout.is_header, EXPECTED)
        except UnknownFormat as refusal:
            refusals.append(refusal)
    if len(tables) > 1:
        raise LoadError(
            f"{path} holds several tables of readings: {some(table.name for table in tables)}. "
            "Save the one that you want as a file of its own."
        )
    if not tables:
        raise refusals[0]
    return tables[0]
