"""A region's hourly intensities, from the published copy."""

import shlex
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from gridledger import paths
from gridledger.access.provenance import Provenance
from gridledger.access.selection import tables
from gridledger.errors import UserError
from gridledger.places import Place, gazetteer
from gridledger.uncertainty import BANDED_CARBON

FIRST_EIA_FUELS = pd.Timestamp("2018-07-01")
KNOWN = """
    from hourly_emissions
    where region = ? and factor_set = ? and pollutant = ? and consumed_kg_per_mwh is not null
"""
IN_PERIOD = "hour_start_utc >= ? and hour_start_utc < ?"
BANDS = f"""
    select hour_start_utc, consumed_kg_per_mwh, low_kg_per_mwh, high_kg_per_mwh, untraced_share
    from {BANDED_CARBON} where region = ? and {IN_PERIOD}
"""
LOSSES = """
    select loss_share from grid_losses inner join regions using (interconnection)
    where region = ? order by abs(year - ?), year desc limit 1
"""


def time_zone_of(connection: duckdb.DuckDBPyConnection, region: str) -> str | None:
    [(zone,)] = connection.execute(
        "select any_value(time_zone) from regions where region = ?", [region]
    ).fetchall()
    return zone


def of_place(
    connection: duckdb.DuckDBPyConnection,
    db: Path,
    place: Place,
    provenance: Provenance,
    readings: pd.DataFrame,
) -> pd.DataFrame:
    """As `read_intensities`, and each hour's `region`. A merger may come at any hour of its day."""
    found, refusals = [], []
    for region in place.regions:
        try:
            hours = read_intensities(connection, db, region, provenance, readings)
        except UserError as refusal:
            refusals.append(refusal)
            continue
        is_due = place.changed and (hours.index >= pd.Timestamp(place.changed[2]))
        found.append(hours.assign(region=region, is_own=is_due == (region == place.regions[-1])))
    if not found:
        raise refusals[-1]
    both = pd.concat(found).sort_values("is_own")
    return both[~both.index.duplicated("last")].drop(columns="is_own").sort_index()


def read_intensities(
    connection: duckdb.DuckDBPyConnection,
    db: Path,
    region: str,
    provenance: Provenance,
    readings: pd.DataFrame,
) -> pd.DataFrame:
    """The known intensities that the readings could use, by `hour_start_utc`."""
    chosen = [region, provenance.factor_set, provenance.pollutant]
    first, end = readings.start_utc.min().floor("h"), readings.end_utc.max()
    hours = connection.execute(
        f"""
        select hour_start_utc, consumed_kg_per_mwh as kg_per_mwh, demand_mwh, is_provisional
        {KNOWN} and {IN_PERIOD} order by hour_start_utc
        """,
        [*chosen, first, end],
    ).df()
    if hours.empty:
        [(since, until)] = connection.execute(
            f"select min(hour_start_utc), max(hour_start_utc) {KNOWN}", chosen
        ).fetchall()
        has = f"Its first and last are on {since:%Y-%m-%d} and {until:%Y-%m-%d}" if since else ""
        # Real reports do not belong among simulated ones.
        fetched_into = paths.DEFAULT_DB if provenance.is_simulated else db
        raise UserError(
            f"No reading is covered. The readings run from {first:%Y-%m-%d} to {end:%Y-%m-%d} "
            f"(UTC), and {region} has no intensity for those hours. "
            f"{has or 'It has none at all, as an intensity needs reports of fuels'}. "
            f"{remedy(connection, fetched_into, region, first, end)}"
        )
    if not hours.demand_mwh.sum() > 0:
        raise UserError(
            f"{region} has no demand of its own. Name the region that serves the meter."
        )
    hours = hours.set_index("hour_start_utc").assign(carbon_free_share=None, loss_share=None)
    bands = connection.execute(BANDS, [region, first, end]).df().set_index("hour_start_utc")
    hours = hours.join(scaled_bands(bands.reindex(hours.index), hours.kg_per_mwh))
    # A copy that an earlier release published has neither.
    if {"hourly_clean_shares", "grid_losses"} <= tables(connection):
        shares = connection.execute(
            f"from hourly_clean_shares where region = ? and {IN_PERIOD}", [region, first, end]
        ).df()
        hours["carbon_free_share"] = shares.set_index("hour_start_utc").consumed_carbon_free_share
        for year in hours.index.year.unique():
            for (share,) in connection.execute(LOSSES, [region, year]).fetchall():
                hours.loc[hours.index.year == year, "loss_share"] = share
    return hours.astype({"carbon_free_share": float, "loss_share": float})


def scaled_bands(bands: pd.DataFrame, kg_per_mwh: pd.Series) -> pd.DataFrame:
    """hourly_carbon's bands around another set's intensities, scaled by the ratio of the two.

    A band around zero keeps its width.
    """
    base = bands.consumed_kg_per_mwh
    ratio = (kg_per_mwh / base).where(base > 0, 1)
    edges = {
        edge: kg_per_mwh + ratio * (bands[edge] - base)
        for edge in ("low_kg_per_mwh", "high_kg_per_mwh")
    }
    return bands[["untraced_share"]].assign(**edges)


def remedy(
    connection: duckdb.DuckDBPyConnection,
    db: Path,
    region: str,
    first: pd.Timestamp,
    end: pd.Timestamp,
) -> str:
    """How to get the hours from `first` up to `end`, which are in UTC."""
    query = "select any_value(grid) from regions where region = ?"
    [(grid,)] = connection.execute(query, [region]).fetchall()
    grid = grid or "eia" * gazetteer.is_in_us(region)
    if not grid:
        return "Load the reports of that period, and build."
    today = pd.Timestamp.now("UTC").tz_convert(None)
    if first > today:
        return "Those hours have not come yet. Are the file's dates right?"
    if grid == "eia" and end <= FIRST_EIA_FUELS:
        return f"EIA has no fuels before {FIRST_EIA_FUELS:%B %Y}, so there are no emissions."
    option = "" if db == paths.DEFAULT_DB else f"--db {shlex.quote(str(db))} "
    last = min(end - pd.Timedelta(seconds=1), today)
    return f"To fetch them, run: gridledger {option}backfill --start {first:%F} --end {last:%F}"


def losses(emitted_kg: Any, loss_share: Any) -> Any:
    """What the power that was lost on the way emitted. For numbers or arrays."""
    return emitted_kg * loss_share / (1 - loss_share)
