"""The plant, balancing authority, subregion and grid loss sheets of EPA's eGRID, in MWh and kg."""

import re
from collections.abc import Iterator, Sequence

from loaders.errors import LoadError, quote
from loaders.landing import Batch, Landed, history
from loaders.tables import side_tables
from loaders.tables.side_tables import Values
from loaders.tables.table import Row, Table
from loaders.tables.text import key, plain

POLLUTANTS = ("CO2", "CH4", "N2O", "NOX", "SO2")
PLANT_CODES = ("BACODE", "PLFUELCT", "PLNGENAN", "PLCO2AN")
PLANT_COLUMNS = """year integer, is_total boolean, region varchar, category varchar,
    primary_fuel varchar, capacity_mw double, generation_mwh double, co2_kg double, ch4_kg double,
    n2o_kg double, nox_kg double, so2_kg double"""
LOSS_COLUMNS = "year integer, interconnection varchar, loss_share double"
SUBREGION_COLUMNS = """year integer, subregion varchar, co2_kg_per_mwh double,
    ch4_kg_per_mwh double, n2o_kg_per_mwh double"""
# No subregion has come near this. A rate above it is in another unit.
MOST_CO2_KG_PER_MWH, MOST_OTHER_KG_PER_MWH = 1300, 1
# A category's letter in the codes of its rates, and the code of its generation.
CATEGORIES = {"COAL": ("C", "BAGENACL"), "OIL": ("O", "BAGENAOL"), "GAS": ("G", "BAGENAGS")}
POUND_KG = 0.45359237
SHORT_TON_KG = 2000 * POUND_KG
UNITS = {r"metric ton|tonne": 1000.0, r"\bkg\b|kilogram": 1.0, r"\blbs?\b|pound": POUND_KG}
INTERCONNECTIONS = {"ercot": "Texas", "us": "U.S."}
YEARS = range(1990, 2100)
MOST_LOSS_SHARE = 0.3
# A whole year has some sixty.
LEAST_REGIONS = 40


def is_header(keys: set[str]) -> bool:
    kinds = (_is_of_plants, _is_of_regions, _is_of_subregions)
    return any(is_of(keys) for is_of in kinds) or "ggrsloss" in keys


def _is_of_subregions(keys: set[str]) -> bool:
    return {"subrgn", "srco2rta"} <= keys or {"subregion", "co2lbpermwh"} <= keys


def _is_of_plants(keys: set[str]) -> bool:
    return len(keys & set(map(key, PLANT_CODES))) > 1


def _is_of_regions(keys: set[str]) -> bool:
    return {"bacode", "bacco2rt", *(key(code) for _, code in CATEGORIES.values())} <= keys


def stage(batch: Batch, table: Table) -> None:
    """A sheet takes the place of any earlier one of its kind, year and regions."""
    keys, rows = set(map(key, table.header)), table.rows()
    if _is_of_plants(keys):
        unit, values = "plant", list(_plants(table, _once_each(table, rows)))
        if 0 < (count := len({region for _, _, region, *_ in values})) < LEAST_REGIONS:
            table.notes.append(
                f"It covers only {count} of the regions. The others keep their rates, but in a "
                "year that has no other plants, the US rate is that of these."
            )
    elif _is_of_regions(keys):
        unit, values = "regional total", list(_totals(table, rows))
    elif _is_of_subregions(keys):
        landed = Landed(table.name, "egrid", unit="subregion", notes=table.notes)
        values = side_tables.once_each(table, list(_subregions(table, rows)), 2, "subregion")
        side_tables.replace(batch, landed, history.SUBREGIONS, SUBREGION_COLUMNS, values)
        return
    else:
        landed = Landed(table.name, "egrid", unit="grid loss figure", notes=table.notes)
        side_tables.replace(batch, landed, history.LOSSES, LOSS_COLUMNS, _losses(table, rows))
        return
    landed = Landed(table.name, "egrid", unit=unit, notes=table.notes)
    side_tables.replace(batch, landed, history.PLANTS, PLANT_COLUMNS, values)


def _once_each(table: Table, rows: list[Row]) -> list[Row]:
    """Without the plants' codes, equal rows may be different plants."""
    if table.find("ORISPL") is None:
        return rows
    distinct = list({tuple(cells): (line, cells) for line, cells in rows}.values())
    if len(distinct) < len(rows):
        table.notes.append(f"Repeated rows were left out: {len(rows) - len(distinct):,}.")
    return distinct


def _plants(table: Table, rows: list[Row]) -> Iterator[Values]:
    region, category, *_ = map(table.require, PLANT_CODES)
    fuel = table.find("PLPRMFL")
    codes = {
        f"PL{name}AN": POUND_KG if name in ("CH4", "N2O") else SHORT_TON_KG for name in POLLUTANTS
    }
    if absent := [code for code in codes if table.find(code) is None]:
        table.notes.append(f"It has no {', '.join(absent)}. Those rates come from another year.")
    columns = [_numbers(table, rows, code) for code in ("NAMEPCAP", "PLNGENAN")]
    columns += [_kilograms(table, rows, code, usual_kg) for code, usual_kg in codes.items()]
    for (_, cells), year, *figures in zip(rows, _years(table, rows), *columns, strict=True):
        if kind := plain(cells[category]).upper():
            primary = None if fuel is None else plain(cells[fuel]).upper()
            yield year, False, plain(cells[region]).upper(), kind, primary, *figures


def _totals(table: Table, rows: list[Row]) -> Iterator[Values]:
    region = table.require("BACODE")
    for category, (letter, generation) in CATEGORIES.items():
        rates = [_kilograms(table, rows, f"BA{letter}{name}RT", POUND_KG) for name in POLLUTANTS]
        columns = zip(
            rows, _years(table, rows), _numbers(table, rows, generation), *rates, strict=True
        )
        for (_, cells), year, mwh, *kg_per_mwh in columns:
            # A CO2 rate of 0 means that the region has no such plants.
            if mwh and kg_per_mwh[0]:
                masses = [None if rate is None else rate * mwh for rate in kg_per_mwh]
                yield year, True, plain(cells[region]).upper(), category, None, None, mwh, *masses


def _subregions(table: Table, rows: list[Row]) -> Iterator[tuple[int, Values]]:
    name, rates = table.require("SUBRGN", "subregion"), []
    for gas in POLLUTANTS[:3]:
        code = table.header[table.require(f"SR{gas}RTA", f"{gas}_lb_per_mwh")]
        rates.append(_kilograms(table, rows, code, POUND_KG))
    for (line, cells), year, co2, *others in zip(rows, _years(table, rows), *rates, strict=True):
        fits = all(one is not None and 0 <= one < MOST_OTHER_KG_PER_MWH for one in others)
        if not (fits and co2 is not None and 0 <= co2 < MOST_CO2_KG_PER_MWH):
            raise table.error(line, "a rate of CO2, CH4 or N2O is missing, or is not per MWh")
        yield line, (year, plain(cells[name]).upper(), *(round(r, 7) for r in (co2, *others)))


def _losses(table: Table, rows: list[Row]) -> list[Values]:
    name, at = table.require("REGION"), table.require("GGRSLOSS")
    shares = _numbers(
        table, [(n, [c.replace("%", "") for c in row]) for n, row in rows], "GGRSLOSS"
    )
    losses: list[Values] = []
    for (line, cells), year, share in zip(rows, _years(table, rows), shares, strict=True):
        if share is not None:
            share /= 100 if "%" in cells[at] else 1
            if not 0 <= share < MOST_LOSS_SHARE:
                raise table.error(line, f"the loss {quote(cells[at])} is not a share such as 0.05")
            losses.append((year, INTERCONNECTIONS.get(key(cells[name]), plain(cells[name])), share))
    return losses


def _numbers(table: Table, rows: list[Row], code: str) -> Sequence[float | None]:
    if (at := table.find(code)) is None:
        return [None] * len(rows)
    values = table.numbers(rows, [at])
    return [values[cells[at]] for _, cells in rows]


def _kilograms(table: Table, rows: list[Row], code: str, usual_kg: float) -> list[float | None]:
    """Only the description above a column tells EPA's metric workbook from the other."""
    at = table.find(code)
    title = "".join(table.titles[at : at + 1]).lower() if at is not None else ""
    title += " lb" * ("_lb_" in code)
    units = UNITS | {r"\btons?\b": SHORT_TON_KG}
    unit_kg = next((kg for words, kg in units.items() if re.search(words, title)), None)
    note = "No row above the codes names a unit, so they were read as short tons and pounds."
    if at is not None and unit_kg is None and note not in table.notes:
        table.notes.append(note)
    values = _numbers(table, rows, code)
    return [None if value is None else value * (unit_kg or usual_kg) for value in values]


def _years(table: Table, rows: list[Row]) -> list[int]:
    if table.find("YEAR") is None:
        found = re.search(r"\b(?:SEQPLT|PLNT|SRL)(\d\d)\b", " ".join([*table.header, table.name]))
        if not found:
            raise LoadError(f"{table.name} has no column 'YEAR', so its year is unknown.")
        return [2000 + int(found[1])] * len(rows)
    years = _numbers(table, rows, "YEAR")
    for (line, _), year in zip(rows, years, strict=True):
        if year not in YEARS:
            raise table.error(line, "YEAR is not a year such as 2023")
    return [int(year or 0) for year in years]
