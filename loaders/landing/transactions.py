"""Transactions that nest, which DuckDB's own do not."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import duckdb
from duckdb import DuckDBPyConnection


@contextmanager
def transaction(connection: DuckDBPyConnection) -> Iterator[None]:
    """All or nothing. Inside a transaction that is already open, it joins that one."""
    first, second = (connection.execute("select txid_current()").fetchall() for _ in range(2))
    if first == second:
        yield
        return
    connection.begin()
    try:
        yield
    except BaseException:
        # After a fatal error there is nothing to roll back, and the first error says why.
        with suppress(duckdb.Error):
            connection.rollback()
        raise
    connection.commit()
