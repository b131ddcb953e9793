"""The newest figures that can be read without waiting."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection

from gridledger import paths
from gridledger.access import database, published


@contextmanager
def current(db: Path) -> Iterator[DuckDBPyConnection]:
    """The warehouse, or its published copy while a refresh has it."""
    folder = paths.published_folder(db)
    has_copy = published.read_manifest(folder) is not None
    with ExitStack() as stack:
        try:
            connection = stack.enter_context(database.reading(db, 0 if has_copy else None))
        except database.Busy:
            if not has_copy:
                raise
            connection = stack.enter_context(published.open_published(folder))
        yield connection
