"""NOAA's daily summaries, for the table raw.temperatures. The files do not state their unit."""

from collections.abc import Mapping

from loaders import limits
from loaders.errors import LoadError
from loaders.landing import Batch, Landed
from loaders.landing.records import code
from loaders.tables import side_tables
from loaders.tables.table import Table
from loaders.tables.text import plain
from loaders.tables.times import spelling

COLUMNS = "station varchar, day date, max_celsius double, min_celsius double"
MISSING = -9999
# The records on Earth, and whole numbers that could be degrees Fahrenheit in a city.
CELSIUS_RANGE = (-90, 60)
FAHRENHEIT_RANGE = (-50, 135)
# US stations measure whole degrees Fahrenheit, so their tenths take only these values.
CONVERTED_TENTHS = {round((degrees - 32) * 50 / 9) for degrees in range(-80, 140)}
ENOUGH_CONVERTED = 3


def is_header(keys: set[str]) -> bool:
    return "date" in keys and bool(keys & {"tmax", "tmin"} or "station" in keys)


def stage(batch: Batch, table: Table) -> None:
    station, day = table.require("STATION"), table.require("DATE")
    extremes = [table.find("TMAX"), table.find("TMIN")]
    if not (present := [at for at in extremes if at is not None]):
        raise LoadError(f"{table.name} has neither TMAX nor TMIN. Ask for dataTypes=TMAX,TMIN.")
    whole = table.rows()
    rows = [row for row in whole if _year(row[1][day]) >= limits.FIRST_YEAR]
    if older := len(whole) - len(rows):
        table.notes.append(f"{older:,} days before {limits.FIRST_YEAR} were left out.")
    times, numbers = table.times(rows, [day]), table.numbers(rows, present, grouped=False)
    known = {text: value for text, value in numbers.items() if value not in (None, MISSING)}
    celsius = _in_celsius(table, {text: value or 0.0 for text, value in known.items()})
    days = []
    for line, cells in rows:
        values = [None if at is None else celsius.get(cells[at]) for at in extremes]
        try:
            if cells[day] not in times:
                raise ValueError("the date is empty")
            if not all(CELSIUS_RANGE[0] <= (value or 0) <= CELSIUS_RANGE[1] for value in values):
                raise ValueError("the temperature cannot be in Celsius. Ask for units=metric")
            if values != [None, None]:
                name = code(plain(cells[station]).upper().removeprefix("GHCND:"))
                days.append((line, (name, times[cells[day]].date(), *values)))
        except ValueError as error:
            raise table.error(line, error) from None
    landed = Landed(table.name, "noaa_daily", unit="day", notes=table.notes)
    distinct = side_tables.once_each(table, days, 2, "station and day")
    side_tables.merge(batch, landed, "raw.temperatures", COLUMNS, 2, distinct)


def _year(date: str) -> int:
    """A year of two digits, or none, counts as recent."""
    year = (spelling(date) or {}).get("year", "")
    return int(year) if len(year) == 4 else limits.LAST_YEAR


def _in_celsius(table: Table, values: Mapping[str, float]) -> Mapping[str, float]:
    """Degrees have decimals. Whole numbers are tenths, which is NOAA's default."""
    distinct = set(values.values())
    is_beyond_fahrenheit = any(
        not FAHRENHEIT_RANGE[0] <= v <= FAHRENHEIT_RANGE[1] for v in distinct
    )
    is_whole = all(value.is_integer() for value in distinct)
    has_decimals = any("." in text or "," in text for text in values)
    if not values or not is_whole or (has_decimals and not is_beyond_fahrenheit):
        return values
    is_converted = len(distinct) >= ENOUGH_CONVERTED and distinct <= CONVERTED_TENTHS
    if not (is_beyond_fahrenheit or is_converted):
        raise LoadError(
            f"{table.name}: the unit is ambiguous. Its temperatures could be tenths of a degree "
            "Celsius or whole degrees Fahrenheit. Ask NOAA for units=metric."
        )
    table.notes.append("The temperatures were read as tenths of a degree Celsius.")
    return {text: value / 10 for text, value in values.items()}
