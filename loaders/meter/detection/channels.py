"""A table's candidates for its readings. Each is a column of numbers, in the rows of one label."""

import re
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import pairwise

from loaders.meter.description import Description
from loaders.meter.detection.timestamps import Times, holding, sample_of
from loaders.meter.layout.table import TABLE, UNIT_IN_CELL, Table, has_value
from loaders.meter.words import (
    CURRENCY,
    IDENTITY,
    LONG_ID,
    TELLING,
    USE_WORDS,
    Role,
    has_words,
    is_unit,
    role_of,
    unit_in,
)
from loaders.tables.numbers import readings
from loaders.tables.text import key

MOST_LABELS = 5000
IN_BRACKETS = re.compile(r"[(\[]([^)\]]*)")
IN_TITLE = re.compile(
    r"(?i)(?:\b(?:units?(?: of measure\w*)?|uom|in)\W+|\()([km]wh?|wh|(?:kilo|mega)\S+(?: hours?)?)"
)
NOT_ELECTRIC = re.compile(r"(?<![a-z])(?:gas|therms?|ccf|gallons|water(?=.(?:usage|meter)))")
UNIT_WORDS = "units?|uom|einheit|eenheid|unit[eé]|unidad"
# Columns whose text says what a row measures. An address or a tariff's name does not.
DESCRIBING = (
    r"^((usage|service|meter|energy|read|reading|value)_)?(type|kind)|direction|flow|channel"
    r"|commodity|^service$|fuel|entity|statistic|description|register|measure\w*|consumption"
)


@dataclass(frozen=True, eq=False)
class Candidate:
    """`table` has only its rows, those with the texts of `where`. `stated` is their unit."""

    table: Table
    heading: str
    times: Times
    where: dict[str, str]
    stated: str
    how: Description

    @property
    def stamps(self) -> list[datetime]:
        half = 0 if self.times.start == self.times.end else None
        return self.table.times(self.times.start, half, self.how)

    @cached_property
    def clock_times(self) -> list[datetime]:
        return [one.replace(tzinfo=None) if one.tzinfo else one for one in self.stamps]

    @cached_property
    def period(self) -> tuple[datetime, datetime]:
        return min(self.clock_times), max(self.clock_times)

    @property
    def name(self) -> str:
        return " ".join([*filter(None, self.where.values()), self.heading])

    @property
    def values(self) -> list[float | None]:
        return self.table.numbers(self.heading, self.how.decimal_mark)

    @cached_property
    def unit(self) -> str | None:
        labels = " ".join(self.where.values())
        hints = [*IN_BRACKETS.findall(labels), *re.findall(r"_([km]?wh?)\b", labels)]
        hints += UNIT_IN_CELL.findall(next(filter(has_value, self.table.texts(self.heading)), ""))
        rows = [row for row in self.table.remarks if not has_words("demand|peak", " ".join(row))]
        above = [cell for row in rows for cell in filter(is_unit, row)]
        above += IN_TITLE.findall(" ".join(" ".join(row) for row in rows))
        hints += above if len(set(map(unit_in, above)) - {None}) == 1 else []
        hints = [self.heading, *([self.stated] if self.stated else hints)]
        return next(filter(None, map(unit_in, hints)), None)

    @cached_property
    def role(self) -> Role:
        """The most telling of its words. With no unit, the file's name and titles count too."""
        if any(CURRENCY.search(cell) for cell in self.table.texts(self.heading)[:100]):
            return Role.MONEY
        kinds = [text for text in self.where.values() if key(text).startswith("electric")]
        labels = kinds or [text for name, text in self.where.items() if name != TABLE]
        roles = set(map(role_of, [self.heading, *labels]))
        roles |= {role_of(self.where.get(TABLE, ""))} & set(TELLING)
        context = " ".join([self.table.name, *map(" ".join, self.table.titles)]).lower()
        if "electric" in context or kinds:
            roles -= {Role.GAS} if kinds or has_words("k?btu|gj", self.heading) else set()
        elif not self.unit:
            roles |= set(map(role_of, NOT_ELECTRIC.findall(context)))
        return next(role for role in Role if role in roles or role is Role.USE)

    def names(self) -> list[str]:
        """What a user may call it, the shortest first."""
        bare = IN_BRACKETS.split(self.heading)[0].strip()
        return [self.heading, *filter(None, self.where.values()), self.name, bare]


def candidates_of(
    table: Table, times: Times, wanted: set[str], label: str, how: Description
) -> list[Candidate]:
    """`label` tells the table from another with the same headings."""
    sample = sample_of(table)
    others = [name for name in table.header if name not in times.every]
    figures = holding(
        sample, lambda _, cell: readings(UNIT_IN_CELL.sub("", CURRENCY.sub("", cell)))
    )
    numbers = [n for n in others if key(n) in wanted or (n in figures and not _is_id(sample, n))]
    texts = [name for name in others if name not in numbers]
    units = [name for name in texts if has_words(UNIT_WORDS, name)]
    columns = _splitting(table, times, texts, units)
    found = []
    for labels in dict.fromkeys(zip(*map(table.texts, columns), strict=True)) or [()]:
        where = dict(zip(columns, labels, strict=True))
        for name in [one for one in texts if one in units or has_words(DESCRIBING, one)]:
            [text, *more] = set(table.where(where).texts(name))
            if not more and (
                _kind(text) != _kind("") or has_words(USE_WORDS, text) or name in units
            ):
                where = where | {name: text}
        for name in numbers:
            # A column of units is for the readings before it, or else for all after it.
            after = [one for one in units if table.header.index(one) > table.header.index(name)]
            unit = next(iter(after + units[::-1]), "")
            own = {n: text for n, text in where.items() if n not in units or n == unit}
            part = table.where(own)
            stated = next(filter(has_value, part.texts(unit)), "") if unit else ""
            own |= {TABLE: label} if label else {}
            if any(map(has_value, part.texts(name))) or key(name) in wanted:
                found.append(Candidate(part, name, times, own, stated, how))
    return list({(one.heading, *one.where.items()): one for one in found}.values())


def _is_id(sample: Table, name: str) -> bool:
    """A meter's or a bill's number, or the row's."""
    cells = list(filter(has_value, sample.texts(name)))[:100]
    if unit_in(name) or (has_words(USE_WORDS, name) and not has_words("id", name)):
        return False
    if has_words(IDENTITY, name) or (len(set(cells)) <= 2 and LONG_ID.match(cells[0])):
        return True
    steps = [a.isdecimal() and b == str(int(a[:18]) + 1) for a, b in pairwise(cells)]
    return bool(re.fullmatch(r"|column\d+|unnamed\d|index|no|nr|row|n", key(name))) and 2 * sum(
        steps
    ) > len(steps)


def _kind(label: str) -> tuple[Role, str | None]:
    return role_of(label), unit_in(label)


def _splitting(table: Table, times: Times, columns: list[str], units: list[str]) -> list[str]:
    """The columns whose labels tell apart rows of different things, or of the same time."""
    varying = {
        name: labels for name in columns if 1 < len(set(labels := table.texts(name))) <= MOST_LABELS
    }
    stamps, found = table.stamps(times.start) if varying else [], []
    for name, labels in varying.items():
        kinds = set(map(_kind, filter(has_value, set(labels))))
        # The hour that the clocks repeat gives a few equal stamps. Two things give many.
        shares_times = len(set(zip(stamps, labels, strict=True))) > 1.2 * len(set(stamps))
        # A meter that was replaced hands over once.
        alternates = sum(a != b for a, b in pairwise(labels)) >= len(set(labels))
        is_entity = has_words("entity|statistic|property|portfolio", name)
        is_entity |= has_words(IDENTITY, name) and alternates
        describes = len(kinds) > 1 and (name in units or has_words(DESCRIBING, name))
        is_row_number = len(set(labels)) == len(labels) and len(set(stamps)) > 1
        if (describes or shares_times or is_entity) and not (is_row_number and not describes):
            found.append(name)
    # A status or a time of writing that differs between two meters does not name either.
    telling = [n for n in found if n in units or has_words(f"{IDENTITY}|{DESCRIBING}|name", n)]
    return telling or found[:1]
