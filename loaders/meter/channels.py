"""Step 2: a sheet's channels. Each is one column of numbers, in the rows of one label."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from loaders.errors import BadCell, quote
from loaders.meter.cells import Sample, Sheet, holding
from loaders.meter.timestamps import Edge, choose_edges, time_columns
from loaders.meter.words import CURRENCY, Role, has_words, role_of, unit_in
from loaders.tables.numbers import parse_numbers, readings
from loaders.tables.table import Row
from loaders.tables.text import key, plain

SAMPLE_ROWS = 200
MOST_LABELS = 500
# Such a column is still the readings, so that the error can name the cell.
WITH_UNIT = re.compile(rf"(?<=\d) ?[km]?wh?$|^{CURRENCY.pattern}", re.I)
NO_STATE = ("unavailable", "unknown")
UNIT_COLUMN = re.compile(r"(usage|energy)?(units?(ofmeasure(ment)?)?|uom)|einheit|eenheid")
IN_BRACKETS = re.compile(r"[(\[]([^)\]]*)")
ENDING_ID = re.compile(r"_([km]?wh?)$")
IN_TITLE = re.compile(r"\b(?:units?(?: of measure\w*)?|uom)\W+([km]?wh?)\b", re.I)
IDENTITY = (
    r"id|esiid|meter(_?(no|number|serial\w*))?$|serial|account|mpan|mprn|nmi|ean|premise|site|point"
)
# Columns whose text says what a row measures. An address or a tariff's name does not.
DESCRIBING = (
    r"^((usage|service|meter|energy|read|reading|value)_)?(type|kind)|direction|flow|channel"
    r"|commodity|^service$|fuel|entity|statistic|description|register|measure\w*|consumption"
    r"|unit$"
)


@dataclass(frozen=True)
class Channel:
    """`labels` are the texts that its rows share, by their column's name."""

    sheet: Sheet
    rows: list[Row]
    column: int
    edges: list[Edge]
    labels: dict[str, str]

    @property
    def heading(self) -> str:
        return self.sheet.table.header[self.column]

    @property
    def name(self) -> str:
        return " ".join([*filter(None, self.labels.values()), self.heading])

    @cached_property
    def unit(self) -> str | None:
        stated = (text for name, text in self.labels.items() if UNIT_COLUMN.fullmatch(key(name)))
        hints = [text for name, text in self.labels.items() if has_words("unit", name)]
        hints += [unit for text in self.labels.values() for unit in ENDING_ID.findall(text)]
        hints += IN_BRACKETS.findall(" ".join(self.labels.values()))
        hints += IN_TITLE.findall(self.sheet.context)
        found = (unit_in(self.heading), *stated, *map(unit_in, hints))
        return next(filter(None, found), None)

    @cached_property
    def role(self) -> Role:
        """The most telling of its words. With no unit, the file's name and title count too."""
        sample = [cells[self.column] for _, cells in self.rows[:SAMPLE_ROWS]]
        if 2 * len(list(filter(CURRENCY.search, sample))) > len(sample):
            return Role.MONEY
        roles = {role_of(self.heading), *map(role_of, self.labels.values())}
        if not self.unit and self.sheet.context:
            roles |= {role_of(word) for word in self._context} & {Role.GAS, Role.WATER}
        return next(role for role in Role if role in roles)

    @property
    def _context(self) -> list[str]:
        text = self.sheet.context.lower()
        found = re.findall(r"(?<![a-z])(?:gas|therms?|ccf|gallons|water(?=.(?:usage|meter)))", text)
        return [] if "electric" in text else found

    @cached_property
    def values(self) -> list[float | None]:
        table = self.sheet.table
        texts = [cells[self.column] for _, cells in self.rows]
        texts = ["" if text.strip().lower() in NO_STATE else text for text in texts]
        try:
            numbers = parse_numbers(texts, table.delimiter or ",", table.notes)
        except BadCell as error:
            line = self.rows[texts.index(error.text)][0]
            raise table.error(line, f"in {quote(self.heading)}, {error}") from None
        return [numbers[text] for text in texts]

    def answers_to(self, text: str) -> bool:
        return key(text) in {key(self.name), key(self.heading), *map(key, self.labels.values())}


def of_sheet(sheet: Sheet, wanted: list[str]) -> list[Channel]:
    header, rows = sheet.table.header, sheet.rows
    spread = rows[SAMPLE_ROWS :: max(1, len(rows) // SAMPLE_ROWS)]
    sample = [cells for _, cells in rows[:SAMPLE_ROWS] + spread]
    times = time_columns(header, sample)
    edges = choose_edges(sheet.table, sample, times)
    others = [at for at in range(len(header)) if at not in times.dates + times.clocks]
    numbers = [
        at
        for at in others
        if key(header[at]) in map(key, wanted) or _holds_amounts(header[at], at, sample)
    ]
    texts = [at for at in others if at not in numbers]
    splitting = _splitting(sheet, edges[0], texts)
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in rows:
        groups[tuple(plain(row[1][at]) for at in splitting)].append(row)
    channels = []
    for group in groups.values():
        shared = {
            header[at]: plain(group[0][1][at])
            for at in texts
            if at in splitting or (_describes(header[at]) and len({c[at] for _, c in group}) == 1)
        }
        labels = ({"": sheet.label} if sheet.label else {}) | shared
        channels += [Channel(sheet, group, at, edges, labels) for at in numbers]
    return channels


def _holds_amounts(name: str, at: int, sample: Sample) -> bool:
    if has_words(IDENTITY, name) and not unit_in(name):
        return False
    cells = [[row[at]] for row in sample if row[at].strip().lower() not in NO_STATE]
    return bool(holding([name], cells, lambda _, cell: readings(WITH_UNIT.sub("", cell))))


def _describes(name: str) -> bool:
    return has_words(DESCRIBING, name) or bool(UNIT_COLUMN.fullmatch(key(name)))


def _splitting(sheet: Sheet, stamp: Edge, columns: list[int]) -> list[int]:
    """The columns whose labels tell apart rows of different things, or of the same time."""
    stamps = [stamp.text(cells) for _, cells in sheet.rows]
    distinct, found = len(set(stamps)), []
    for at in columns:
        name, labels = sheet.table.header[at], [plain(cells[at]) for _, cells in sheet.rows]
        if not 1 < len(set(labels)) <= MOST_LABELS:
            continue
        kinds = {(role_of(label), unit_in(label)) for label in set(labels) - {""}}
        # The hour that the clocks repeat gives a few equal stamps. Two things give many.
        shares_times = len(set(zip(stamps, labels, strict=True))) > 1.2 * distinct
        # A meter that was replaced hands over once.
        alternates = sum(a != b for a, b in pairwise(labels)) >= len(set(labels))
        is_entity = has_words("entity|statistic", name) or (
            has_words(IDENTITY, name) and alternates
        )
        is_row_number = len(set(labels)) == len(labels) and not shares_times
        if (
            (_describes(name) and len(kinds) > 1)
            or shares_times
            or (is_entity and not is_row_number)
        ):
            found.append(at)
    return found
