"""A few days of a warehouse in memory, where the method can be run again on spoiled reports.

dbt runs once for each method. A trial runs the compiled models itself, in the order of dbt's graph,
because a run of dbt takes nearly twice as long, and one process cannot have two of them at once.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from gridledger.access import database, resources
from gridledger.errors import UserError
from gridledger.sql_text import literal
from warehouse import store
from warehouse.pipeline import dbt_runner
from warehouse.store import settings
from warehouse.stress.models import Model, read_models

COPIED_WHOLE = (
    "raw.loads",
    "raw.series",
    "raw.egrid_plants",
    "main.user_regions",
    "main.overrides",
    "meta.settings",
)
COPIED_HOURS = ("raw.reports", "raw.demand_forecasts")
RECONCILED_MODELS = ("hourly_values",)
TRACED_MODELS = (*RECONCILED_MODELS, "hourly_carbon", "int_forecast_hours", "regions")
# The hourly models that this one reads store only the reports that they change or reject.
IMPUTATION_MODEL = "int_estimates"
# From this one on, a trial needs only its own period. Earlier models feed windows that go past it.
PROGRAM_MODEL = "int_program_inputs"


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

    def __init__(self, connection: duckdb.DuckDBPyConnection, models: dict[str, Model]) -> None:
        self.connection = connection
        self._models = models
        connection.execute("""
            create table clean_values as from hourly_values;
            create table clean_carbon as from hourly_carbon;
            create table clean_reports as from raw.reports inner join raw.series using (series_id)
        """)

    def try_with(
        self, value_sql: str, period: Period, *, traces: bool = False, source: str = "clean_reports"
    ) -> None:
        """Solve `period` with each report replaced by `value_sql`. Null removes the report."""
        self.connection.execute(f"""
            create or replace table raw.reports as
            from (from {source} select hour_start_utc, series_id, {value_sql} as value_mwh)
            where value_mwh is not null
        """)
        self.rerun(period, traces=traces, screens=True)

    def rerun(self, period: Period, *, traces: bool, screens: bool) -> None:
        """Without `traces`, only `hourly_values` is brought up to date.

        Without `screens`, no report is corrected, repaired or rejected.
        """
        models = self._models
        wanted = TRACED_MODELS if traces else RECONCILED_MODELS
        needed = set(wanted).union(*(models[name].ancestors for name in wanted))
        for name, model in models.items():
            if name not in needed or not model.is_stored:
                continue
            if not screens and model.is_hourly and name in models[IMPUTATION_MODEL].ancestors:
                self.connection.execute(f"delete from {model.relation}")
                continue
            is_limited = name == PROGRAM_MODEL or PROGRAM_MODEL in model.ancestors
            hours = (
                f"from intermediate.int_hours where {period.condition if is_limited else 'true'}"
            )
            model.store(self.connection, hours)

    def number(self, query: str) -> float | None:
        [(found,)] = self.connection.execute(query).fetchall()
        return None if found is None else float(found)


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
def rig_for(db: Path, period: Period, method: str | None = None) -> Iterator[Rig]:
    """The warehouse itself is only read, and only for a moment."""
    store.migrate_if_old(db, None)
    with TemporaryDirectory(prefix="gridledger-stress-") as folder:
        scratch = Path(folder) / "scratch.duckdb"
        with database.reading(db) as source:
            tables = {name: source.sql(f"from {name}").to_arrow_table() for name in COPIED_WHOLE}
            for name in COPIED_HOURS:
                tables[name] = source.sql(f"from {name} where {period.condition}").to_arrow_table()
        with store.writing(scratch) as copy:
            for name, table in tables.items():
                copy.from_arrow(table).insert_into(name)
            if method:
                settings.change(copy, "method", method)
            settings.change(copy, "solver", "batch")
        built = dbt_runner.run_models(scratch, *(f"+{name}" for name in TRACED_MODELS))
        with duckdb.connect() as connection:
            resources.configure(connection)
            connection.execute(f"""
                set enable_progress_bar = false;
                attach {literal(str(scratch))} as scratch (read_only);
                copy from database scratch to memory;
                detach scratch
            """)
            yield Rig(connection, read_models(one.node for one in built.values()))
