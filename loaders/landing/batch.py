"""Staging and checking the sources of a load, and then writing them together."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection

from loaders import clock, limits
from loaders.errors import LoadError
from loaders.landing import auxiliary_series, history, repeats, revisions
from loaders.landing.landed import Landed
from loaders.landing.records import SERIES_COLUMNS, append_rows
from loaders.landing.reports import FORECAST, Reports, Series, refuse_too_many, two_values
from loaders.landing.transactions import transaction

# From the first hour up to, but not at, the second.
Hours = tuple[datetime, datetime]
# These hold no reports, so they may join a warehouse of either kind.
SIDE_FORMATS = ["overrides", "regions", "noaa_daily", "egrid", "taken_back"]


class Batch:
    """Sources that land together. All are read and checked before a report is written."""

    def __init__(self, connection: DuckDBPyConnection, hours: Hours | None) -> None:
        self.connection, self._hours = connection, hours
        self.results: list[Landed] = []
        self._auxiliary: dict[int, list[tuple[auxiliary_series.AuxiliarySeries, Reports]]] = {}
        self._in_pieces: set[int] = set()
        known = connection.execute("select series_id, region, field, fuel, partner from raw.series")
        self._ids: dict[Series | None, int] = {Series(*row[1:]): row[0] for row in known.fetchall()}
        self._kinds = {
            is_simulated
            for (is_simulated,) in connection.execute(
                f"select distinct is_simulated from raw.loads where format not in {SIDE_FORMATS}"
            ).fetchall()
        }
        revisions.start(connection)

    def add(self, landed: Landed, reports: Reports, *, is_early: bool = False) -> None:
        """Stage a source. A large one may come in several calls."""
        if not self.results or self.results[-1] is not landed:
            self.results.append(landed)
        elif landed.read:
            self._in_pieces.add(len(self.results) - 1)
        reports = reports.present()
        is_forecast = reports.series.map(lambda one: one and one.field == FORECAST).array(bool)
        if is_forecast.any():
            self._add_auxiliary(
                landed,
                auxiliary_series.FORECASTS,
                reports.rows(is_forecast),
                auxiliary_series.AHEAD,
            )
            reports = reports.rows(~is_forecast)
        if is_early:
            self._add_auxiliary(landed, auxiliary_series.EARLY, reports, timedelta(0))
            return
        reports = self._wanted(reports, timedelta(0))
        if not len(reports.hours):
            return
        reports = reports.once_each(landed.source)
        self._admit(landed, reports)
        staged = {
            "part": np.full(len(reports.hours), len(self.results) - 1, np.int32),
            "hour_start_utc": reports.hours.astype("datetime64[us]"),
            "series_id": reports.series.map(lambda one: self._ids.get(one, 0)).array(np.int32),
            "value_mwh": reports.values_mwh,
        }
        self.connection.from_arrow(pa.table(staged)).insert_into("staged")

    def add_side(self, landed: Landed) -> int | None:
        """Note a source that holds no reports, and give its load's id if it changed something."""
        self.results.append(landed)
        # Marked as the warehouse is, so that raw.loads still tells which kind that is.
        return self._record(landed, True in self._kinds) if landed.changed else None

    def write(self) -> None:
        parts = {
            part: (landed.first_hour, landed.last_hour)
            for part, landed in enumerate(self.results)
            if landed.first_hour and landed.last_hour
        }
        for part in self._in_pieces:
            self._drop_duplicates(part)
        if len(parts) > 1:
            revisions.forget_replaced(self.connection, list(parts.values()))
        for part, landed in enumerate(self.results):
            self._write(part, landed, parts.get(part))
        revisions.finish(self.connection)

    def _write(self, part: int, landed: Landed, span: Hours | None) -> None:
        repeated = []
        if span:
            self._write_reports(part, landed, span)
            if landed.changed < landed.read:
                repeated.append((history.REPORTS, revisions.unchanged(part, span)))
        for at, (kind, reports) in enumerate(self._auxiliary.get(part, ())):
            changes = kind.compare(self.connection, reports)
            landed.changed_auxiliary += changes
            if changes:
                load_id = self._record(landed, landed.is_simulated)
                kind.versioned.replace(self.connection, "auxiliary_changes", load_id)
            if changes < len(reports.hours):
                self.connection.execute(
                    f"create or replace temp table unchanged_{at} as {auxiliary_series.UNCHANGED}"
                )
                repeated.append((kind.versioned, f"from unchanged_{at}"))
        repeats.note(self.connection, landed, repeated)

    def _drop_duplicates(self, part: int) -> None:
        """Those between the pieces of one source."""
        landed = self.results[part]
        dropped, clash = revisions.drop_duplicates(self.connection, part)
        if clash:
            hour, series_id, *values = clash
            [series] = [one for one, number in self._ids.items() if number == series_id]
            raise two_values(landed.source, series, hour, values)
        landed.read -= dropped

    def _write_reports(self, part: int, landed: Landed, span: Hours) -> None:
        landed.added, landed.revised = revisions.compare(self.connection, part, span)
        if not landed.changed:
            return
        load_id = self._record(landed, landed.is_simulated)
        if landed.revised and (seen := revisions.wholesale(self.connection, part, span)):
            landed.notes.append(
                f"Warning: {seen} Is its unit or clock wrong, or is it another file? "
                f"`gridledger unload {load_id}` takes this load back."
            )
        revisions.apply(self.connection, load_id, span, landed.revised > 0)

    def _wanted(self, reports: Reports, beyond: timedelta) -> Reports:
        if not self._hours:
            return reports
        start, end = np.array(self._hours, "datetime64[us]")
        return reports.rows(
            (reports.hours >= start) & (reports.hours < end + np.timedelta64(beyond))
        )

    def _add_auxiliary(
        self,
        landed: Landed,
        kind: auxiliary_series.AuxiliarySeries,
        reports: Reports,
        beyond: timedelta,
    ) -> None:
        reports = self._wanted(reports, beyond)
        if count := len(reports.hours):
            self._check_kind(landed)
            reports = reports.once_each(landed.source)
            limits.check_span(landed.source, reports.hours.min().item(), reports.hours.max().item())
            landed.auxiliary[kind.unit] = landed.auxiliary.get(kind.unit, 0) + count
            self._auxiliary.setdefault(len(self.results) - 1, []).append((kind, reports))

    def _check_kind(self, landed: Landed) -> None:
        self._kinds.add(landed.is_simulated)
        if len(self._kinds) > 1:
            this, other = ("simulated", "real") if landed.is_simulated else ("real", "simulated")
            raise LoadError(
                f"{landed.source} holds {this} data, and the warehouse would also hold {other} "
                "data. The two never mix: choose another warehouse with --db."
            )

    def _admit(self, landed: Landed, reports: Reports) -> None:
        """Check the source's kind and size, and register its new series."""
        self._check_kind(landed)
        first, last = reports.hours.min().item(), reports.hours.max().item()
        if not (isinstance(first, datetime) and isinstance(last, datetime)):
            raise LoadError(f"{landed.source} has a value without a valid hour.")
        landed.first_hour = min(first, landed.first_hour or first)
        landed.last_hour = max(last, landed.last_hour or last)
        limits.check_span(landed.source, landed.first_hour, landed.last_hour)
        landed.read += len(reports.hours)
        used = reports.used_series()
        landed.series |= used
        refuse_too_many(landed.source, len(landed.series))
        new = sorted(used - self._ids.keys(), key=str)
        rows = [(at, *one) for at, one in enumerate(new, max(self._ids.values(), default=0) + 1)]
        self._ids.update((Series(*row[1:]), row[0]) for row in rows)
        append_rows(self.connection, "raw.series", f"series_id integer, {SERIES_COLUMNS}", rows)

    def _record(self, landed: Landed, is_simulated: bool) -> int:
        if landed.load_id is None:
            [(landed.load_id,)] = self.connection.execute(
                f"insert into raw.loads select {repeats.NEXT_LOAD_ID}, ?, ?, ?, ? "
                "returning load_id",
                [landed.source, landed.format, clock.utc_now(), is_simulated],
            ).fetchall()
        return int(landed.load_id or 0)


@contextmanager
def landing(connection: DuckDBPyConnection, hours: Hours | None = None) -> Iterator[Batch]:
    """A batch that is written when the block ends. Given `hours`, it lands no others."""
    with transaction(connection):
        batch = Batch(connection, hours)
        yield batch
        batch.write()


def land(
    connection: DuckDBPyConnection, query: str, source: str, format: str, is_simulated: bool = False
) -> Landed:
    """Land a query's hour_start_utc, region, field, fuel, partner and value_mwh."""
    landed = Landed(source, format, is_simulated)
    with landing(connection) as batch:
        rows = connection.sql(f"""
            select hour_start_utc::timestamp as hour_start_utc, value_mwh::double as value_mwh,
                columns('^(region|field|fuel|partner)$')::varchar
            from ({query})
        """).to_arrow_table()
        batch.add(landed, Reports.from_table(rows))
    return landed
