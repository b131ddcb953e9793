"""Reading tables from text, or from the sheets of an Excel workbook."""

import csv
import io
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from loaders import limits
from loaders.errors import LoadError, UnknownFormat, some
from loaders.tables import text
from loaders.tables.header import IsHeader, split_table
from loaders.tables.sources import Source
from loaders.tables.table import Table

OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
SHEET_ROWS = 2**20
# A sheet with no known header is given up after two pieces of this size.
PIECE_CHARACTERS = 2**17


def read_tables(source: Source, is_header: IsHeader, expected: str) -> list[Table]:
    """A text file's table, or a workbook's. `expected` says in words what `is_header` accepts."""
    if source.is_workbook:
        return _read_sheets(source, is_header, expected)
    if source.head.startswith(OLD_WORKBOOK):
        raise UnknownFormat(
            f"{source.name} is an old or encrypted Excel file. Save it as .xlsx or CSV."
        )
    notes: list[str] = []
    chunks = text.chunks(source, limits.TABLE_BYTES, notes)
    return [split_table(source, source.name, chunks, is_header, expected, notes)]


def _read_sheets(source: Source, is_header: IsHeader, expected: str) -> list[Table]:
    """The sheets that have a header that is expected. There is at least one."""
    import openpyxl

    tables, refusals = [], {}
    with (
        source.save(limits.DOCUMENT_BYTES).open("rb") as file,
        _naming_damage(source.name),
        closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as workbook,
    ):
        for sheet in workbook.worksheets:
            name = f"{source.name}/{sheet.title}" if len(workbook.worksheets) > 1 else source.name
            chunks = _as_text(sheet, source)
            try:
                tables.append(split_table(source, name, chunks, is_header, expected, []))
            except UnknownFormat as refusal:
                refusals[sheet.title] = refusal
    if not tables:
        raise next(iter(refusals.values()), UnknownFormat(f"{source.name} is empty."))
    if refusals:
        names = some(map(repr, refusals), 12)
        tables[0].notes.append(f"Sheets with no known header were left out: {names}.")
    return tables


@contextmanager
def _naming_damage(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions, which do not affect values.
            warnings.simplefilter("ignore")
            yield
    except LoadError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file.
        raise LoadError(
            f"{name} cannot be read as a workbook ({str(error)[:200]}). Save it again, or as CSV."
        ) from None


def _as_text(sheet: Any, source: Source) -> Iterator[str]:
    """CSV with a line for each row, so that an error's line is the sheet's row."""
    # Some writers state a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    buffer, width, written = io.StringIO(), 2, 0
    writer = csv.writer(buffer, lineterminator="\n")
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = ["" if value is None else " ".join(str(value).splitlines()) for value in values]
        width = max(width, len(cells))
        written += writer.writerow(cells + [""] * (width - len(cells)) if any(cells) else [])
        source.unpacking.refuse_past_allowance(source.name, written)
        if number > SHEET_ROWS:
            raise LoadError(f"{source.name} has more rows than Excel's limit of {SHEET_ROWS:,}.")
        if buffer.tell() > PIECE_CHARACTERS:
            yield buffer.getvalue()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue()
