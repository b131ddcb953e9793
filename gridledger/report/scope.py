"""What a report covers, and the connection on which the analysis views cover the same."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import duckdb
import pandas as pd

from gridledger.access.provenance import Provenance, read_provenance
from gridledger.errors import UserError
from gridledger.places import Places

HOUR = timedelta(hours=1)
IN_PERIOD = (
    "hour_start_utc >= getvariable('period_start') and hour_start_utc < getvariable('period_end')"
)
TOTALS = {"demand": "Demand", "generation": "Generation", "total_interchange": "Total interchange"}


@dataclass(frozen=True)
class Request:
    """The user's choices. `end` is the first hour left out, and None leaves a choice to us."""

    start: datetime | None = None
    end: datetime | None = None
    region: str | None = None
    year: int | None = None
    baseline: tuple[int, ...] = ()


@dataclass(frozen=True)
class Scope:
    """`regions` are those that report in the period, by code. `region` is the one asked for."""

    connection: duckdb.DuckDBPyConnection
    request: Request
    provenance: Provenance
    start: datetime
    end: datetime
    regions: pd.DataFrame
    region: str | None

    def frame(self, query: str, *parameters: object) -> pd.DataFrame:
        return self.connection.execute(query, parameters).df()

    def label(self, region: str) -> str:
        name = self.regions.name.get(region)
        return region if pd.isna(name) or name == region else f"{region} · {name}"

    @property
    def first_region(self) -> str:
        """The region that a figure of many opens on."""
        return self.region or self.regions.demand_mwh.fillna(0).idxmax()

    def totals(self, region: str) -> dict[str, str]:
        """The region's fields and their titles. One that only generates has no demand to draw."""
        has_demand = self.regions.has_demand[region]
        return {field: title for field, title in TOTALS.items() if has_demand or field != "demand"}

    def provisional(self, region: str) -> tuple[datetime, datetime] | None:
        since = self.regions.provisional_from[region]
        return None if pd.isna(since) else (since, self.regions.provisional_to[region] + HOUR)


def read_scope(connection: duckdb.DuckDBPyConnection, db: Path, request: Request) -> Scope:
    start, end = _covered(connection, request)
    variables = {
        "period_start": start,
        "period_end": end,
        "compared_year": request.year,
        "baseline_years": list(request.baseline) or None,
    }
    for name, value in variables.items():
        connection.execute(f"set variable {name} = ?", [value])
    regions = connection.execute(
        f"""
        select region, name, is_generation_only is not true as has_demand,
            sum(demand_mwh) as demand_mwh,
            min(hour_start_utc) filter (is_provisional) as provisional_from,
            max(hour_start_utc) filter (is_provisional) as provisional_to
        from hourly_balance inner join regions using (region)
        where {IN_PERIOD} and is_foreign is not true
        group by all having count(generation_mwh) > 0 order by region
        """
    ).df()
    if regions.empty:
        raise UserError("No hour of this period was reconciled. `gridledger status` says why.")
    region = None if request.region is None else Places.of(connection).choose(request.region).region
    if region is not None and region not in set(regions.region):
        raise UserError(
            f"{region} has no reports of its own in this period. "
            f"These have: {', '.join(regions.region)}."
        )
    provenance = read_provenance(connection, db)
    return Scope(connection, request, provenance, start, end, regions.set_index("region"), region)


def _covered(connection: duckdb.DuckDBPyConnection, request: Request) -> tuple[datetime, datetime]:
    """The period that was asked for, cut to the hours that the warehouse has."""
    hours = connection.execute("select hour_start_utc from hourly_solves").df().hour_start_utc
    if hours.empty:
        raise UserError("The warehouse is empty. Run `gridledger refresh`, or load and build.")
    inside = hours[hours.between(request.start or hours.min(), request.end or datetime.max, "left")]
    if inside.empty:
        raise UserError(
            "The warehouse has no hours in this period. Its first and last days are "
            f"{hours.min():%Y-%m-%d} and {hours.max():%Y-%m-%d}."
        )
    if request.year is not None and request.year not in set(inside.dt.year):
        years = ", ".join(map(str, sorted(set(inside.dt.year))))
        raise UserError(f"--year {request.year} is not in the period, whose years are {years}.")
    return inside.min().to_pydatetime(), inside.max().to_pydatetime() + HOUR
