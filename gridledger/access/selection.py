"""The SQL for the rows that an export asks for."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from duckdb import DuckDBPyConnection

from gridledger.errors import UserError
from gridledger.places import Places
from gridledger.sql_text import literal, qualified

TABLES = """
    select distinct schema_name, table_name from duckdb_columns()
    where database_name = current_database() and not internal
"""
# Of the columns that hold dates, those that say which period a row is for.
PERIOD_COLUMN = re.compile(r"hour_start_utc|(\w+_)?(day|date|week|month)(_start)?(_utc)?")


@dataclass(frozen=True)
class Selection:
    """No regions means all. Hours are from `start` up to, but not at, `end`."""

    regions: tuple[str, ...] = ()
    start: datetime | None = None
    end: datetime | None = None

    def with_codes(self, connection: DuckDBPyConnection) -> "Selection":
        """Each place becomes its region's code. A text that is no place may be a list of them."""
        if not self.regions:
            return self
        places = Places.of(connection)
        codes: list[str] = []
        for text in self.regions:
            try:
                codes += places.choose(text).regions
            except UserError:
                if "," not in text:
                    raise
                codes += [code for part in text.split(",") for code in places.choose(part).regions]
        return replace(self, regions=tuple(codes))


def tables(connection: DuckDBPyConnection) -> set[str]:
    """Every table and view, with its schema unless that is main."""
    rows = connection.execute(TABLES).fetchall()
    return {f"{schema}.{table}".removeprefix("main.") for schema, table in rows}


def selected_rows(connection: DuckDBPyConnection, table: str, selection: Selection) -> str:
    source = qualified(table)
    types = {row[0]: row[1] for row in connection.execute(f"describe {source}").fetchall()}
    conditions = ["true"]
    if selection.regions:
        if "region" not in types:
            raise UserError(f"{table} has no region column, so --region does not apply to it.")
        conditions.append(f"region in ({', '.join(map(literal, selection.regions))})")
    if selection.start or selection.end:
        conditions += _overlap(table, types, selection)
    return f"from {source} where {' and '.join(conditions)}"


def _overlap(table: str, types: dict[str, str], selection: Selection) -> list[str]:
    """Conditions that keep the rows whose period overlaps the chosen one."""
    start, end = (f"timestamp '{moment}'" for moment in (selection.start, selection.end))
    dated = [column for column, kind in types.items() if kind in ("DATE", "TIMESTAMP")]
    period = next(filter(PERIOD_COLUMN.fullmatch, dated), None)
    if period:
        unit = next((unit for unit in ("hour", "week", "month") if unit in period), "day")
        after, before = f"{period} >= date_trunc('{unit}', {start})", f"{period} < {end}"
    elif {"start_utc", "end_utc"} <= set(dated):
        after, before = f"(end_utc > {start}) is not false", f"(start_utc < {end}) is not false"
    else:
        raise UserError(f"{table} has no hour or day, so --start and --end do not apply to it.")
    return [after] * bool(selection.start) + [before] * bool(selection.end)
