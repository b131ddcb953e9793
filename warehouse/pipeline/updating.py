"""What `refresh` and `backfill` share: choose the services, fetch, build, publish."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import click
from duckdb import DuckDBPyConnection

from gridledger import paths
from gridledger.errors import RetryableError, UserError
from loaders import clock
from loaders.eia import fetching as eia
from loaders.entsoe import fetching as entsoe
from loaders.feeds import fetching as feeds
from loaders.feeds.operators import Feed
from loaders.fetch.job import Job
from loaders.fetch.planning import Planner
from loaders.fetch.spans import Span
from warehouse import store
from warehouse.pipeline import dbt_runner
from warehouse.pipeline.build import build
from warehouse.pipeline.outcome import Outcome
from warehouse.publish import publish
from warehouse.store import runs, settings

NOTHING_TO_FETCH = (
    "holds another grid than EIA's, so there is nothing to fetch. To fetch from ENTSO-E, name "
    "zones with `gridledger config entsoe_zones`. For your own files, run `gridledger load`, "
    "`build` and `publish`."
)


@dataclass(frozen=True)
class Services:
    """What to fetch. `eia_regions` are the stored regions that EIA reports; None leaves EIA out."""

    eia_regions: set[str] | None
    entsoe_zones: list[str]
    feeds: list[Feed]


def this_hour() -> datetime:
    return clock.utc_now(clock.HOUR)


def refresh(db: Path, until: datetime, outcome: Outcome) -> None:
    now = clock.utc_now(clock.SECOND) if until >= this_hour() else until

    def fetch(job: Job, services: Services) -> None:
        days = int(settings.current(job.connection)["reread_days"])
        if services.eia_regions is not None:
            planner = Planner(job.connection, services.eia_regions, until, days)
            eia.refresh(job, planner, paths.download_folder(db))
        entsoe.refresh(job, services.entsoe_zones, until, days)
        feeds.refresh(job, services.feeds, now)

    _update(db, "refresh", fetch, outcome)


def backfill(db: Path, span: Span, outcome: Outcome) -> None:
    def fetch(job: Job, services: Services) -> None:
        if services.eia_regions is not None:
            eia.backfill(job, span, paths.download_folder(db))
        entsoe.backfill(job, services.entsoe_zones, span)

    _update(db, "backfill", fetch, outcome)


def _update(db: Path, name: str, fetch: Callable[[Job, Services], None], outcome: Outcome) -> None:
    # Fetching is partly waiting.
    with runs.run(db, name) as this, dbt_runner.warming_up(db):
        with store.writing(db) as connection:
            job = Job(connection, click.echo)
            services = services_of(connection)
            if services == Services(None, [], []):
                raise UserError(f"{db} {NOTHING_TO_FETCH}")
            try:
                fetch(job, services)
            finally:
                outcome.added_values = sum(landed.added for landed in job.landed)
                outcome.revised_values = sum(landed.revised for landed in job.landed)
        if job.problems:
            job.problems[-1] += " `gridledger doctor` checks the keys and each source."
        if job.landed or not job.problems:
            built = build(db)
            outcome.solved_hours, outcome.failed_hours = built.solved_hours, built.failed_hours
            click.echo(built)
            published = publish(db)
            outcome.published_months = published.written_months
            click.echo(published)
            for problem in built.problems:
                job.fail(problem, is_retryable=False)
        if job.problems:
            kind = RetryableError if job.is_retryable else UserError
            raise kind("\n".join(dict.fromkeys(job.problems)))
        this.summary = f"{outcome.added_values:,} new values, {outcome.revised_values:,} revised"


def services_of(connection: DuckDBPyConnection) -> Services:
    """EIA, unless the warehouse is for another grid; and the zones that the settings name."""
    values = settings.current(connection)
    zones = entsoe.parse_zones(values["entsoe_zones"])
    chosen = feeds.parse_feeds(values["operator_feeds"])
    with (paths.SEEDS / "shipped_regions.csv").open(encoding="utf-8", newline="") as file:
        grids = {row["region"]: row["grid"] for row in csv.DictReader(file)}
    own = "select region from raw.series except select region from user_regions"
    regions = {region for (region,) in connection.execute(own).fetchall()}
    [(is_empty, has_eia_load)] = connection.execute(
        "select not exists (from raw.series), "
        "exists (from raw.loads where format similar to '(eia|six_month).*')"
    ).fetchall()
    if has_eia_load or "eia" in map(grids.get, regions) or (is_empty and not zones):
        stored = connection.execute("select distinct region from raw.series").fetchall()
        return Services(
            {code for (code,) in stored if grids.get(code, "eia") == "eia"}, zones, chosen
        )
    return Services(None, zones, chosen)
