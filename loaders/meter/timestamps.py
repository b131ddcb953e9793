"""Which columns of a meter file say when each reading was used."""

import re
from dataclasses import dataclass

from loaders.errors import LoadError, quote, some
from loaders.meter.cells import RANGE_MARK, Sample, halves, has_time, holding, is_clock, is_date
from loaders.tables.numbers import readings
from loaders.tables.table import Table
from loaders.tables.text import key, plain, word

END_WORDS = re.compile(r"(^|_)(end|ends|ending|ende|to|until|stop|bis|fin|he)(_|$)")
START_WORDS = re.compile(r"(^|_)(start|starts|starting|begin|beginn|beginning|from|von|hb)(_|$)")
HOUR_NUMBER = re.compile(r"hour(end|begin|start)?n?(ing)?|he|hb|hora|heure|stunde|uur")
# These say when a row was written, and not when its energy was used.
BOOKKEEPING = re.compile(
    r"revis|update|created|creation|modifi|changed|inserted|ingest|upload|download|exported"
    r"|imported|retrieved|processed|published|issued|erstellt|geändert"
)
# Standard time and daylight time.
MOST_OFFSETS = 2


@dataclass(frozen=True)
class Edge:
    """Where an interval's start or end is: a date, and perhaps a time of day in another column.

    If the last of those holds a range, `half` is 0 for its start and 1 for its end.
    """

    date: int
    clock: int | None = None
    half: int | None = None

    @property
    def columns(self) -> list[int]:
        return [self.date] if self.clock is None else [self.date, self.clock]

    def text(self, cells: list[str]) -> str:
        last = cells[self.columns[-1]]
        if self.half is not None and (both := halves(last)):
            last = both[self.half]
        if self.clock is None:
            return last
        # A spreadsheet may have given the date a midnight.
        day = re.sub(r"[ T]0?0:00(:00)?$", "", plain(cells[self.date]))
        return f"{day} {plain(last) or '(no time)'}"

    def side(self, header: list[str]) -> str | None:
        """Whether this is the "start" or the "end", if the file says."""
        if self.half is not None:
            return ("start", "end")[self.half]
        return side_named(header[self.columns[-1]])


@dataclass(frozen=True)
class TimeColumns:
    """All the columns that hold dates or times of day. `ranges` are those with two to a cell."""

    dates: list[int]
    clocks: list[int]
    ranges: list[int]

    def edges(self, date: int, clock: int | None = None) -> list[Edge]:
        is_range = (date if clock is None else clock) in self.ranges
        return [Edge(date, clock, half) for half in ((0, 1) if is_range else (None,))]


def time_columns(header: list[str], sample: Sample) -> TimeColumns:
    ranges = [
        at
        for at in holding(header, sample, lambda _, cell: halves(cell))
        if not _has_offsets([row[at] for row in sample])
    ]
    starts = [
        [(halves(cell) or (cell,))[0] if at in ranges else cell for at, cell in enumerate(row)]
        for row in sample
    ]
    clocks = holding(header, starts, lambda _, cell: is_clock(cell)) or holding(
        header, starts, lambda name, cell: HOUR_NUMBER.fullmatch(key(name)) and readings(cell)
    )
    return TimeColumns(holding(header, starts, is_date), clocks, ranges)


def choose_edges(table: Table, sample: Sample, found: TimeColumns) -> list[Edge]:
    """One stamp, or a start and an end."""
    header = table.header
    kinds = _candidates(table, sample, found)
    # A file may give both local time and UTC.
    in_utc = [[edge for edge in kind if "utc" in key(header[edge.columns[-1]])] for kind in kinds]
    named = [kind for kind in kinds if any(edge.side(header) for edge in kind)]
    edges = next(filter(None, in_utc + named + kinds))
    sides = {edge.side(header): edge for edge in reversed(edges)}
    if "end" in sides and len(sides) > 1:
        chosen = [sides.get("start") or sides[None], sides["end"]]
    else:
        chosen = [sides.get("start") or edges[0]]

    used = sorted({at for edge in chosen for at in edge.columns})
    names = ", ".join(quote(header[at]) for at in used)
    if unused := {*found.dates, *found.clocks} - {*used}:
        others = some(quote(header[at]) for at in unused)
        table.notes.append(f"The times were taken from {names}, and not from {others}.")
    return chosen


def side_named(name: str) -> str | None:
    words = word(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))
    return "end" if END_WORDS.search(words) else "start" if START_WORDS.search(words) else None


def _candidates(table: Table, sample: Sample, found: TimeColumns) -> list[list[Edge]]:
    """Whole stamps, then dates with any times of day, less those that tell few rows apart."""
    dates, clocks = (
        [at for at in columns if not BOOKKEEPING.search(key(table.header[at]))]
        for columns in (found.dates, found.clocks)
    )
    # A log of states has no other time than when each was written.
    dates = dates or found.dates
    if not dates:
        raise LoadError(
            f"{table.name} has no column of the readings' dates. Write them like 2024-03-01 13:00."
        )
    timed = [at for at in dates if any(has_time(found.edges(at)[0].text(row)) for row in sample)]
    days = [at for at in dates if at not in timed]
    whole = [edge for at in timed for edge in found.edges(at)]
    if days and clocks:
        counts = {at: max(_distinct(Edge(at, one), sample) for one in clocks) for at in days}
        days = [at for at in days if 2 * counts[at] > max(counts.values())]
        dated = [
            edge
            for index, at in enumerate(clocks)
            for edge in found.edges(days[min(index, len(days) - 1)], at)
        ]
    else:
        dated = [edge for at in days for edge in found.edges(at)]
    distinct = {edge: _distinct(edge, sample) for edge in whole + dated}
    most = max(distinct.values())
    return [[edge for edge in kind if 2 * distinct[edge] > most] for kind in (whole, dated)]


def _distinct(edge: Edge, sample: Sample) -> int:
    return len({edge.text(row) for row in sample})


def _has_offsets(cells: list[str]) -> bool:
    """`00:00-07:00` is a range, or a time and its offset from UTC. An offset hardly varies."""
    endings = {RANGE_MARK.split(plain(cell))[-1] for cell in cells}
    return len(endings) <= MOST_OFFSETS and any(
        re.search(r"\d-\d\d?:\d\d$", plain(cell)) for cell in cells
    )
