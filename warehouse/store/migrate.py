"""The steps from each version of the warehouse's format to the next."""

from pathlib import Path

import duckdb

from gridledger.access import format_version

# File N takes a warehouse from format N - 1 to N. A released file never changes.
MIGRATIONS = sorted((Path(__file__).parent / "migrations").glob("*.sql"))
assert len(MIGRATIONS) == format_version.CURRENT, "Count each migration in format_version.CURRENT."


def bring_up_to_date(connection: duckdb.DuckDBPyConnection, db: Path) -> None:
    """Bring the open warehouse to the current format, one transaction for each step."""
    start = format_version.stored_version(connection, db)
    for version, script in enumerate(MIGRATIONS[start:], start + 1):
        connection.execute(
            f"begin; {script.read_text(encoding='utf-8')};"
            f"create or replace table meta.format as select {version} as version; commit"
        )
