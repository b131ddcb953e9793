"""Which columns of a table say when each reading was used, and on whose clock."""

import re
from collections.abc import Callable
from typing import NamedTuple

from loaders.errors import LoadError, quote, some
from loaders.meter.layout.cells import RANGE_MARK, halves, is_clock, is_date, stamp_of
from loaders.meter.layout.table import Table, has_value
from loaders.meter.words import has_words
from loaders.tables.numbers import readings
from loaders.tables.text import key
from loaders.tables.times import spelling
from loaders.tables.zones import OFFSET, ZONE_HOURS, zone_in

SAMPLE_ROWS = 100
END_WORDS = "end|ends|ending|ende|to|until|till|tot|stop|bis|fin|he"
START_WORDS = "start|starts|starting|begin|beginn|beginning|from|von|van|hb"
HOUR_NUMBER = re.compile(r"hour(end|begin|start)?n?(ing)?|he|hb|hora|heure|stunde|uur")
# These say when a row was written, and not when its energy was used.
BOOKKEEPING = re.compile(
    r"revis|update|created|creation|modifi|changed|inserted|ingest|upload|download|exported"
    r"|imported|retrieved|processed|published|issued|erstellt|geändert|due|paid|payment"
)


class Times(NamedTuple):
    """`every` column that is of time, and the `zone` that a column states for all rows."""

    start: list[str]
    end: list[str]
    every: list[str]
    zone: str | None


def sample_of(table: Table) -> Table:
    return table.of(table.rows[:SAMPLE_ROWS] + table.rows[SAMPLE_ROWS :: len(table.rows) // 97 + 1])


def holding(sample: Table, fits: Callable[[str, str], object]) -> list[str]:
    """The columns in which most cells that are not empty fit, given the column's name."""
    cells = {name: set(filter(has_value, sample.texts(name))) for name in sample.header}
    return [
        n for n, own in cells.items() if own and 2 * sum(bool(fits(n, c)) for c in own) >= len(own)
    ]


def side_named(name: str) -> str | None:
    return (
        "end" if has_words(END_WORDS, name) else "start" if has_words(START_WORDS, name) else None
    )


def times_of(table: Table, named: tuple[str, ...], *, keeps_zone: bool) -> Times:
    sample, by_key = sample_of(table), {key(name): name for name in table.header}
    dates = holding(sample, is_date)
    clocks = holding(sample, lambda _, cell: is_clock(cell)) or holding(
        sample, lambda name, cell: HOUR_NUMBER.fullmatch(key(name)) and readings(cell)
    )
    halves_of_day = holding(sample, lambda _, cell: key(cell) in ("am", "pm"))
    zones = holding(
        sample, lambda name, cell: re.search("zone|tz|offset", key(name)) and zone_in(cell)
    )
    dates, clocks = ([n for n in names if n not in zones] for names in (dates, clocks))
    parts = [by_key[one] for one in ("year", "month", "day", "hour", "minute") if one in by_key]
    if named and all(key(name) in by_key for name in named):
        edges = [[by_key[key(name)] for name in named]]
    elif {"year", "month"} <= by_key.keys() and not dates:
        edges = [parts]
    else:
        edges = _edges(sample, dates, clocks)
        for edge, half in zip(edges, halves_of_day * 2, strict=False):
            edge.append(half)
    if len(edges) == 1 and _is_range(sample, edges[0]):
        edges *= 2
    texts = set(table.texts(zones[0])) if zones else set()
    zone = zone_in(min(texts)) if len(texts) == 1 else None
    is_fixed = all(OFFSET.fullmatch(one) or one in ZONE_HOURS for one in map(str.lower, texts))
    has_own = "zone" in (spelling(sample.stamps(edges[0])[0]) or {}) or "utc" in key(edges[0][-1])
    if zones and is_fixed and (keeps_zone or len(texts) > 1) and not has_own:
        edges, zone = [[*edge, zones[0]] for edge in edges], None
    used = dict.fromkeys(name for edge in edges for name in edge)
    if unused := some(map(quote, {*dates, *clocks} - used.keys())):
        names = ", ".join(map(quote, sorted(used, key=table.header.index)))
        table.notes.append(f"The times were taken from {names}, and not from {unused}.")
    every = [*used, *dates, *clocks, *halves_of_day, *zones]
    return Times(edges[0], edges[-1] if len(edges) > 1 else [], every, None if has_own else zone)


def _edges(sample: Table, dates: list[str], clocks: list[str]) -> list[list[str]]:
    """One stamp, or a start and an end. Those that tell few rows apart are passed over."""

    def distinct(edge: list[str]) -> int:
        return len(set(sample.stamps(edge)))

    # A log of states has no other time than when each was written.
    dates = [name for name in dates if not BOOKKEEPING.search(key(name))] or dates
    clocks = [name for name in clocks if not BOOKKEEPING.search(key(name))]
    if not dates:
        raise LoadError(f"{sample.name} has no column of dates. Write them like 2024-03-01 13:00.")
    whole = [[name] for name in dates if any(map(_has_time, sample.texts(name)))]
    dated = [[name] for name in dates if [name] not in whole]
    if dated and clocks:
        counts = {day: max(distinct([day, clock]) for clock in clocks) for [day] in dated}
        days = [day for day, count in counts.items() if 2 * count > max(counts.values())]
        dated = [[days[min(at, len(days) - 1)], clock] for at, clock in enumerate(clocks)]
    most = max(map(distinct, whole + dated))
    kinds = [[edge for edge in kind if 2 * distinct(edge) > most] for kind in (whole, dated)]
    # A file may give both local time and UTC.
    in_utc = [[edge for edge in kind if "utc" in key(edge[-1])] for kind in kinds]
    named = [kind for kind in kinds if any(side_named(edge[-1]) for edge in kind)]
    edges = next(filter(None, in_utc + named + kinds))
    sides = {side_named(edge[-1]): edge for edge in reversed(edges)}
    if "end" in sides and len(sides) > 1:
        return [sides.get("start") or sides[None], sides["end"]]
    return [sides.get("start") or edges[0]]


def _has_time(cell: str) -> bool:
    parts = spelling(stamp_of([cell], 0)) or spelling(cell) or {}
    hour = int(parts.get("hour", 0))
    return bool((hour % 12 if parts.get("half") == "a" else hour) or int(parts.get("minute", 0)))


def _is_range(sample: Table, edge: list[str]) -> bool:
    """`00:00-07:00` is a range, or a time and its offset from UTC. An offset hardly varies."""
    for cells in map(sample.texts, edge):
        endings = {RANGE_MARK.split(cell)[-1] for cell in cells}
        if halves(cells[0]) and (len(endings) > 2 or not re.search(r"\d-\d\d?:\d\d$", cells[0])):
            return True
    return False


def declared_zone(table: Table, times: Times) -> str | None:
    """In a column, a heading, a title or a footer. The time of a download declares nothing."""
    titles = (" ".join(row) for row in table.remarks if not any(map(spelling, row)))
    said = [one for one in titles if re.search(r"(?i)\btime ?(s|zone|stamps?)?\b|zone|zeit", one)]
    said = [one for one in said if not re.search(r"\d\d\d\d.*\d:\d\d|\d/\d+/\d", one)]
    return times.zone or next(filter(None, map(zone_in, [" ".join(times.start), *said])), None)
