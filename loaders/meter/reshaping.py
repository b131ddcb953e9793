"""Tables in other shapes, restated with a row for each reading and its own times."""

import re
from dataclasses import replace
from datetime import timedelta

from loaders.errors import LoadError
from loaders.meter.cells import Sheet, halves, is_clock, is_date, month_of
from loaders.tables.numbers import readings
from loaders.tables.text import key
from loaders.tables.times import spelling

READING = "Reading"
# Fewer columns that are headed by times of day may be the bands of a tariff.
LEAST_INTERVALS = 12
LEAST_STAMPS = 3
MIDNIGHT = re.compile(r"(0?0|24):00(:00)?|12(:00)?(:00)? ?a\.?m\.?", re.I)


def reshaped(sheet: Sheet) -> Sheet:
    return _by_stamp(sheet) or _by_time_of_day(sheet) or _by_month(sheet) or sheet


def has_own_shape(header: list[str]) -> bool:
    """Whether the header alone shows the table's times."""
    return bool(_stamps(header)) or {"year", "month"} <= set(map(key, header))


def numbered(header: list[str]) -> dict[int, int]:
    """The columns that count a day's intervals, as 1, 2, 3 or HE01, HE02, HE03 do."""
    numbers = {
        at: int(found[1])
        for at, name in enumerate(header)
        if (found := re.fullmatch(r"\D*(\d{1,3})\D*", key(name)))
    }
    return numbers if set(numbers.values()) >= set(range(1, 24)) else {}


def _stamps(header: list[str]) -> dict[int, str]:
    stamps = {at: name for at, name in enumerate(header) if spelling(name) and not readings(name)}
    is_header = len(stamps) >= LEAST_STAMPS and not any(map(readings, header))
    return stamps if is_header and 2 * len(stamps) >= sum(map(bool, header)) else {}


def _by_stamp(sheet: Sheet) -> Sheet | None:
    stamps = _stamps(sheet.table.header)
    return _melted(sheet, stamps, "Interval start", keeps_dates=False) if stamps else None


def _by_time_of_day(sheet: Sheet) -> Sheet | None:
    table = sheet.table
    times = {at: name for at, name in enumerate(table.header) if is_clock(name) or halves(name)}
    if len(times) < LEAST_INTERVALS:
        times = _clocks_of(sheet, numbered(table.header))
    if not times:
        return None
    side = "start"
    if MIDNIGHT.fullmatch(times[max(times)]):
        side, times[max(times)] = "end", "24:00"
    note = "Each row was read as a day, and each column that is headed by a time as an interval."
    edge = "" if halves(times[min(times)]) else f" The time is its {side}, unless --stamps says so."
    table.notes.append(note + edge)
    return _melted(sheet, times, f"Interval {side}", keeps_dates=True)


def _clocks_of(sheet: Sheet, numbers: dict[int, int]) -> dict[int, str]:
    """Counted from 1, an interval is named by its end, and from 0 by its start."""
    numbers = {at: n for at, n in numbers.items() if any(row[at].strip() for _, row in sheet.rows)}
    if numbers and len(numbers) not in (24, 48, 96, 288):
        raise LoadError(
            f"{sheet.table.name} has a row for each day and {len(numbers)} numbered columns. "
            "Head those columns with times of day, such as 00:00, 01:00 and 02:00."
        )
    minutes = {at: number * 24 * 60 // len(numbers) for at, number in numbers.items()}
    return {at: f"{minute // 60:02}:{minute % 60:02}" for at, minute in minutes.items()}


def _melted(sheet: Sheet, times: dict[int, str], title: str, *, keeps_dates: bool) -> Sheet:
    table, first = sheet.table, sheet.rows[0][1]
    # Only this table can name the column of a cell that is not a number.
    replace(table, notes=[]).numbers(sheet.rows, list(times))
    # Any other amounts, such as totals, are the whole row's. A long number is a meter's.
    kept = [
        at
        for at, name in enumerate(table.header)
        if at not in times
        and (
            keeps_dates
            if is_date(name, first[at])
            else not readings(first[at]) or re.fullmatch(r"\d{6,}", first[at])
        )
    ]
    rows = [
        (line, [*(cells[at] for at in kept), time, cells[column]])
        for line, cells in sheet.rows
        for column, time in times.items()
    ]
    header = [*(table.header[at] for at in kept), title, READING]
    return replace(sheet, table=replace(table, header=header), rows=rows)


def _by_month(sheet: Sheet) -> Sheet | None:
    table, first = sheet.table, sheet.rows[0][1]
    if (
        any(spelling(cell) and not readings(cell) for cell in first)
        or table.find("day") is not None
    ):
        return None
    columns = [at for at, cell in enumerate(first) if month_of(cell)][:1]
    if not columns and has_own_shape(table.header):
        columns = [table.require("year"), table.require("month")]
    if not columns:
        return None
    kept, rows = [at for at in range(len(table.header)) if at not in columns], []
    for line, cells in sheet.rows:
        if not (start := month_of("-".join(cells[at] for at in columns))):
            raise table.error(line, "the row names no month. Write it like 2024-03")
        end = (start + timedelta(days=31)).replace(day=1)
        rows.append((line, [str(start), str(end), *(cells[at] for at in kept)]))
    header = ["Month start", "Month end", *(table.header[at] for at in kept)]
    return replace(sheet, table=replace(table, header=header), rows=rows)
