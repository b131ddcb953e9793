"""Files of regions, for the table main.user_regions."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime

from loaders.landing import Batch, Landed
from loaders.own.naming import Spellings, region_code
from loaders.tables import side_tables
from loaders.tables.numbers import truth
from loaders.tables.table import Table
from loaders.tables.text import key, plain, tidy
from loaders.tables.zones import zone_name

NAMES = {
    **dict.fromkeys(["name", "interconnection", "country", "active_from", "retired_on"], ()),
    "region": ("code",),
    "time_zone": ("tz",),
    "latitude": ("lat",),
    "longitude": ("lon", "lng", "long"),
    "is_generation_only": ("generation_only",),
    "is_foreign": ("foreign",),
}
COLUMNS = """region varchar, name varchar, interconnection varchar, country varchar,
    time_zone varchar, active_from date, retired_on date, latitude double, longitude double,
    is_generation_only boolean, is_foreign boolean"""
DEGREES = {"latitude": 90, "longitude": 180}


def is_header(keys: set[str]) -> bool:
    known = keys & {key(one) for name, others in NAMES.items() for one in (name, *others)}
    return "region" in keys and len(known) >= max(2, len(keys) / 2)


def stage(batch: Batch, table: Table, spellings: Spellings) -> None:
    at = side_tables.positions(table, NAMES)
    rows = table.rows(by_hand=True)
    numbers = table.numbers(rows, [at[name] for name in DEGREES if name in at], grouped=False)
    times = table.times(rows, [at[name] for name in ("active_from", "retired_on") if name in at])
    regions = []
    for line, cells in rows:
        row = defaultdict(str, {name: cells[position] for name, position in at.items()})
        try:
            regions.append((line, region_code(row["region"]), _attributes(row, numbers, times)))
        except ValueError as error:
            raise table.error(line, error) from None
    spelt = spellings.settle(code for _, code, _ in regions)
    respelt = [(line, (spelt[code], *attributes)) for line, code, attributes in regions]
    landed = Landed(table.name, "regions", unit="region", notes=table.notes)
    distinct = side_tables.once_each(table, respelt, 1, "region")
    side_tables.merge(batch, landed, "main.user_regions", COLUMNS, 1, distinct)


def _attributes(
    row: Mapping[str, str], numbers: Mapping[str, float | None], times: Mapping[str, datetime]
) -> side_tables.Values:
    start, end = (
        times[row[name]].date() if row[name] in times else None
        for name in ("active_from", "retired_on")
    )
    if start and end and end <= start:
        raise ValueError("retired_on is not after active_from")
    for name, most in DEGREES.items():
        if abs(numbers.get(row[name]) or 0) > most:
            raise ValueError(f"the {name} {plain(row[name])} is not between -{most} and {most}")
    return (
        tidy(row["name"]) or None,
        plain(row["interconnection"]) or None,
        _country(plain(row["country"])),
        zone_name(row["time_zone"]) if plain(row["time_zone"]) else None,
        start,
        end,
        *(numbers.get(row[name]) for name in DEGREES),
        *(truth(row[name]) for name in ("is_generation_only", "is_foreign")),
    )


def _country(text: str) -> str | None:
    """Totals are grouped by country, so `us` and `US` must be one."""
    letters = text.replace(".", "")
    return letters.upper() if len(letters) == 2 else text or None
