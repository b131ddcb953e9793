"""From a meter's local clock to UTC, across the changes to and from daylight time."""

import re
from datetime import UTC, datetime, tzinfo
from typing import NamedTuple
from zoneinfo import ZoneInfo

from loaders.errors import LoadError
from loaders.tables.table import Table
from loaders.tables.text import plain, word
from loaders.tables.times import as_utc
from loaders.tables.zones import OFFSET, ZONE_HOURS, fixed_zone, zone_name

FIXED_CLOCK = "If the meter ignores daylight time, give a fixed zone such as --time-zone UTC-8"


class Reading(NamedTuple):
    """Times as the file gives them. Without an `end`, the stamp may be either edge."""

    line: int
    value: float | None
    stamp: datetime
    end: datetime | None = None


class ClockFault(Exception):
    """A stamp does not fit the zone's clock. Its arguments are the line and the problem."""


def zone_for(
    table: Table, title: str, readings: list[Reading], chosen: str | None, default: str | None
) -> tzinfo:
    """The zone of the meter's clock. A stamp that states its own keeps that."""
    stating = [one for one in readings if one.stamp.tzinfo]
    if len(stating) == len(readings) and not chosen:
        first = stating[0].stamp
        likely = _zone(table, default) if default else UTC
        fits = first.astimezone(likely).utcoffset() == first.utcoffset()
        return likely if fits else first.tzinfo or UTC
    if stating and not chosen:
        raise table.error(
            stating[0].line,
            "this time has a zone and others have none. Give theirs with --time-zone",
        )
    named = re.search(r"(?:Africa|America|Asia|Australia|Europe|Pacific|US)/[\w/]+", title)
    in_title = (
        named[0]
        if named
        else next(
            (part for part in word(title).split("_") if part in ZONE_HOURS and part != "z"), None
        )
    )
    if not (name := chosen or in_title or default):
        raise LoadError(
            f"{table.name} does not say which time zone it is in. "
            "Give it with --time-zone, such as America/Los_Angeles or UTC."
        )
    if not chosen and not named and in_title not in ("utc", "gmt"):
        basis = f"its header says {name.upper()}" if in_title else f"{name} was assumed"
        table.notes.append(f"The times state no time zone; {basis}. Change it with --time-zone.")
    return _zone(table, name)


def _zone(table: Table, name: str) -> tzinfo:
    try:
        text = plain(name).lower()
        is_fixed = OFFSET.fullmatch(text) or text in ZONE_HOURS.keys() - {"cet", "eet"}
        return fixed_zone(text) if is_fixed else ZoneInfo(zone_name(name))
    except ValueError as error:
        raise LoadError(f"{table.name}: {error}.") from None


def instants(time: datetime, zone: tzinfo) -> list[datetime]:
    """When, in UTC, the clock shows `time`: never as it goes forward, and twice as it goes back."""
    if time.tzinfo:
        return [as_utc(time)]
    first, second = (as_utc(time.replace(tzinfo=zone, fold=fold)) for fold in (0, 1))
    return [first] if first == second else [first, second] if first < second else []


def local(instant: datetime, zone: tzinfo) -> datetime:
    return instant.replace(tzinfo=UTC).astimezone(zone).replace(tzinfo=None)


def place(readings: list[Reading], zone: tzinfo, notes: list[str]) -> dict[datetime, Reading]:
    """The readings by their stamp in UTC, in order. Of two equal stamps, the first is earlier."""
    placed: dict[datetime, Reading] = {}
    repeats, skipped, doubtful = 0, 0, []
    for reading in readings:
        options = instants(reading.stamp, zone)
        if free := [option for option in options if option not in placed]:
            placed[free[0]] = reading
            doubtful += options[1:]
        elif not options and not reading.value:
            skipped += 1
        elif not options:
            raise ClockFault(
                reading.line,
                f"{reading.stamp} does not exist in {zone}, whose clocks go forward then. "
                f"{FIXED_CLOCK}",
            )
        elif any(placed[option][1:] == reading[1:] for option in options):
            repeats += 1
        else:
            raise ClockFault(
                reading.line,
                f"there are two readings for {reading.stamp}: this one and line "
                f"{placed[options[-1]].line}. Remove the duplicate. If the clocks went back then, "
                "give the local zone with --time-zone",
            )
    if repeats:
        notes.append(f"Rows that repeat another exactly were counted once: {repeats:,}.")
    if skipped:
        notes.append(f"Empty rows in the hour that the clocks skip were left out: {skipped:,}.")
    if once := [instant for instant in doubtful if instant not in placed]:
        notes.append(
            f"The clocks went back on {local(once[0], zone).date()}, but the repeated hour comes "
            "only once. It was taken as the first of the two."
        )
    return dict(sorted(placed.items()))
