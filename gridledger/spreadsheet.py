"""CSV in which text stays text: a spreadsheet runs a cell that starts like a formula."""

import csv
import re
from collections.abc import Iterable, Sequence
from typing import TextIO

FORMULA_START = r"^([\t\r\n]|\s*[=+\-@])"


def as_text(cell: object) -> object:
    """Put an apostrophe before text that starts like a formula. Numbers are left alone."""
    return f"'{cell}" if isinstance(cell, str) and re.match(FORMULA_START, cell) else cell


def as_text_sql(expression: str) -> str:
    """`as_text` for a DuckDB expression of type VARCHAR."""
    return rf"regexp_replace({expression}, '{FORMULA_START}', '''\1')"


def write_csv(file: TextIO, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a header and rows. None is an empty cell."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(as_text, columns))
    writer.writerows(map(as_text, row) for row in rows)
