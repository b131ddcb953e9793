"""Telling headers and readings from titles, footers and totals."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import zip_longest

from loaders.errors import UnknownFormat, quote
from loaders.meter.layout import reshaping
from loaders.meter.layout.cells import QUARTER_OR_YEAR, SUMMARY, is_clock, is_date
from loaders.meter.layout.grids import DOWNLOAD, Grid
from loaders.meter.layout.table import Table, Total
from loaders.meter.words import TELLING, is_unit, role_of
from loaders.tables.numbers import readings
from loaders.tables.table import Row
from loaders.tables.text import key

# What a line of units has beneath the name of the time's column.
TIME_FORMAT = re.compile(r"[\W_]*|\W*(utc|gmt|[ymdhstzj\W]*(yy|jj|hh)[ymdhstzj\W]*)\W*", re.I)
ZEROS = str.maketrans("123456789", "0" * 9)
MOST_TITLES, MOST_COLUMNS, MOST_TABLES = 60, 100, 200


@dataclass
class Block:
    """The rows under one header. `times` are the columns of its first date and time of day."""

    table: Table
    times: list[int]
    shapes: set[str] = field(default_factory=set)
    summed: int = 0

    def holds(self, cells: list[str]) -> bool:
        if not self.times:
            return any(map(readings, cells)) and not SUMMARY.match(cells[0])
        day, *clock = (cells[at] if at < len(cells) else "" for at in self.times)
        if clock and not day and self.table.rows and is_clock(clock[0]):
            # Some files give the date only in a day's first row.
            day = cells[self.times[0]] = self.table.rows[-1][1][self.times[0]]
        if (shape := day.translate(ZEROS)) not in self.shapes:
            if not is_date(self.table.header[self.times[0]], day):
                return False
            self.shapes.add(shape)
        return not (clock and SUMMARY.match(clock[0]))

    def add(self, line: int, cells: list[str]) -> None:
        width = len(self.table.header)
        if any(cells[width:]):
            raise self.table.error(line, f"the header has {width} cells, and this row has more")
        self.table.rows.append((line, (cells + [""] * width)[:width]))

    def sort_out(self, loose: list[Row], *, is_end: bool) -> None:
        """A row with figures that lies among the readings is one, even if its date is spoilt."""
        for line, cells in loose if self.table.rows else ():
            summary = next(filter(None, map(SUMMARY.match, cells)), None)
            if summary or QUARTER_OR_YEAR.fullmatch(cells[0]):
                if not (summary and summary[4]):
                    self.table.totals.append(Total(line, cells, self.table.rows[self.summed :]))
                    self.summed = len(self.table.rows)
            elif any(map(readings, cells)) and len(cells) > max(self.times, default=0):
                day = cells[self.times[0]] if self.times else ""
                if day[:1].isdigit() or (not is_end and len(cells) >= len(self.table.header)):
                    self.add(line, cells)


def find(grids: list[Grid], notes: list[str], described: list[set[str]]) -> list[Table]:
    """A row is also a header if it has all the headings of one of `described`."""
    blocks = [block for grid in grids for block in _blocks(grid, notes, described)]
    if not blocks and grids[0].rows:
        names = [f"column {at + 1}" for at in range(len(grids[0].rows[-1][1]))]
        blocks = _blocks(grids[0]._replace(rows=[(0, names), *grids[0].rows]), notes, described)
        notes.append("The file has no header, so its columns were numbered.")
    if not blocks:
        start = f"It starts with {quote(','.join(grids[0].rows[0][1]))}. " if grids[0].rows else ""
        raise UnknownFormat(
            f"{grids[0].name} is not meter data: a header line, then rows with a date and a "
            f"reading. {start}{DOWNLOAD}"
        )
    if aside := sum(len(one.rows) for one in grids) - sum(len(b.table.rows) + 1 for b in blocks):
        notes += [f"Rows of titles, footers and totals were set aside: {aside:,}."] * (aside > 0)
    return [reshaping.reshaped(table) for table in _merged(blocks)]


def _blocks(grid: Grid, notes: list[str], described: list[set[str]]) -> list[Block]:
    blocks, loose, units_at = list[Block](), list[Row](), -1
    for at, (line, cells) in enumerate(grid.rows):
        is_named = any(names <= set(cells) for names in described)
        if blocks and not is_named and at != units_at and blocks[-1].holds(cells):
            if loose:
                blocks[-1].sort_out(loose, is_end=False)
            blocks[-1].add(line, cells)
            loose = []
        elif at != units_at:
            below = [row for _, row in grid.rows[at + 1 : at + 6] if not SUMMARY.match(row[0])]
            joined = _with_units(cells, below[0]) if below and not is_named else None
            times = _time_columns(joined or cells, below[bool(joined) :])
            if times is None and not is_named:
                loose.append((line, cells))
                continue
            titles = [row for _, row in loose[-MOST_TITLES:]]
            if blocks:
                blocks[-1].sort_out(loose, is_end=True)
                # A table of one row, such as of the account, is a title to the next.
                if len((last := blocks[-1].table).rows) == 1:
                    titles = [*last.titles[:MOST_TITLES], last.rows[0][1], *titles]
            header = _unique(joined or cells)
            table = Table(grid.name, header, [], grid.delimiter, titles, notes)
            blocks.append(Block(table, times or []))
            loose, units_at = [], at + bool(joined)
    if blocks:
        blocks[-1].sort_out(loose, is_end=True)
    for block in blocks:
        block.table.footers = [row for _, row in loose[-MOST_TITLES:] if not SUMMARY.match(row[0])]
    return [block for block in blocks if block.table.rows]


def _time_columns(cells: list[str], below: list[list[str]]) -> list[int] | None:
    """None unless these are words, above a row with a date in one column and figures in another."""
    below = [row for row in below if re.search(r"\w", "".join(row))]
    if below and (reshaping.stamps_in(cells) or {"year", "month"} <= set(map(key, cells))):
        return []
    if not below or sum(map(bool, cells)) < 2 or any(is_date("", cell) for cell in cells):
        return None
    if any(map(readings, cells)) and not reshaping.numbered(cells):
        return None
    first = list(enumerate(zip(cells[:MOST_COLUMNS], below[0], strict=False)))
    dates = [at for at, (name, cell) in first if is_date(name, cell)][:1]
    others = (cell for row in below for at, cell in enumerate(row) if [at] != dates)
    if dates and re.search(r"\d", "".join(others)):
        return dates + [at for at, (_, cell) in first if is_clock(cell)][:1]
    return None


def _with_units(header: list[str], cells: list[str]) -> list[str] | None:
    """The header with the line below it, if that gives its units."""
    units = list(filter(is_unit, cells))
    if not units or any(cell.lstrip("-")[:1].isdigit() for cell in cells):
        return None
    # Otherwise the second line is a whole header, below a title.
    if header[0] and not TIME_FORMAT.fullmatch(cells[0]) and len(set(units)) == len(units):
        return None
    return [" ".join(pair).strip() for pair in zip_longest(header, cells, fillvalue="")]


def _unique(header: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    names = (name or f"column {at}" for at, name in enumerate(header, 1))
    return [f"{n} #{seen[n]}" if seen.update([n]) or seen[n] > 1 else n for n in names]


def _merged(blocks: list[Block]) -> list[Table]:
    """Blocks with the same header and kind of title are one table, unless they share a time."""
    kinds: list[str] = []
    kind = ""
    for table in (block.table for block in blocks):
        titles = [*table.name.split("/")[1:], *(r[0] for r in table.titles if not any(r[1:]))]
        kind = kind if kinds and table.name == blocks[len(kinds) - 1].table.name else ""
        kind = next((r.name.lower() for r in map(role_of, titles[::-1]) if r in TELLING), kind)
        kinds.append(kind)
    merged: list[tuple[Table, dict[object, list[list[str]]]]] = []
    for block, kind in zip(blocks, kinds if len(set(kinds)) > 1 else [], strict=False):
        block.table.label = kind
    for block in blocks:
        new, rows = block.table, dict[object, list[list[str]]]()
        for _, cells in new.rows if len(blocks) > 1 else ():
            rows.setdefault(tuple(cells[at] for at in block.times or (0, 1)), []).append(cells)
        for table, seen in merged:
            is_alike = (table.header, table.label) == (new.header, new.label)
            if is_alike and all(seen.get(time, own) == own for time, own in rows.items()):
                table.rows += new.rows
                table.totals += new.totals
                seen.update(rows)
                break
        else:
            merged.append((new, rows))
        if len(merged) > MOST_TABLES:
            raise UnknownFormat(f"{new.name} has over {MOST_TABLES} tables. Save one by itself.")
    tables = [table for table, _ in merged]
    labels = [one.label or "".join(one.name.split("/")[1:][-1:]) or "block" for one in tables]
    for table, label in zip(tables, _unique(labels), strict=True):
        table.label = label
    return tables
