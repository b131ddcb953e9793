"""The sheets of an Excel workbook, as rows of text."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

from loaders import limits
from loaders.errors import LoadError, UnknownFormat
from loaders.tables.sources import Source

OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
PIECE_BYTES = 2**22
WIDE_COLUMN = re.compile(rb""" r=["']([A-Z]{2,3})""")
ROW = re.compile(rb"""row r=["'](\d+)""")
ERROR_CELL = re.compile(rb""" t=["']e["']""")

Rows = Iterator[list[str]]


def is_workbook(source: Source) -> bool:
    return source.is_workbook or source.head.startswith(OLD_WORKBOOK)


def sheets(source: Source) -> Iterator[tuple[str, int, Rows]]:
    """Each sheet's title, the number of sheets, and its rows from the first."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    path = source.save(limits.WORKBOOK_BYTES)
    with _naming_damage(source):
        if source.is_workbook and _has_errors(source.name, path):
            path = _with_errors_as_text(path, source.unpacking.scratch_file())
        suffix = ".xlsx" if source.is_workbook else ".xls"
        workbook = CalamineWorkbook.from_path(path.rename(path.with_suffix(suffix)))
        titles = [s.name for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    with workbook:
        for title in titles:
            yield title, len(titles), _rows(source, workbook, title)


def _rows(source: Source, workbook: Any, title: str) -> Rows:
    with _naming_damage(source):
        sheet = workbook.get_sheet_by_name(title)
        # Rows come from the sheet's first, but columns from the first that is used.
        margin = [""] * (sheet.start[1] if sheet.start else 0)
        for values in sheet.iter_rows() if sheet.start else ():
            yield margin + [_text(value) for value in values]


def _text(value: object) -> str:
    if type(value) is float:
        return str(value).removesuffix(".0")
    if type(value) is str:
        return " ".join(value.splitlines()) if value else value
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    # A midnight comes as a date, also in a column of times.
    is_day = isinstance(value, date) and not isinstance(value, datetime)
    return f"{value} 00:00:00" if is_day else str(value)


def _pieces(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """No tag spans two pieces."""
    rest = b""
    with archive.open(member) as file:
        while piece := file.read(PIECE_BYTES):
            whole, end, rest = (rest + piece).rpartition(b">")
            yield whole + end
    yield rest


def _has_errors(name: str, path: Path) -> bool:
    """It also refuses a sheet that is too large, as the library holds each as a full rectangle."""
    has_errors = False
    with zipfile.ZipFile(path) as archive:
        for member in [one for one in archive.namelist() if "worksheets/" in one]:
            rows, columns = 1, {b"A"}
            for piece in _pieces(archive, member):
                columns.update(WIDE_COLUMN.findall(piece))
                rows = max([rows, *map(int, ROW.findall(piece))])
                has_errors = has_errors or bool(ERROR_CELL.search(piece))
            width = max(
                sum((letter - 64) * 26**at for at, letter in enumerate(column[::-1]))
                for column in columns
            )
            if rows * width > limits.SHEET_CELLS:
                raise LoadError(
                    f"{name} has a sheet of {rows:,} rows and {width:,} columns, more than the "
                    f"limit of {limits.SHEET_CELLS:,} cells. Save it as CSV."
                )
    return has_errors


def _with_errors_as_text(path: Path, copy: Path) -> Path:
    """The library would read #REF! as an empty cell."""
    with zipfile.ZipFile(path) as archive, zipfile.ZipFile(copy, "w") as mended:
        for member in archive.namelist():
            with mended.open(member, "w", force_zip64=True) as file:
                for piece in _pieces(archive, member):
                    file.write(ERROR_CELL.sub(b' t="str"', piece))
    return copy


@contextmanager
def _naming_damage(source: Source) -> Iterator[None]:
    try:
        yield
    except (LoadError, KeyboardInterrupt, GeneratorExit, SystemExit, MemoryError):
        raise
    except BaseException as error:  # A panic in the library's Rust is no Exception.
        refusal = LoadError if source.is_workbook else UnknownFormat
        raise refusal(
            f"{source.name} cannot be read as a workbook ({str(error)[:200]}). "
            "Save it as .xlsx without a password, or as CSV."
        ) from None
