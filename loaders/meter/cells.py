"""What a meter file's cells look like: dates, times of day, and ranges of either."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from loaders.meter.words import unit_in
from loaders.tables.numbers import is_blank, readings
from loaders.tables.table import Row, Table
from loaders.tables.text import key, plain
from loaders.tables.times import MONTHS, spelling

Sample = list[list[str]]

CLOCK = re.compile(
    r"\d\d?[:h]\d\d(:\d\d(\.\d+)?)?( ?[ap]\.?m\.?)?( ?[a-z+-][a-z\d:+-]*)?|\d\d? ?[ap]m", re.I
)
TIME_WORDS = re.compile(r"time|date|datum|zeit|stamp|start|end|period|interval|hour|day|^ts$")
RANGE_MARK = re.compile(r" (?:to|until|bis|-) |(?<=:\d\d)-(?=\d\d?:\d\d$)", re.I)
LAST_CLOCK = re.compile(r"[ T]\d\d?:\d\d.*")
MONTH_SPELLINGS = (
    r"(?P<year>(?:19|20)\d\d)[-/ ](?P<month>\d\d?|[a-z]{3,9})",
    r"(?P<month>\d\d?|[a-z]{3,9})\.?[-/, ]+(?P<year>(?:19|20)\d\d)",
    r"(?P<month>[a-z]{3,9})[- ']+(?P<year>\d\d)",
)


@dataclass(frozen=True)
class Sheet:
    """Rows under one header. `label` is a title that says what they hold.

    `context` is the file's name and the text above the header.
    """

    table: Table
    rows: list[Row]
    label: str = ""
    context: str = ""


def month_of(cell: str) -> date | None:
    """The first day of a month that is written like 2024-03, 03/2024 or Mar-24."""
    for pattern in MONTH_SPELLINGS:
        if found := re.fullmatch(pattern, plain(cell).lower()):
            year, name = int(found["year"]), found["month"][:3]
            month = MONTHS.index(name) + 1 if name in MONTHS else int(name) if name.isdigit() else 0
            return date(year + 2000 * (year < 100), month, 1) if 1 <= month <= 12 else None
    return None


def is_date(name: str, cell: str) -> bool:
    """A bare number is a date only under a header that says so."""
    return bool(spelling(cell)) and not (
        readings(cell) and (unit_in(name) or not TIME_WORDS.search(key(name)))
    )


def is_clock(cell: str) -> bool:
    return bool(CLOCK.fullmatch(plain(cell)))


def has_time(cell: str) -> bool:
    parts = spelling(cell) or {}
    return bool(int(parts.get("hour", 0)) or int(parts.get("minute", 0)))


def halves(cell: str) -> tuple[str, str] | None:
    """The start and end in `A to B`. An end that is only a time of day takes the start's date."""
    parts = RANGE_MARK.split(plain(cell))
    if len(parts) != 2:
        return None
    start, end = parts
    if spelling(start) and LAST_CLOCK.search(start) and is_clock(end):
        end = f"{LAST_CLOCK.sub('', start)} {end}"
    is_range = (spelling(start) and spelling(end)) or (is_clock(start) and is_clock(end))
    return (start, end) if is_range else None


def holding(header: list[str], sample: Sample, fits: Callable[[str, str], object]) -> list[int]:
    """The columns in which most cells that are not empty fit, given the column's name."""
    return [
        at
        for at, name in enumerate(header)
        if (cells := [row[at] for row in sample if not is_blank(row[at])])
        and 2 * sum(bool(fits(name, cell)) for cell in cells) >= len(cells)
    ]
