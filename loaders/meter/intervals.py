"""The start and end of each meter reading. A gap stays a gap, and is not given to a neighbour."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, time, timedelta, tzinfo
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from pandas import DateOffset

from loaders import limits
from loaders.errors import LoadError
from loaders.meter.clock import ClockFault, Reading, instants, local, place
from loaders.tables.table import Table
from loaders.tables.times import as_utc

HOUR, DAY = timedelta(hours=1), timedelta(days=1)
# Neighbours on each side that show the usual interval, and how far one may exceed it:
# days differ by an hour, and months by three days.
NEIGHBOURS = 4
SLACK = 1.25
MONTH_DAYS = range(27, 33)


class Span(NamedTuple):
    start_utc: datetime
    end_utc: datetime
    value: float | None
    line: int


def in_order(table: Table, readings: list[Reading]) -> list[Reading]:
    """Oldest first. They are not sorted, as their order tells the hour that the clocks repeat."""
    times = [as_utc(one.stamp) for one in readings]
    limits.check_span(table.name, min(times), max(times))
    return readings[::-1] if times[0] > times[-1] else readings


@contextmanager
def naming_faults(table: Table) -> Iterator[None]:
    try:
        yield
    except ClockFault as fault:
        raise table.error(*fault.args) from None


def spans_of(table: Table, readings: list[Reading], zone: tzinfo, stamps: str | None) -> list[Span]:
    if readings[0].end:
        spans = _from_both_edges(place(readings, zone, table.notes), zone)
    elif len({as_utc(one.stamp) for one in readings}) < 2:
        raise LoadError(f"{table.name} has one reading, so the length of its interval is unknown.")
    elif stamps == "end" or (stamps is None and _guess_ends(readings, table.notes)):
        spans = _from_ends(readings, zone, table.notes)
    else:
        spans = _from_one_edge(place(readings, zone, table.notes), zone, 1)
    for earlier, later in pairwise(spans):
        if later.start_utc < earlier.end_utc:
            raise table.error(later.line, f"this reading overlaps that of line {earlier.line}")
    return spans


def _usual_step(readings: list[Reading]) -> timedelta:
    times = sorted({as_utc(one.stamp) for one in readings})
    return median_low(later - earlier for earlier, later in pairwise(times))


def _guess_ends(readings: list[Reading], notes: list[str]) -> bool:
    """Whole days that are stamped at the end run from just after midnight to midnight."""
    step, first, last = _usual_step(readings), readings[0].stamp, readings[-1].stamp
    are_ends = step < DAY and (first - step).time() == last.time() == time()
    edge, other = ("end", "start") if are_ends else ("start", "end")
    notes.append(
        f"Each time was assumed to be the {edge} of its interval. If not, use --stamps {other}."
    )
    return are_ends


def _from_ends(readings: list[Reading], zone: tzinfo, notes: list[str]) -> list[Span]:
    try:
        return _from_one_edge(place(readings, zone, notes), zone, -1)
    except ClockFault:
        # Some meters stamp the interval that ends at a clock change by the old clock.
        step = _usual_step(readings)
        with suppress(ClockFault):
            starts = [one._replace(stamp=one.stamp - step) for one in readings]
            return _from_one_edge(place(starts, zone, notes), zone, 1)
        raise


def _from_one_edge(placed: dict[datetime, Reading], zone: tzinfo, direction: int) -> list[Span]:
    """The other edge is the next stamp, later or earlier, unless that is unusually far."""
    stamps = list(placed)[::direction]
    gaps = [abs(following - stamp) for stamp, following in pairwise(stamps)]
    spans = []
    for index, stamp in enumerate(stamps if gaps else ()):
        middle = min(index, len(gaps) - 1)
        usual = median_low(gaps[max(0, middle - NEIGHBOURS) : middle + NEIGHBOURS + 1])
        if index < len(gaps) and gaps[index] <= usual * SLACK:
            other = stamps[index + 1]
        else:
            other = _one_interval_on(stamp, usual, direction, zone)
        reading = placed[stamp]
        spans.append(Span(min(stamp, other), max(stamp, other), reading.value, reading.line))
    return sorted(spans)


def _one_interval_on(stamp: datetime, usual: timedelta, direction: int, zone: tzinfo) -> datetime:
    """Days and months follow the local calendar."""
    if usual < DAY - HOUR:
        return stamp + direction * usual
    days = round(usual / DAY)
    step = DateOffset(months=direction) if days in MONTH_DAYS else DateOffset(days=direction * days)
    return as_utc((local(stamp, zone) + step).to_pydatetime().replace(tzinfo=zone))


def _from_both_edges(placed: dict[datetime, Reading], zone: tzinfo) -> list[Span]:
    ends = {start: _end_after(one) for start, one in placed.items()}
    # An end such as 00:14, or a bill's last day, is the last moment that is included.
    shortfalls = Counter(
        as_utc(placed[following].stamp) - as_utc(ends[start])
        for start, following in pairwise(placed)
    )
    shortfall = next(iter(shortfalls.most_common(1)), (None,))[0]
    are_dates = all(
        end.time() == placed[start].stamp.time() == time() for start, end in ends.items()
    )
    if shortfall not in (timedelta(seconds=1), timedelta(minutes=1), DAY if are_dates else None):
        shortfall = None
    spans = []
    for start, reading in placed.items():
        end = ends[start] + (shortfall or timedelta())
        options = instants(end, zone)
        if (
            not end.tzinfo
            and not reading.stamp.tzinfo
            and (end - reading.stamp <= HOUR or not options)
        ):
            options.append(start + (end - reading.stamp))
        if not (later := [option for option in options if option > start]):
            raise ClockFault(reading.line, "the reading does not end after it starts")
        spans.append(Span(start, min(later), reading.value, reading.line))
    return spans


def _end_after(reading: Reading) -> datetime:
    """An end that shares the start's date may be on the next day, as with 23:45 to 00:00."""
    end = reading.end or reading.stamp
    is_next_day = end.date() == reading.stamp.date() and as_utc(reading.stamp) - as_utc(end) > HOUR
    return end + DAY if is_next_day else end
