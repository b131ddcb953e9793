"""Demand forecasts and early reports, each in a raw table of its own. The newest value wins."""

from dataclasses import dataclass
from datetime import timedelta

import pyarrow as pa
from duckdb import DuckDBPyConnection

from loaders.landing import history
from loaders.landing.reports import Reports, Series

# How far past the last hour that is asked for a day-ahead forecast may reach.
AHEAD = timedelta(days=2)
# The other values of the last comparison.
UNCHANGED = "from auxiliary_compared where is_stored"


@dataclass(frozen=True)
class AuxiliarySeries:
    versioned: history.VersionedTable
    unit: str

    def compare(self, connection: DuckDBPyConnection, reports: Reports) -> int:
        """Put the values that are new or changed in `auxiliary_changes`, and count them."""
        columns = {
            name: pa.array([one and one[at] for one in reports.series.values], pa.string()).take(
                reports.series.codes
            )
            for at, name in enumerate(Series._fields)
            if name in self.versioned.keys
        }
        hours = reports.hours.astype("datetime64[us]")
        rows = pa.table({"hour_start_utc": hours, **columns, "value_mwh": reports.values_mwh})
        connection.register("auxiliary_rows", rows)
        [(count,)] = connection.execute(f"""
            create or replace temp table auxiliary_compared as
            select *, exists (
                from {self.versioned.table} as stored
                where stored.hour_start_utc >= '{hours.min()}'
                    and {self.versioned.same_key("incoming", "stored")}
                    and incoming.value_mwh = stored.value_mwh
            ) as is_stored
            from auxiliary_rows as incoming;
            create or replace temp view auxiliary_changes as
            select * exclude (is_stored) from auxiliary_compared where not is_stored;
            select count(*) from auxiliary_changes
        """).fetchall()
        connection.unregister("auxiliary_rows")
        return int(count)


FORECASTS = AuxiliarySeries(history.FORECASTS, "demand forecast")
EARLY = AuxiliarySeries(history.EARLY, "early report")
