"""Step 1: the tables of a meter file, each with one header and a row for each reading."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from loaders import limits
from loaders.errors import LoadError, UnknownFormat
from loaders.meter import green_button, reshaping
from loaders.meter.cells import Sheet, halves, is_date, month_of
from loaders.meter.words import Role, is_unit, role_of
from loaders.tables import text
from loaders.tables.numbers import readings
from loaders.tables.reading import read_tables
from loaders.tables.sources import Source, opened
from loaders.tables.table import Row, Table
from loaders.tables.times import spelling

EXPECTED = "meter data: a header line, then rows with a date and a reading"
FOOTERS = ("total", "sum", "gesamt", "average")
# What a line of units has beneath the name of the time's column.
TIME_FORMAT = re.compile(r"[\W_]*|\W*(utc|gmt|[ymdhstzj\W]*(yy|jj|hh)[ymdhstzj\W]*)\W*", re.I)


def read(path: Path) -> list[Sheet]:
    """Those of every file in an archive, every sheet of a workbook and every block of a table."""
    sheets: list[Sheet] = []
    refusals = []
    with opened(path) as sources:
        for source in sources:
            try:
                sheets += _of_source(source)
            except UnknownFormat as refusal:
                refusals.append(refusal)
    if not sheets:
        raise refusals[0]
    return sheets


def _of_source(source: Source) -> Iterator[Sheet]:
    opening = text.opening(source)
    if opening.startswith("<") and not text.is_web_page(opening):
        yield from green_button.sheets(source.stream(limits.DOCUMENT_BYTES).read(), source.name)
        return
    for table in read_tables(source, _is_header, EXPECTED):
        above = (
            "" if source.is_workbook else " ".join(opening.splitlines()[: table.header_line - 1])
        )
        for sheet in _blocks(table):
            yield reshaping.reshaped(replace(sheet, context=f"{table.name} {above}"))


def _is_header(cells: list[str], below: list[list[str]]) -> bool:
    """Words, above rows that have a date in one column and a number in another."""
    if below and (joined := _with_units(cells, below[0])):
        cells, below = joined, below[1:]
    if reshaping.has_own_shape(cells):
        return bool(below)
    if sum(map(bool, cells)) < 2 or any(spelling(cell) or _is_period(cell) for cell in cells):
        return False
    if any(map(readings, cells)) and not reshaping.numbered(cells):
        return False
    rows = [row for row in below[:3] if not _is_footer(row)]
    return bool(rows) and any(
        all(at < len(row) and (is_date(name, row[at]) or _is_period(row[at])) for row in rows[:2])
        and any(re.search(r"\d", cell) for row in below for cell in row[:at] + row[at + 1 :])
        for at, name in enumerate(cells[:100])
    )


def _with_units(header: list[str], cells: list[str]) -> list[str] | None:
    """The header with the line below it, if that gives its units."""
    units = list(filter(is_unit, cells))
    if not (header and units) or _has_figures(cells):
        return None
    # Otherwise the second line is a whole header, below a title.
    if header[0] and not TIME_FORMAT.fullmatch(cells[0]) and len(set(units)) == len(units):
        return None
    pairs = zip_longest(header, map(text.plain, cells[: len(header)]), fillvalue="")
    return [f"{name} {unit}".strip() for name, unit in pairs]


def _blocks(table: Table) -> list[Sheet]:
    """A header may come again, below a title. Blocks that hold the same thing are one sheet."""
    rows = table.rows(by_hand=True)
    while len(rows) > 1 and _is_footer(rows[-1][1]) and not reshaping.has_own_shape(table.header):
        table.notes.append(f"Line {rows.pop()[0]} is a total, and was left out.")
    if not rows:
        raise LoadError(f"{table.name} has no readings.")
    table.note_open_end()
    blocks: list[tuple[list[str], str, list[Row]]] = [(table.header, " ".join(table.titles), [])]
    for at, (line, cells) in enumerate(rows):
        header, title, block = blocks[-1]
        if not block and (joined := _with_units(header, cells)):
            blocks[-1] = (joined, title, block)
            continue
        is_header = cells == table.header or (
            not _has_figures(cells) and _is_header(cells, [row for _, row in rows[at + 1 : at + 2]])
        )
        if not is_header:
            block.append((line, cells))
            continue
        titles = []
        while block and (sum(map(bool, block[-1][1])) == 1 or _is_footer(block[-1][1])):
            titles.append(block.pop()[1][0])
        blocks.append(([text.plain(cell) for cell in cells], " ".join(titles[::-1]), []))
    titles_differ = len({role_of(title) for _, title, _ in blocks}) > 1
    sheets: dict[tuple[object, ...], Sheet] = {}
    for header, title, block in blocks:
        label = title if titles_differ and role_of(title) is not Role.USE else ""
        sheet = Sheet(replace(table, header=header), [], label)
        sheets.setdefault((*header, role_of(label)), sheet).rows.extend(block)
    return [sheet for sheet in sheets.values() if sheet.rows]


def _has_figures(cells: list[str]) -> bool:
    return any(cell.lstrip(" -")[:1].isdigit() for cell in cells)


def _is_period(cell: str) -> bool:
    return bool(month_of(cell)) or any(map(spelling, halves(cell) or ()))


def _is_footer(cells: list[str]) -> bool:
    return any(text.key(cell).startswith(FOOTERS) for cell in cells) and not any(
        (spelling(cell) and not readings(cell)) or _is_period(cell) for cell in cells
    )
