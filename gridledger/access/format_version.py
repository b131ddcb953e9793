"""The version of a warehouse's format, which a reader checks before it trusts the tables."""

from pathlib import Path

import duckdb

from gridledger.errors import UserError

# The number of the last file in warehouse/store/migrations.
CURRENT = 4


def stored_version(connection: duckdb.DuckDBPyConnection, db: Path) -> int:
    """The format of the open warehouse, 0 if it is new. Refuses one from a later release."""
    try:
        [(version,)] = connection.execute("select version from meta.format").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException, ValueError):
        if connection.execute("from information_schema.tables").fetchall():
            raise UserError(
                f"{db} is a DuckDB file, but not a gridledger warehouse. "
                "Name another file with --db."
            ) from None
        return 0
    if version > CURRENT:
        raise UserError(
            f"{db} has format version {version}, newer than this gridledger's "
            f"{CURRENT}. Upgrade gridledger to open it."
        )
    return int(version)
