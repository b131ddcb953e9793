"""Opening the warehouse's own file, and saying who has it if it is held."""

import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from gridledger import paths
from gridledger.access import resources
from gridledger.access.format_version import stored_version
from gridledger.access.published import VIEWS_FILE, open_published
from gridledger.errors import UserError

# DuckDB names the catalog after the file, and cannot tell it from a schema of the same name.
SCHEMAS = ("raw", "meta", "seeds", "staging", "intermediate", "main", "temp", "system")
WAIT_SECONDS = 10.0
RETRY_SECONDS = 0.2


class Busy(UserError):
    """Someone else has the warehouse."""

    def __init__(self, fact: str, advice: str) -> None:
        super().__init__(f"{fact}. {advice}")
        self.fact = fact


def exists(db: Path) -> bool:
    """An empty file, as `mktemp` makes, is a place for a warehouse and not yet one."""
    return db.exists() and db.stat().st_size > 0 and not paths.is_snapshot(db)


def require_exists(db: Path) -> None:
    if not exists(db):
        raise UserError(
            f"There is no warehouse at {db}. Run `gridledger refresh` or `gridledger load FILE` "
            "to start one, or `gridledger demo` to try simulated data."
        )


def check_name(db: Path) -> None:
    if db.name.split(".")[0].lower() in SCHEMAS:
        raise UserError(f"{db}: a schema in the warehouse has this name. Choose another file name.")


def connect(db: Path, wait_seconds: float | None = None) -> duckdb.DuckDBPyConnection:
    """The warehouse, read-only, in whichever released format it has. Or a snapshot's marts."""
    if paths.is_snapshot(db):
        return open_published(db)
    check_name(db)
    require_exists(db)
    return open_file(db, stored_version, read_only=True, wait_seconds=wait_seconds)


@contextmanager
def reading(db: Path, wait_seconds: float | None = None) -> Iterator[duckdb.DuckDBPyConnection]:
    with connect(db, wait_seconds) as connection:
        yield connection


def open_file(
    db: Path,
    prepare: Callable[[duckdb.DuckDBPyConnection, Path], object],
    *,
    read_only: bool,
    wait_seconds: float | None,
) -> duckdb.DuckDBPyConnection:
    """Wait for the file, and open it. `prepare` sees to its format."""
    connection = _open(db, read_only, WAIT_SECONDS if wait_seconds is None else wait_seconds)
    try:
        resources.configure(connection)
        prepare(connection, db)
    except BaseException:
        connection.close()
        raise
    return connection


def _open(db: Path, read_only: bool, wait_seconds: float) -> duckdb.DuckDBPyConnection:
    deadline = time.monotonic() + wait_seconds
    while True:
        try:
            if db.suffix != ".duckdb":
                _check_kind(db)
            return duckdb.connect(db, read_only=read_only)
        except duckdb.Error as error:
            holder = _holder(error)
            if holder is None:
                raise _unreadable(db, error) from error
            if time.monotonic() >= deadline:
                raise _busy(db, holder) from None
        time.sleep(RETRY_SECONDS)


def _check_kind(db: Path) -> None:
    """Without the prefix, DuckDB opens CSV files too, and downloads an extension for SQLite."""
    with suppress(duckdb.ResourceInUseException):
        duckdb.connect(f"duckdb:{db}", read_only=True).close()


def _holder(error: duckdb.Error) -> str | None:
    """Who has the file, if that is what the error is about."""
    if isinstance(error, duckdb.ConnectionException | duckdb.ResourceInUseException):
        return f"this process (PID {os.getpid()})"
    if not re.search("Could not set lock|used by another process", str(error)):
        return None
    named = re.search(r"lock is held in (.*?PID \d+\)?(?: by user [\w-]+)?)", str(error))
    return named[1] if named else "another program"


def _busy(db: Path, holder: str) -> Busy:
    views = paths.published_folder(db) / VIEWS_FILE
    made = "" if views.exists() else ", which `gridledger publish` writes"
    return Busy(
        f"{db} is held by {holder}",
        "Close it there, or let it finish, and try again. "
        f"To read without being in the way, open the published copy{made}: {views}",
    )


def _unreadable(db: Path, error: duckdb.Error) -> UserError:
    if "not a valid DuckDB database" in str(error):
        return UserError(f"{db} is not a gridledger warehouse. Name another file with --db.")
    return UserError(f"{db} cannot be opened: {error}")
