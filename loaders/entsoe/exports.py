"""ENTSO-E's tab-separated exports of load, generation by type and physical flows."""

import re

import numpy as np
import pyarrow as pa

from loaders.entsoe.codes import (
    AREAS,
    FLOW,
    LOAD,
    OTHER_SPELLINGS,
    PRODUCTION_TYPES,
    SPANNING,
    ZONES,
    minutes_of,
)
from loaders.entsoe.quarters import Quarters
from loaders.errors import LoadError
from loaders.landing.columns import Column
from loaders.landing.records import code
from loaders.tables.cells import Cells
from loaders.tables.table import Table
from loaders.tables.text import key, plain, word

# Each column under its old name, then under those of later exports.
FLOW_VALUE = ("FlowValue", "Flow[MW]")
LOAD_VALUE = ("TotalLoadValue", "TotalLoad[MW]")
GENERATION = ("ActualGenerationOutput", "ActualGenerationOutput[MW]")
CONSUMPTION = ("ActualConsumption", "ActualConsumption[MW]")
TYPE_CODES = {
    key(spelling): type_code
    for type_code, (name, _) in PRODUCTION_TYPES.items()
    for spelling in (name, type_code)
} | {key(name): type_code for name, type_code in OTHER_SPELLINGS.items()}


def is_header(keys: set[str]) -> bool:
    return _is_from_web(keys) or bool(keys & {"resolutioncode", "areatypecode", "outareatypecode"})


def _is_from_web(keys: set[str]) -> bool:
    return any(name.startswith("mtu") for name in keys)


def read(quarters: Quarters, table: Table) -> None:
    if _is_from_web(set(map(key, table.header))):
        raise LoadError(
            f"{table.name} is an export of a page of ENTSO-E's web site, which cannot be loaded. "
            "Download the same data from its File Library, or as XML."
        )
    item, values = _measures(table)
    stamp = table.require("DateTime", "DateTime(UTC)")
    resolution, updated = (
        table.require("ResolutionCode"),
        table.find("UpdateTime", "UpdateTime(UTC)"),
    )
    production = None if item else table.require("ProductionType")
    ends = [_area_columns(table, end) for end in (("Out", "In") if item == FLOW else ("",))]
    cells = Cells(table, [stamp, resolution, updated, production, *values, *ends[0], *ends[-1]])

    starts = cells.times(stamp)
    if np.isnat(starts).any():
        raise table.error_where({stamp: ""}, "the row has no time")
    minutes = cells.read([resolution], minutes_of).array("m8[m]")
    areas = [cells.read(columns, _area) for columns in ends]
    points = pa.table(
        {
            "start_utc": starts,
            "end_utc": starts + minutes,
            "minutes": minutes.astype(np.int32),
            "area": _strings(areas[0]),
            "item": _strings(cells.read([production], lambda name: item or _type_code(name))),
            "to_area": _strings(areas[-1].map(lambda area: area if item == FLOW else None)),
            "is_country": cells.texts(ends[0][1])
            .map(lambda kind: "CTY" in kind.upper())
            .array(bool),
            "updated_utc": starts if updated is None else cells.times(updated),
        }
    )
    points = points.append_column(
        "is_placed", pa.array(np.all([one.map(bool).array(bool) for one in areas], 0))
    )
    parts = [
        points.append_column(
            "is_consumption", pa.array(np.full(cells.count, index == 1))
        ).append_column("value_mw", pa.array(column, from_pandas=True))
        for index, column in enumerate(cells.numbers(values).reshape(len(values), cells.count))
    ]
    quarters.connection.register("export", pa.concat_tables(parts))
    quarters.add(table.name, "from export where is_placed and value_mw is not null")
    quarters.connection.unregister("export")
    quarters.notes.extend(f"{table.name}: {note}" for note in table.notes)


def _measures(table: Table) -> tuple[str | None, list[int]]:
    """What the file measures, if not production types, and its value columns: consumption last."""
    is_by_unit = any("unit" in key(name) or "resource" in key(name) for name in table.header)
    # A forecast of load has the same columns as the actual load.
    if not is_by_unit and "forecast" not in table.name.lower():
        for item, names in ((FLOW, FLOW_VALUE), (LOAD, LOAD_VALUE), (None, GENERATION)):
            if (value := table.find(*names)) is not None:
                consumption = None if item else table.find(*CONSUMPTION)
                return item, [value] if consumption is None else [value, consumption]
    raise LoadError(
        f"{table.name} is an ENTSO-E export of another kind. Only actual total load, "
        "aggregated generation per type and physical flows can be loaded."
    )


def _area_columns(table: Table, end: str) -> list[int | None]:
    """Code, type and map code."""
    map_code = table.require(f"{end}MapCode", f"{end}AreaMapCode")
    return [table.find(f"{end}AreaCode"), table.require(f"{end}AreaTypeCode"), map_code]


def _area(eic: str, kind: str, map_code: str) -> str | None:
    """None for a piece of a country that no cover holds, such as one cable's virtual zone."""
    eic, map_code = plain(eic).upper(), code(plain(map_code).upper())
    if eic in AREAS:
        return eic
    if "CTY" in kind.upper() or (map_code in ZONES and not eic):
        return ZONES.get(map_code, map_code)
    is_piece = re.split(r"[^A-Z]", map_code)[0] in {*ZONES, "NIE"}
    return None if is_piece or eic in SPANNING else map_code


def _type_code(name: str) -> str:
    return TYPE_CODES.get(key(name)) or code(word(name))


def _strings(column: Column[str | None] | Column[str]) -> pa.Array:
    return pa.array(column.values, pa.string()).take(column.codes)
