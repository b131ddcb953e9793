"""What a meter file's cells look like: dates, times of day, and ranges of either."""

import re
from datetime import datetime

from loaders.meter.words import unit_in
from loaders.tables.numbers import readings
from loaders.tables.text import key
from loaders.tables.times import MONTHS, spelling

CLOCK = re.compile(
    r"\d\d?[:h]\d\d(:\d\d(\.\d+)?)?( ?[ap]\.?m\.?)?( ?[a-z+-][a-z\d:+-]*)?|\d\d? ?[ap]m", re.I
)
TIME_WORDS = re.compile(r"time|date|datum|zeit|stamp|start|end|period|interval|hour|day|^ts$")
RANGE_MARK = re.compile(r" (?:to|until|bis|-) |(?<=:\d\d)-(?=\d\d?:\d\d$)", re.I)
LAST_CLOCK = re.compile(r"[ T]\d\d?:\d\d.*")
MIDNIGHT = re.compile(r"[ T](0?0:00(:00)?|12:00(:00)? ?AM)$")
SUMMARY = re.compile(r"(?i)\W*((sub|grand\W?)?total\w*|sum(me|ma)?|gesamt\w*|(average|avg|mean))\b")
# Among months, such a row is their total.
QUARTER_OR_YEAR = re.compile(r"(?i)(q[1-4]|fy) ?\d{0,4}")
MONTH_SPELLINGS = (
    r"(?P<year>(?:19|20)\d\d)[-/ ](?P<month>\d\d?|[a-z]{3,9})",
    r"(?P<month>\d\d?|[a-z]{3,9})\.?[-/, ]+(?P<year>(?:19|20)\d\d)",
    r"(?P<month>[a-z]{3,9})[- ']+(?P<year>\d\d)",
)


def month_of(cell: str) -> datetime | None:
    """The start of a month that is written like 2024-03, 03/2024 or Mar-24."""
    for pattern in MONTH_SPELLINGS:
        if found := re.fullmatch(pattern, cell.lower(), re.ASCII):
            year, name = int(found["year"]), found["month"][:3]
            month = MONTHS.index(name) + 1 if name in MONTHS else int(name) if name.isdigit() else 0
            return datetime(year + 2000 * (year < 100), month, 1) if 1 <= month <= 12 else None
    return None


def is_date(name: str, cell: str) -> bool:
    """Or a month, or a range of dates. A bare number is one only under a heading that says so."""
    if readings(cell):
        return bool(spelling(cell) and TIME_WORDS.search(key(name)) and not unit_in(name))
    return bool(spelling((halves(cell) or [cell])[0]) or month_of(cell))


def is_clock(cell: str) -> bool:
    return bool(CLOCK.fullmatch((halves(cell) or [cell])[0]))


def halves(cell: str) -> tuple[str, str] | None:
    """The start and end in `A to B`. An end that is only a time of day takes the start's date."""
    if len(parts := RANGE_MARK.split(cell)) != 2:
        return None
    start, end = parts
    if spelling(start) and LAST_CLOCK.search(start) and CLOCK.fullmatch(end):
        end = f"{LAST_CLOCK.sub('', start)} {end}"
    is_range = (spelling(start) and spelling(end)) or all(map(CLOCK.fullmatch, parts))
    return (start, end) if is_range else None


def stamp_of(cells: list[str], half: int | None) -> str:
    """One text, of a date and perhaps a time, AM or PM, and a zone. Or of year, month and day."""
    if half is not None:
        cells = [(halves(cell) or (cell, cell))[half] for cell in cells]
    if len(cells) > 2 and len(cells[0]) == 4 and "".join(cells[:3]).isdigit():
        cells = ["-".join(cells[:3]), ":".join(one.zfill(2) for one in cells[3:]) or "00:00"]
    if len(cells) == 1:
        return cells[0]
    # A spreadsheet may have given the date a midnight, and a zone needs one.
    if cells[1][:1].isdigit() or not cells[1]:
        # A star marks the hour that the clocks repeat.
        clock = cells[1].rstrip("*") or "(no time)"
        return " ".join([MIDNIGHT.sub("", cells[0]), clock, *cells[2:]])
    needs_clock = ":" not in cells[0] and len(cells[0]) > 4
    return " ".join([cells[0], *["00:00"] * needs_clock, *cells[1:]])
