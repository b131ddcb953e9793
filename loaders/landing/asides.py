"""Hourly values that are not the reports, each kind in a raw table of its own. The newest wins."""

from dataclasses import dataclass
from datetime import timedelta

import pyarrow as pa
from duckdb import DuckDBPyConnection

from loaders.landing.reports import Reports, Series

# How far past the last hour that is asked for a day-ahead forecast may reach.
AHEAD = timedelta(days=2)


@dataclass(frozen=True)
class Aside:
    table: str
    keys: tuple[str, ...]
    unit: str

    def compare(self, connection: DuckDBPyConnection, reports: Reports) -> int:
        """Find the values that are new or changed, and count them."""
        columns = {
            name: pa.array([one and one[at] for one in reports.series.values], pa.string()).take(
                reports.series.codes
            )
            for at, name in enumerate(Series._fields)
            if name in self.keys
        }
        hours = reports.hours.astype("datetime64[us]")
        rows = pa.table({"hour_start_utc": hours, **columns, "value_mwh": reports.values_mwh})
        connection.register("aside_rows", rows)
        [(count,)] = connection.execute(f"""
            create or replace temp table aside_changes as
            from aside_rows as incoming
            anti join (from {self.table} where hour_start_utc >= '{hours.min()}') as stored
                on {self._same_key} and incoming.value_mwh = stored.value_mwh;
            select count(*) from aside_changes
        """).fetchall()
        connection.unregister("aside_rows")
        return int(count)

    def apply(self, connection: DuckDBPyConnection, load_id: int) -> None:
        connection.execute(f"""
            delete from {self.table} as stored using aside_changes as incoming
            where {self._same_key};
            insert into {self.table} by name
            select *, {load_id} as load_id from aside_changes order by all
        """)

    @property
    def _same_key(self) -> str:
        names = ("hour_start_utc", *self.keys)
        return " and ".join(f"incoming.{one} is not distinct from stored.{one}" for one in names)


FORECASTS = Aside("raw.demand_forecasts", ("region",), "demand forecast")
EARLY = Aside("raw.early_reports", Series._fields, "early report")
