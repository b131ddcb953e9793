"""Handing rows that Python parsed to DuckDB, and checking the values in JSON and XML."""

import math
from collections.abc import Sequence

import pyarrow as pa
from duckdb import DuckDBPyConnection

from loaders import limits
from loaders.errors import quote

ARROW_TYPES = {
    "varchar": pa.string(),
    "double": pa.float64(),
    "integer": pa.int32(),
    "boolean": pa.bool_(),
    "date": pa.date32(),
    "timestamp": pa.timestamp("us"),
}
SERIES_COLUMNS = "region varchar, field varchar, fuel varchar, partner varchar"


def create_table(
    connection: DuckDBPyConnection, name: str, columns: str, rows: Sequence[Sequence[object]] = ()
) -> None:
    """A temporary table of `rows`. `columns` is as in SQL: "day timestamp, size double"."""
    connection.execute(f"create or replace temp table {name} ({columns})")
    append_rows(connection, name, columns, rows)


def append_rows(
    connection: DuckDBPyConnection, name: str, columns: str, rows: Sequence[Sequence[object]]
) -> None:
    if not rows:
        return
    fields = [column.split() for column in columns.split(",")]
    arrays = {
        column: pa.array(values, ARROW_TYPES[kind])
        for (column, kind), values in zip(fields, zip(*rows, strict=True), strict=True)
    }
    connection.from_arrow(pa.table(arrays)).insert_into(name)


def quantity(value: object) -> float | None:
    """A finite number, given as a number or as text. Raises ValueError for anything else."""
    if value is None or value == "":
        return None
    try:
        if not isinstance(value, bool) and math.isfinite(number := float(value)):  # type: ignore[arg-type]
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"the value {quote(value)} is not a number")


def code(value: object) -> str:
    """A region's or a fuel's code. Raises ValueError for anything else."""
    if isinstance(value, str) and 0 < len(value) <= limits.CODE_CHARACTERS and value.isprintable():
        return value
    if value in (None, ""):
        raise ValueError("a code is empty")
    raise ValueError(
        f"{quote(value)} is not a code of 1 to {limits.CODE_CHARACTERS} printable characters"
    )
