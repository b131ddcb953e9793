"""Why an export has no rows."""

import re
from dataclasses import replace

from duckdb import DuckDBPyConnection

from gridledger.access.selection import Selection, selected_rows, tables

NEEDS_FUELS = re.compile(r"co2|carbon|emission(s|_flows)$|_(origin|mix|generation)$")


def reason(connection: DuckDBPyConnection, table: str, selection: Selection) -> str | None:
    """None if the table simply has no such rows."""
    if not {"hourly_solves", "hourly_values"} <= tables(connection):
        return None
    period = replace(selection, regions=())
    is_dated = bool(selection.start or selection.end)

    def has(mart: str, condition: str = "true") -> bool:
        rows = selected_rows(connection, mart, period)
        return bool(connection.execute(f"{rows} and {condition} limit 1").fetchall())

    if is_dated and not has("hourly_solves"):
        return "The warehouse has no hours in this period. `gridledger status` shows those it has."
    if NEEDS_FUELS.search(table) and not has("hourly_values", "field = 'fuel_generation'"):
        return (
            f"{table} needs generation by fuel, and the warehouse has none"
            f"{' in this period' if is_dated else ''}. Load fuel_generation reports, then build."
        )
    return None
