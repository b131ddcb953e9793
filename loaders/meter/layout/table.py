"""A table of readings, and the numbers and times in some of its rows."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from loaders.errors import BadCell, LoadError, quote
from loaders.meter.description import Description, Question
from loaders.meter.layout.cells import month_of, stamp_of
from loaders.tables.numbers import is_blank, parse_numbers
from loaders.tables.table import Row
from loaders.tables.times import Order, parse_many

# In a channel's `where`, this stands for the table's label.
TABLE = "table"
NO_VALUE = {"unavailable", "unknown", "not available", "no data", "missing"}
# Loggers write this for a missing reading. Beside other negative ones it is an export.
NO_READING = re.compile(r"-9{3,}(\.9+)?")
UNIT_IN_CELL = re.compile(r"(?<=\d) ?[km]?wh?$", re.I)


class Total(NamedTuple):
    """A row of totals, and the rows since the last one."""

    line: int
    cells: list[str]
    rows: list[Row]


@dataclass(eq=False)
class Table:
    """`label` tells it from the file's other tables, and `titles` are the rows above its header."""

    name: str
    header: list[str]
    rows: list[Row]
    delimiter: str
    titles: list[list[str]]
    notes: list[str]
    totals: list[Total] = field(default_factory=list)
    footers: list[list[str]] = field(default_factory=list)
    label: str = ""
    _known: dict[object, Any] = field(default_factory=dict)

    @property
    def remarks(self) -> list[list[str]]:
        """The rows above and below the readings, in which a file may declare things."""
        return self.titles + self.footers

    def error(self, line: int, problem: object) -> LoadError:
        return LoadError(f"{self.name}, line {line}: {problem}.")

    def of(self, rows: list[Row]) -> "Table":
        return Table(**vars(self) | {"rows": rows, "_known": {}})

    def where(self, texts: dict[str, str]) -> "Table":
        """The rows that have these texts in these columns."""
        names = tuple(sorted(texts.keys() - {TABLE}))
        if names not in self._known:
            columns, groups = list(map(self.header.index, names)), dict[object, list[Row]]()
            for row in self.rows:
                groups.setdefault(tuple([row[1][at] for at in columns]), []).append(row)
            self._known[names] = {key: self.of(rows) for key, rows in groups.items()}
        return self._known[names].get(tuple(texts[name] for name in names)) or self.of([])

    def texts(self, column: str) -> list[str]:
        at = self.header.index(column)
        return [cells[at] for _, cells in self.rows]

    def numbers(self, column: str, decimal_mark: str | None = None) -> list[float | None]:
        if (column, decimal_mark) not in self._known:
            cells = self.texts(column)
            bare = {cell: "" if cell.lower() in NO_VALUE else cell for cell in set(cells)}
            if len({unit.strip() for cell in bare for unit in UNIT_IN_CELL.findall(cell)}) == 1:
                bare = {cell: UNIT_IN_CELL.sub("", text) for cell, text in bare.items()}
            if decimal_mark:
                marks = str.maketrans(decimal_mark, ".", ".,".replace(decimal_mark, ""))
                bare = {cell: text.translate(marks) for cell, text in bare.items()}
            try:
                delimiter = "," if decimal_mark else self.delimiter
                values = parse_numbers(bare.values(), delimiter, self.notes)
            except BadCell as error:
                line = self.rows[[bare[cell] for cell in cells].index(error.text)][0]
                problem = self.error(line, f"in {quote(column)}, {error}")
                if "ambiguous" in str(error):
                    asked = f"{str(problem).rpartition('. Save')[0]}. Which is the decimal mark?"
                    raise Question(asked, *({"decimal_mark": mark} for mark in ".,")) from None
                raise problem from None
            negatives = {value for value in values.values() if value and value < 0}
            if len(negatives) == 1 and NO_READING.fullmatch(code := f"{min(negatives):.10g}"):
                self.notes.append(f"Cells that hold {code} were taken as missing.")
                values = {text: None if v in negatives else v for text, v in values.items()}
            self._known[column, decimal_mark] = [values[bare[cell]] for cell in cells]
        return self._known[column, decimal_mark]

    def stamps(self, columns: list[str], half: int | None = None) -> list[str]:
        """`half` is 0 for the start of a range in one cell, and 1 for its end."""
        if (key := ("stamps", *columns, half)) not in self._known:
            rows = zip(*map(self.texts, columns), strict=True)
            self._known[key] = [stamp_of(list(cells), half) for cells in rows]
        return self._known[key]

    def times(self, columns: list[str], half: int | None, how: Description) -> list[datetime]:
        key = (*columns, half, how.day_first, how.time_format)
        if key not in self._known:
            stamps = self.stamps(columns, half)
            try:
                times = _parsed(stamps, how, self.notes)
            except BadCell as error:
                problem = self.error(self.rows[stamps.index(error.text)][0], error)
                if "ambiguous" in str(error):
                    answers = ({"day_first": first} for first in (False, True))
                    raise Question(str(problem), *answers) from None
                raise problem from None
            self._known[key] = [times[stamp] for stamp in stamps]
        return self._known[key]


def has_value(cell: str) -> bool:
    return not is_blank(cell) and cell.lower() not in NO_VALUE


def _parsed(stamps: list[str], how: Description, notes: list[str]) -> dict[str, datetime]:
    if not how.time_format and not month_of(stamps[0]):
        return parse_many(stamps, notes, Order(how.day_first, remedy="Say which it is"))
    times = {}
    for stamp in stamps:
        with suppress(ValueError, re.error):
            time = datetime.strptime(stamp, how.time_format) if how.time_format else month_of(stamp)
            times.update({stamp: time} if time else {})
        if stamp not in times:
            raise BadCell(stamp, f"is not written as {how.time_format or 'a month, like 2024-03'}")
    return times
