"""Takes a case's measure from a built warehouse, which it only reads."""

from pathlib import Path

import duckdb

from benchmarks.score.cases import MEASURES, RECORDS, Case, records_of
from gridledger.sql_text import literal

# A finding that names no field, fuel or partner is about them all.
IS_ABOUT = """
    create temp macro is_about(finding, value) as
    finding.region = value.region
    and value.hour_start_utc >= finding.start_utc and value.hour_start_utc < finding.end_utc
    and (finding.field is null or finding.field = value.field)
    and (finding.fuel is null or finding.fuel = value.fuel)
    and (finding.partner is null or finding.partner = value.partner)
"""


def measure(
    cases: list[Case], result: Path, shared: Path, clean: Path | None = None
) -> list[float | None]:
    """`result` is a warehouse, or the figures of a scene's trials. `clean` is a warehouse."""
    with duckdb.connect() as connection:
        connection.execute(f"set enable_progress_bar = false; {IS_ABOUT}")
        for name in {name for case in cases for name in records_of(case.measure)}:
            file, query = RECORDS[name]
            connection.execute(f"create temp table {name} as {query}", {"file": str(shared / file)})
        if clean:
            connection.execute(f"attach {literal(str(clean))} as clean (read_only)")
        if result.suffix == ".json":
            table = f"read_json({literal(str(result))})"
        else:
            table = "hourly_values"
            connection.execute(f"attach {literal(str(result))} as scored (read_only); use scored")
        return [_figure(connection, table, case) for case in cases]


def _figure(connection: duckdb.DuckDBPyConnection, table: str, case: Case) -> float | None:
    connection.execute(
        f"create or replace temp table chosen as from {table} where {case.condition}"
    )
    if table == "hourly_values":
        connection.execute("""
            create or replace temp view chosen_hours as
            select distinct hour_start_utc, region from chosen
        """)
    # Else a mistyped case would count no faults, and pass.
    if not connection.execute("from chosen limit 1").fetchall():
        return None
    _, query = MEASURES[case.measure]
    [(figure,)] = connection.execute(query).fetchall()
    return None if figure is None else float(figure)
