"""Opening the warehouse to write. Its format, settings and log of runs are kept here too."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from gridledger.access import database, format_version
from warehouse.store.migrate import bring_up_to_date

# Shells from this version of DuckDB on can open our files, which are no larger for it.
STORAGE_VERSION = "v1.2.0"


def connect(db: Path, wait_seconds: float | None = None) -> duckdb.DuckDBPyConnection:
    """The warehouse, which is created or migrated first."""
    database.check_name(db)
    if not database.exists(db):
        _create(db.resolve())
    return database.open_file(db, bring_up_to_date, read_only=False, wait_seconds=wait_seconds)


@contextmanager
def writing(db: Path, wait_seconds: float | None = None) -> Iterator[duckdb.DuckDBPyConnection]:
    with connect(db, wait_seconds) as connection:
        yield connection


def migrate_if_old(db: Path, wait_seconds: float | None = None) -> None:
    """For a command that only reads, but needs the records of the current format."""
    with database.reading(db, wait_seconds) as connection:
        is_old = format_version.stored_version(connection, db) < format_version.CURRENT
    if is_old:
        connect(db, wait_seconds).close()


def _create(db: Path) -> None:
    """Make it under another name, so that a kill or a full disk leaves no partial file."""
    db.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".new-", dir=db.parent) as folder:
        draft = Path(folder) / "new.duckdb"
        with duckdb.connect(
            draft, config={"storage_compatibility_version": STORAGE_VERSION}
        ) as connection:
            bring_up_to_date(connection, db)
            connection.execute("checkpoint")
        if not database.exists(db):
            # A log left by a deleted warehouse would be replayed into the new one.
            Path(f"{db}.wal").unlink(missing_ok=True)
            draft.replace(db)
