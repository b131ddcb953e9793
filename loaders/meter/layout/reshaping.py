"""Tables with a column for each interval, restated with a row for each."""

import re

from loaders.errors import LoadError
from loaders.meter.layout.cells import is_clock, is_date
from loaders.meter.layout.table import Table, Total
from loaders.meter.words import LONG_ID, unit_in
from loaders.tables.numbers import readings
from loaders.tables.text import key

# Fewer columns that are headed by times of day may be the bands of a tariff.
LEAST_INTERVALS, LEAST_STAMPS = 12, 3
MIDNIGHT = re.compile(r"(0?0|24):00(:00)?|12(:00)?(:00)? ?a\.?m\.?", re.I)


def stamps_in(header: list[str]) -> dict[int, str]:
    stamps = {at: name for at, name in enumerate(header) if is_date("", name)}
    is_header = len(stamps) >= LEAST_STAMPS and not any(map(readings, header))
    return stamps if is_header and 2 * len(stamps) >= sum(map(bool, header)) else {}


def numbered(header: list[str]) -> dict[int, int]:
    """The columns that count a day's intervals, as 1, 2, 3 or HE01, HE02, HE03 do."""
    found = (re.fullmatch(r"(?!column)\D*([0-9]{1,3})\D*", key(name)) for name in header)
    numbers = {at: int(one[1]) for at, one in enumerate(found) if one}
    return numbers if set(numbers.values()) >= set(range(1, 24)) else {}


def reshaped(table: Table) -> Table:
    if stamps := stamps_in(table.header):
        return _melted(table, stamps, "Interval start", keeps_dates=False)
    # The hour that the clocks repeat may have a second column, which `_unique` has marked.
    names = [name.partition(" #")[0] for name in table.header]
    times = {at: name for at, name in enumerate(names) if is_clock(name)}
    if not (times := times if len(times) >= LEAST_INTERVALS else _clocks_of(table)):
        return table
    side = "start"
    if MIDNIGHT.fullmatch(times[max(times)]):
        side, times[max(times)] = "end", "24:00"
    table.notes.append(f"Each row was read as a day, and each time in the header as a {side}.")
    return _melted(table, times, f"Interval {side}", keeps_dates=True)


def _clocks_of(table: Table) -> dict[int, str]:
    """Counted from 1, an interval is named by its end, and from 0 by its start."""
    numbers = {
        at: n for at, n in numbered(table.header).items() if any(table.texts(table.header[at]))
    }
    if numbers and len(numbers) not in (24, 48, 96, 288):
        raise LoadError(
            f"{table.name} has a row for each day and {len(numbers)} numbered columns. "
            "Head those columns with times of day, such as 00:00, 01:00 and 02:00."
        )
    minutes = {at: number * 24 * 60 // len(numbers) for at, number in numbers.items()}
    return {at: f"{minute // 60:02}:{minute % 60:02}" for at, minute in minutes.items()}


def _melted(table: Table, times: dict[int, str], title: str, *, keeps_dates: bool) -> Table:
    # Only this table can name the column of a cell that is not a number.
    for at in times if table.delimiter == "," else ():
        table.numbers(table.header[at])
    first = {at: cell for at, cell in enumerate(table.rows[0][1]) if at not in times}
    # Any other amounts are the whole row's. A long number is a meter's.
    dates = [at for at, cell in first.items() if is_date(table.header[at], cell)]
    amounts = [at for at, cell in first.items() if readings(cell) and not LONG_ID.match(cell)]
    kept = [at for at in first if (keeps_dates if at in dates else at not in amounts)]
    sums = [at for at in amounts if re.fullmatch(r"(daily)?total(kwh)?", key(table.header[at]))]
    melted = table.of([])
    units = (unit_in(table.header[at]) for at in [*sums, *times])
    heading = next((f"Value ({unit})" for unit in units if unit), "Value")
    melted.header, melted.totals = [*(table.header[at] for at in kept), title, heading], []
    for line, cells in table.rows:
        start = [cells[at] for at in kept]
        rows = [(line, [*start, time, cells[at]]) for at, time in times.items()]
        melted.rows += rows
        melted.totals += [Total(line, [*start, "", cells[at]], rows) for at in sums[:1]]
    return melted
