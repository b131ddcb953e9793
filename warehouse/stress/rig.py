"""A few days of a warehouse in memory, where the method can be run again on spoiled reports.

dbt runs once for each method. Each trial then reuses the SQL that it compiled.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from gridledger.access import database
from gridledger.errors import UserError
from gridledger.sql_text import literal
from warehouse import dbt_steps, store
from warehouse.pipeline import dbt_runner
from warehouse.store import settings

COPIED_WHOLE = ("raw.loads", "raw.series", "main.user_regions", "main.overrides", "meta.settings")
SCREENING_STEPS = ("int_corrections", "int_screened")
SQL_STEPS = (*SCREENING_STEPS, "int_estimates", "int_program_inputs")


@dataclass(frozen=True)
class Period:
    start: datetime
    end: datetime

    @property
    def condition(self) -> str:
        return f"hour_start_utc >= '{self.start}' and hour_start_utc < '{self.end}'"

    def last(self, days: int) -> "Period":
        return Period(self.end - timedelta(days=days), self.end)

    def middle(self, days: int) -> "Period":
        start = self.start + timedelta(days=((self.end - self.start).days - days + 1) // 2)
        return Period(start, start + timedelta(days=days))


class Rig:
    """`clean_values` and `clean_carbon` hold the method's results with no fault.

    `clean_reports` holds the reports. After a trial, the marts hold its results.
    """

    def __init__(self, connection: duckdb.DuckDBPyConnection, compiled: dict[str, str]) -> None:
        self.connection = connection
        self._compiled = compiled
        connection.execute("""
            create table clean_values as from hourly_values;
            create table clean_carbon as from hourly_carbon;
            create table clean_reports as from raw.reports inner join raw.series using (series_id)
        """)

    def try_with(
        self, value_sql: str, period: Period, *, traces: bool = False, screens: bool = True
    ) -> None:
        """Solve `period` with each report replaced by `value_sql`. Null removes the report."""
        self.connection.execute(f"""
            create or replace table raw.reports as
            from (from clean_reports select hour_start_utc, series_id, {value_sql} as value_mwh)
            where value_mwh is not null
        """)
        self.rerun(period, traces=traces, screens=screens)

    def rerun(self, period: Period, *, traces: bool, screens: bool) -> None:
        connection = self.connection
        connection.execute(
            "create or replace temp table batch_hours as "
            f"from intermediate.int_hours where {period.condition}"
        )
        for step in SQL_STEPS:
            limit = "limit 0" if not screens and step in SCREENING_STEPS else ""
            self._store(step, f"from ({self._compiled[step]}\n) {limit}")
        series = self._stored("int_series")
        inputs = self._stored("int_program_inputs")
        self._keep(
            "int_solutions", dbt_steps.solve_hours(connection, series, inputs, shows_progress=False)
        )
        if traces:
            solutions = self._stored("int_solutions")
            self._keep("int_origins", dbt_steps.trace_hours(connection, series, solutions))
            for step in ("int_region_hours", "int_intensities"):
                self._store(step, self._compiled[step])

    def number(self, query: str) -> float | None:
        [(found,)] = self.connection.execute(query).fetchall()
        return None if found is None else float(found)

    def _stored(self, step: str) -> duckdb.DuckDBPyRelation:
        return self.connection.sql(f"from intermediate.{step}")

    def _store(self, step: str, query: str) -> None:
        self.connection.execute(f"create or replace table intermediate.{step} as {query}")

    def _keep(self, step: str, rows: duckdb.DuckDBPyRelation) -> None:
        self.connection.register("step_rows", rows)
        self._store(step, "from step_rows")


def choose_period(db: Path, start: datetime | None, days: int) -> Period:
    """`days` from `start`, or else the last ones for which the slowest field has arrived."""
    with database.reading(db) as connection:
        [(end,)] = connection.execute("""
            with newest as (
                select max(hour_start_utc) as last_hour
                from raw.reports inner join raw.series using (series_id)
                group by field
            )
            select min(last_hour) + interval 1 hour from newest
            where last_hour > (select max(last_hour) - interval 4 day from newest)
        """).fetchall()
        if end is None:
            raise UserError(f"{db} has no reports to test on. Load some first.")
        length = timedelta(days=days)
        wanted = Period(start, start + length) if start else Period(end - length, end)
        [(first, last)] = connection.execute(
            f"select min(hour_start_utc), max(hour_start_utc) "
            f"from raw.reports where {wanted.condition}"
        ).fetchall()
    if first is None:
        raise UserError(f"{db} has no reports from {wanted.start} to {wanted.end} UTC.")
    return Period(first, last + timedelta(hours=1))


@contextmanager
def rig_for(db: Path, period: Period, method: str) -> Iterator[Rig]:
    """The warehouse itself is only read, and only for a moment."""
    with TemporaryDirectory(prefix="gridledger-stress-") as folder:
        scratch = Path(folder) / "scratch.duckdb"
        with database.reading(db) as source:
            tables = {name: source.sql(f"from {name}").to_arrow_table() for name in COPIED_WHOLE}
            reports = source.sql(f"from raw.reports where {period.condition}")
            tables["raw.reports"] = reports.to_arrow_table()
        with store.writing(scratch) as copy:
            for name, table in tables.items():
                copy.from_arrow(table).insert_into(name)
            settings.change(copy, "method", method)
            settings.change(copy, "solver", "batch")
        models = dbt_runner.run_models(scratch, "+hourly_values", "+hourly_carbon")
        with duckdb.connect(config={"memory_limit": database.MEMORY_LIMIT}) as connection:
            connection.execute(f"""
                set enable_progress_bar = false;
                attach {literal(str(scratch))} as scratch (read_only);
                copy from database scratch to memory;
                detach scratch
            """)
            yield Rig(connection, {name: model.compiled_sql for name, model in models.items()})
