"""Reads a warehouse into pandas. The file is held only while a query runs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from gridledger import paths
from gridledger.access import database, hours, snapshots
from gridledger.access.current import current
from gridledger.access.selection import Selection, selected_rows, tables

if TYPE_CHECKING:
    # Every command imports this package, and most have no use for pandas.
    import pandas as pd


@dataclass(frozen=True)
class Warehouse:
    path: Path

    def sql(self, query: str, parameters: Sequence[object] = ()) -> pd.DataFrame:
        """The result of a query. Each `?` in it takes one of `parameters`."""
        with current(self.path) as connection:
            return connection.execute(query, parameters).df()

    def table(
        self,
        name: str,
        *,
        region: str | Sequence[str] = (),
        start: str | date | None = None,
        end: str | date | None = None,
    ) -> pd.DataFrame:
        """A table's rows in the order of its key. An `end` date is included; a time is left out."""
        regions = (region,) if isinstance(region, str) else tuple(region)
        selection = Selection(
            regions,
            None if start is None else hours.start(start),
            None if end is None else hours.end(end),
        )
        with current(self.path) as connection:
            if name not in tables(connection):
                names = sorted(table for table in tables(connection) if "." not in table)
                raise ValueError(f"There is no table {name!r}. The tables: {', '.join(names)}.")
            rows = selected_rows(connection, name, selection.with_codes(connection))
            return connection.sql(f"{rows} order by all").df()


def open_warehouse(
    path: str | Path | None = None, *, snapshot: str | Path | None = None
) -> Warehouse:
    """The warehouse at `path`, else at GRIDLEDGER_DB, else at data/grid.duckdb.

    `snapshot` is the name of one of its snapshots, or the path of any snapshot's folder.
    """
    db = paths.chosen_db(path) or paths.DEFAULT_DB
    if snapshot is not None or paths.is_snapshot(db):
        return Warehouse(snapshots.find(db, db if snapshot is None else snapshot).resolve())
    database.require_exists(db)
    return Warehouse(db.resolve())
