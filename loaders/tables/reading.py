"""Reading tables from text, or from the sheets of an Excel workbook."""

import csv
import io
from collections.abc import Iterator

from loaders import limits
from loaders.errors import UnknownFormat, some
from loaders.tables import text, workbooks
from loaders.tables.header import IsHeader, split_table
from loaders.tables.sources import Source
from loaders.tables.table import Table

# A sheet with no known header is given up after two pieces of this size.
PIECE_CHARACTERS = 2**17


def read_tables(source: Source, is_header: IsHeader, expected: str) -> list[Table]:
    """A text file's table, or a workbook's. `expected` says in words what `is_header` accepts."""
    if workbooks.is_workbook(source):
        return _read_sheets(source, is_header, expected)
    notes: list[str] = []
    chunks = text.chunks(source, limits.TABLE_BYTES, notes)
    return [split_table(source, source.name, chunks, is_header, expected, notes)]


def _read_sheets(source: Source, is_header: IsHeader, expected: str) -> list[Table]:
    """The sheets that have a header that is expected. There is at least one."""
    tables, refusals = [], {}
    for title, count, rows in workbooks.sheets(source):
        name = f"{source.name}/{title}" if count > 1 else source.name
        try:
            tables.append(
                split_table(source, name, _as_text(rows, source), is_header, expected, [])
            )
        except UnknownFormat as refusal:
            refusals[title] = refusal
    if not tables:
        raise next(iter(refusals.values()), UnknownFormat(f"{source.name} is empty."))
    if refusals:
        names = some(map(repr, refusals), 12)
        tables[0].notes.append(f"Sheets with no known header were left out: {names}.")
    return tables


def _as_text(rows: workbooks.Rows, source: Source) -> Iterator[str]:
    """CSV with a line for each row, so that an error's line is the sheet's row."""
    buffer, written = io.StringIO(), 0
    writer = csv.writer(buffer, lineterminator="\n")
    for cells in rows:
        written += writer.writerow(cells + [""] * (2 - len(cells)) if any(cells) else [])
        source.unpacking.refuse_past_allowance(source.name, written)
        if buffer.tell() > PIECE_CHARACTERS:
            yield buffer.getvalue()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue()
