"""Each text file, sheet or kind of Green Button reading in a file, as rows of cells."""

import csv
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from loaders import limits
from loaders.errors import LoadError, UnknownFormat
from loaders.meter.layout import green_button
from loaders.tables import text, workbooks
from loaders.tables.sources import Source, opened
from loaders.tables.table import Row

PICTURE = re.compile(rb"%PDF|\x89PNG|\xff\xd8\xff|GIF8|....ftyp|RIFF|II\*\0", re.DOTALL)
DOWNLOAD = (
    "Download your usage as CSV, Excel or Green Button XML, or type in the bills' dates and kWh."
)


class Grid(NamedTuple):
    name: str
    rows: list[Row]
    delimiter: str = ","


def read(path: Path) -> tuple[list[Grid], list[str]]:
    """With notes on how they were read."""
    grids, refusals, notes = [], [], list[str]()
    plain = cache(text.plain)
    with opened(path) as sources:
        for source in sources:
            try:
                for grid in _of_source(source, notes):
                    rows = ((line, list(map(plain, cells))) for line, cells in grid.rows)
                    grids.append(grid._replace(rows=[row for row in rows if any(row[1])]))
            except UnknownFormat as refusal:
                refusals.append(refusal)
    if not grids:
        raise refusals[0] if refusals else UnknownFormat(f"{path.name} is empty.")
    return grids, notes + [f"Left out: {refusal}" for refusal in refusals]


def _of_source(source: Source, notes: list[str]) -> Iterator[Grid]:
    name, opening = source.name, text.opening(source)
    if workbooks.is_workbook(source):
        for title, count, rows in workbooks.sheets(source):
            yield Grid(f"{name}/{title}" if count > 1 else name, list(enumerate(rows, 1)))
    elif PICTURE.match(source.head) or text.is_web_page(opening):
        raise UnknownFormat(f"{name} is a PDF, a picture or a web page, not data. {DOWNLOAD}")
    elif opening.startswith("<"):
        content = source.stream(limits.DOCUMENT_BYTES).read()
        yield from (Grid(name, rows) for rows in green_button.tables(content, name))
    else:
        lines = "".join(text.chunks(source, limits.DOCUMENT_BYTES, notes)).split("\n")
        if lines[-1]:
            notes.append("The last line has no line end. Check that the file is not cut short.")
        yield _of_lines(name, lines)


def _of_lines(name: str, lines: list[str]) -> Grid:
    if len(lines) > limits.SMALL_TABLE_ROWS or max(map(len, lines)) > limits.LINE_BYTES:
        raise LoadError(f"{name} has more lines, or longer ones, than the limit for a meter file.")
    sample = [re.sub(r'"[^"]*"', "", line) for line in lines[:: len(lines) // 200 + 1]]
    counts = {one: sum(one in line for line in sample) for one in "\t;|,"}
    # A comma comes last, as it may be a decimal mark.
    delimiter = next(one for one in counts if counts[one] >= 0.8 * max(counts.values()))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return Grid(name, [(reader.line_num, cells) for cells in reader], delimiter)
    except csv.Error:
        # A stray quotation mark must not swallow the lines after it.
        rows = (next(csv.reader([line[:100_000]], delimiter=delimiter), []) for line in lines)
        return Grid(name, list(enumerate(rows, 1)), delimiter)
