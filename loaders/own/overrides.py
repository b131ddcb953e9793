"""Files of overrides, for the table main.overrides."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import NamedTuple

from loaders.errors import BadCell
from loaders.landing import Batch, Landed
from loaders.landing.records import SERIES_COLUMNS
from loaders.landing.reports import Series
from loaders.own.naming import Spellings, checked_series, choice, fuel_name, region_code
from loaders.tables import side_tables
from loaders.tables.table import Table
from loaders.tables.text import plain, tidy, word
from loaders.tables.times import whole_hour

KINDS = (
    "value",
    "weight",
    "pin",
    "minimum",
    "maximum",
    "shift",
    "flip",
    "drop",
    "subtract",
    "factor",
)
TAKE_NO_VALUE = ("flip", "drop", "subtract")
LONGEST_SHIFT_HOURS = 24
NAMES = {
    **dict.fromkeys(["kind", "region", "field", "fuel", "partner"], ()),
    **dict.fromkeys(["other_fuel", "factor_set", "pollutant", "hour_start_utc"], ()),
    "start_utc": ("start", "from"),
    "end_utc": ("end", "to", "until"),
    "value": ("value_mwh", "hours", "kg_per_mwh"),
    "reason": ("note", "comment"),
}
COLUMNS = f"""kind varchar, {SERIES_COLUMNS}, start_utc timestamp, end_utc timestamp,
    other_fuel varchar, factor_set varchar, pollutant varchar, value double, reason varchar"""


class Override(NamedTuple):
    kind: str
    region: str | None
    field: str | None
    fuel: str | None
    partner: str | None
    start_utc: datetime | None
    end_utc: datetime | None
    other_fuel: str | None
    factor_set: str | None
    pollutant: str | None
    # The fields above name the rule. A later load replaces these two.
    value: float | None
    reason: str | None


KEY_SIZE = Override._fields.index("value")


def is_header(keys: set[str]) -> bool:
    return "kind" in keys and bool(keys & {"region", "field", "fuel", "value"})


def stage(batch: Batch, table: Table, spellings: Spellings) -> None:
    at = side_tables.positions(table, NAMES)
    rows = table.rows(by_hand=True)
    numbers = table.numbers(rows, [at["value"]] if "value" in at else [])
    times = table.times(rows, [at[name] for name in at if name.endswith("_utc")])
    rules = {}
    for line, cells in rows:
        row = defaultdict(str, {name: cells[position] for name, position in at.items()})
        try:
            rules[line] = _override(row, numbers.get(row["value"]), times)
        except ValueError as error:
            raise table.error(line, error) from None
    spelt = spellings.settle(code for one in rules.values() for code in (one.region, one.partner))
    respelt = [
        (
            line,
            one._replace(region=spelt.get(one.region or ""), partner=spelt.get(one.partner or "")),
        )
        for line, one in rules.items()
    ]
    landed = Landed(table.name, "overrides", unit="override", notes=table.notes)
    distinct = side_tables.once_each(table, respelt, KEY_SIZE, "rule")
    side_tables.merge(batch, landed, "main.overrides", COLUMNS, KEY_SIZE, distinct)


def _override(
    row: Mapping[str, str], value: float | None, times: Mapping[str, datetime]
) -> Override:
    kind = choice(row["kind"], KINDS, "kind")
    region, field, fuel, partner = _factor_scope(row) if kind == "factor" else _series(row)
    rule = Override(
        kind,
        region,
        field,
        fuel,
        partner,
        *_period(row, times),
        fuel_name(row["other_fuel"]),
        word(row["factor_set"]) or None,
        word(row["pollutant"]) or None,
        value,
        tidy(row["reason"]) or None,
    )
    _check_value(kind, value)
    for owner, column in (
        ("subtract", "other_fuel"),
        ("factor", "factor_set"),
        ("factor", "pollutant"),
    ):
        if (kind == owner) != bool(getattr(rule, column)):
            need = "needs" if kind == owner else "takes no"
            raise ValueError(f"an override of kind {kind} {need} {column}")
    return rule


def _series(row: Mapping[str, str]) -> Series:
    """A fuel or a partner says which field is meant."""
    implied = "fuel_generation" if plain(row["fuel"]) else plain(row["partner"]) and "interchange"
    if not (field := plain(row["field"]) or implied):
        raise ValueError("the override needs a field, such as demand, or a fuel or a partner")
    return checked_series(row["region"], field, row["fuel"], row["partner"], whole=False)


def _factor_scope(row: Mapping[str, str]) -> tuple[str | None, None, str, None]:
    if not (fuel := fuel_name(row["fuel"])) or plain(row["partner"]):
        raise ValueError("an override of kind factor needs a fuel, and takes no partner")
    return region_code(row["region"]) if plain(row["region"]) else None, None, fuel, None


def _period(
    row: Mapping[str, str], times: Mapping[str, datetime]
) -> tuple[datetime | None, datetime | None]:
    hour, start, end = (
        whole_hour(row[name], times[row[name]]) if row[name] in times else None
        for name in ("hour_start_utc", "start_utc", "end_utc")
    )
    if hour and (start or end):
        raise ValueError("give hour_start_utc for one hour, or start_utc and end_utc, but not both")
    if start and end and end <= start:
        raise BadCell(row["end_utc"], "is not after start_utc. The end is the first hour left out")
    return (hour, hour + timedelta(hours=1)) if hour else (start, end)


def _check_value(kind: str, value: float | None) -> None:
    if value is None:
        if kind != "pin" and kind not in TAKE_NO_VALUE:
            raise ValueError(f"an override of kind {kind} needs a value")
    elif kind in TAKE_NO_VALUE:
        raise ValueError(f"an override of kind {kind} takes no value")
    elif kind == "weight" and value <= 0:
        raise ValueError(f"a weight must be above 0, and this is {value:g}")
    elif kind == "factor" and value < 0:
        raise ValueError(f"a factor cannot be negative, and this is {value:g}")
    elif kind == "shift" and not (value.is_integer() and abs(value) <= LONGEST_SHIFT_HOURS):
        raise ValueError(
            f"a shift is whole hours, up to {LONGEST_SHIFT_HOURS} either way, not {value:g}"
        )
