"""Step 3: a channel as intervals of energy, in UTC and MWh."""

from dataclasses import dataclass
from datetime import time, timedelta, tzinfo
from itertools import pairwise

import pandas as pd

from loaders.errors import BadCell, LoadError, quote
from loaders.meter import clock, counters, intervals
from loaders.meter.channels import IN_BRACKETS, Channel
from loaders.meter.clock import Reading
from loaders.meter.intervals import DAY, Span
from loaders.meter.plausibility import ASSUMED_UNIT, check_size
from loaders.meter.timestamps import BOOKKEEPING, side_named
from loaders.meter.words import MEGA, ODD_UNIT, PER_DAY, Role, has_words, role_of, unit_in
from loaders.tables.text import key
from loaders.tables.times import Order, parse_times

DAYS_COLUMNS = (
    "Number of Days",
    "Days",
    "Billing Days",
    "Days in Period",
    "Days Billed",
    "Bill Days",
)


@dataclass(frozen=True)
class Options:
    """Each settles something that a file may leave unclear.

    `stamps` is start or end, and `readings` is counter or interval. `default_time_zone` is assumed
    if nothing else gives a zone.
    """

    time_zone: str | None = None
    default_time_zone: str | None = None
    unit: str | None = None
    stamps: str | None = None
    day_first: bool | None = None
    readings: str | None = None


def of_channels(
    channels: list[Channel], options: Options, *, beside_counter: bool | None = None
) -> tuple[pd.DataFrame, tzinfo, bool]:
    """Their sum, the zone of their clock, and whether they are counters."""
    frames = []
    # A register that hardly moves is of the same kind as the busiest.
    for channel in sorted(channels, key=lambda one: -len(set(one.values))):
        frame, zone, beside_counter = _of_channel(channel, options, beside_counter)
        frames.append(frame)
    return added(frames), zone, bool(beside_counter)


def added(frames: list[pd.DataFrame]) -> pd.DataFrame:
    """Readings of the same interval become one. It is blank if all of them are."""
    if len(frames) == 1:
        return frames[0]
    same = pd.concat(frames).groupby(["start_utc", "end_utc"])
    sums = {"energy_mwh": same.energy_mwh.sum(min_count=1), "line": same.line.min()}
    return pd.DataFrame(sums).reset_index()


def _of_channel(
    channel: Channel, options: Options, beside_counter: bool | None
) -> tuple[pd.DataFrame, tzinfo, bool]:
    table = channel.sheet.table
    title = " ".join(table.header[at] for at in channel.edges[0].columns)
    readings, unit = intervals.in_order(table, _readings(channel, options)), _unit(channel, options)
    zone = clock.zone_for(table, title, readings, options.time_zone, options.default_time_zone)
    is_power = not unit.endswith("h")
    is_counter = not is_power and _is_counter(channel, readings, options, beside_counter)
    is_log = bool(BOOKKEEPING.search(key(title)))
    with intervals.naming_faults(table):
        if is_counter:
            # A counter is read at the end of its interval.
            states = [Reading(one.line, one.value, one.end or one.stamp) for one in readings]
            spans = counters.differences(clock.place(states, zone, table.notes), table.notes)
        elif is_log and is_power:
            placed = clock.place(readings, zone, table.notes).items()
            spans = [Span(a, b, one.value, one.line) for (a, one), (b, _) in pairwise(placed)]
        elif is_log:
            raise LoadError(
                f"{table.name} has no column of the readings' dates, only of when its rows were "
                f"written ({quote(title)}). If the readings are power, give --unit W or --unit kW."
            )
        else:
            readings, side = _as_bills(channel, readings, title)
            spans = intervals.spans_of(table, readings, zone, options.stamps or side)
    if not spans:
        raise LoadError(f"{table.name} has too few readings to make an interval.")
    frame = pd.DataFrame(spans, columns=["start_utc", "end_utc", "energy_mwh", "line"])
    hours = (frame.end_utc - frame.start_utc) / pd.Timedelta(hours=1)
    frame["energy_mwh"] = frame.energy_mwh.astype(float) * MEGA[unit] * (hours if is_power else 1)
    if PER_DAY.search(channel.heading) and not (is_power or is_counter):
        frame["energy_mwh"] *= (hours / 24).round().clip(lower=1)
        table.notes.append("Each reading is for one day, and counts for every day of its period.")
    check_size(channel, frame, hours, is_assumed=not (options.unit or channel.unit))
    return frame, zone, is_counter


def _readings(channel: Channel, options: Options) -> list[Reading]:
    table, rows = channel.sheet.table, channel.rows
    texts = [[edge.text(cells) for _, cells in rows] for edge in channel.edges]
    order = Order(options.day_first, remedy="Say which with --day-first or --month-first")
    try:
        times = parse_times((text for edge in texts for text in edge), table.notes, order)
    except BadCell as error:
        line = next(rows[edge.index(error.text)][0] for edge in texts if error.text in edge)
        raise table.error(line, error) from None
    if 2 * len(set(texts[0])) < len(rows):
        raise LoadError(
            f"{table.name}: most rows have the same time as another. Give each reading its own "
            "date and time of day, and keep the rows of one meter."
        )
    return [
        Reading(line, value, *(times[text] for text in edges))
        for (line, _), value, *edges in zip(rows, channel.values, *texts, strict=True)
    ]


def _unit(channel: Channel, options: Options) -> str:
    table, stated = channel.sheet.table, options.unit or channel.unit
    if not options.unit and (odd := ODD_UNIT.search(channel.heading)):
        raise LoadError(
            f"{table.name}: {quote(odd[0])} in {quote(channel.heading)} leaves the unit in doubt. "
            f"Say with --unit which of {', '.join(MEGA)} the figures are in."
        )
    if not stated and has_words("power|demand|leistung", channel.name):
        raise LoadError(f"{table.name}: is {quote(channel.name)} in W or in kW? Say with --unit.")
    for text in [] if stated else IN_BRACKETS.findall(channel.heading):
        if role_of(text) is Role.USE:
            raise LoadError(
                f"{table.name}: {quote(text)} in {quote(channel.heading)} is no unit of "
                "electricity. If the readings are electricity, say their unit with --unit."
            )
    if not stated:
        table.notes.append(
            f"The file gives no unit, so {ASSUMED_UNIT} was assumed. Change it with --unit."
        )
    if not (unit := unit_in(stated or ASSUMED_UNIT)):
        raise LoadError(f"{table.name}: the unit {quote(stated)} is not one of {', '.join(MEGA)}.")
    if not unit.endswith("h"):
        table.notes.append(f"The readings are in {unit}, and were taken as mean power.")
    return unit


def _is_counter(
    channel: Channel, readings: list[Reading], options: Options, beside_counter: bool | None
) -> bool:
    if options.readings:
        return options.readings == "counter"
    values = [one.value for one in readings if one.value is not None]
    found = counters.is_counter(channel.name, values, has_ends=bool(readings[0].end))
    if beside_counter is not None:
        return bool(found) or beside_counter
    if found is None:
        raise LoadError(
            f"{channel.sheet.table.name}: is {quote(channel.name)} a running total, or the energy "
            "of each interval? Say which with --readings counter or --readings interval."
        )
    return found


def _as_bills(
    channel: Channel, readings: list[Reading], title: str
) -> tuple[list[Reading], str | None]:
    """A bill covers the days up to its date, which is the last of them."""
    table, side = channel.sheet.table, side_named(title)
    if readings[0].end or any(one.stamp.time() != time() for one in readings):
        return readings, side
    if (at := table.find(*DAYS_COLUMNS)) is None:
        if side is None and has_words("read|reading|bill|billing|statement", title):
            return [one._replace(stamp=one.stamp + DAY) for one in readings], "end"
        return readings, side
    numbers, bills = table.numbers(channel.rows, [at]), []
    days = {line: numbers[cells[at]] or 0 for line, cells in channel.rows}
    for one in readings:
        if not 1 <= days[one.line] <= 366:
            raise table.error(one.line, f"{quote(table.header[at])} is not from 1 to 366")
        length = timedelta(days=round(days[one.line]))
        start = one.stamp if side == "start" else one.stamp + DAY - length
        bills.append(one._replace(stamp=start, end=start + length))
    return bills, None
