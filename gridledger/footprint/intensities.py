"""A region's hourly intensities, from the published copy."""

import duckdb
import pandas as pd

from gridledger.errors import UserError


def time_zone_of(connection: duckdb.DuckDBPyConnection, region: str) -> str | None:
    [(zone,)] = connection.execute(
        "select any_value(time_zone) from regions where region = ?", [region]
    ).fetchall()
    return zone


def read_intensities(
    connection: duckdb.DuckDBPyConnection, region: str, readings: pd.DataFrame
) -> pd.DataFrame:
    """The known intensities that the readings could use, by `hour_start_utc`."""
    known = "from hourly_carbon where region = ? and consumed_kg_per_mwh is not null"
    first, end = readings.start_utc.min().floor("h"), readings.end_utc.max()
    hours = connection.execute(
        f"""
        select hour_start_utc, consumed_kg_per_mwh as kg_per_mwh, demand_mwh, is_provisional
        {known} and hour_start_utc >= ? and hour_start_utc < ? order by hour_start_utc
        """,
        [region, first, end],
    ).df()
    if hours.empty:
        [(since, until)] = connection.execute(
            f"select min(hour_start_utc), max(hour_start_utc) {known}", [region]
        ).fetchall()
        has = f"Its first and last are on {since:%Y-%m-%d} and {until:%Y-%m-%d}" if since else ""
        raise UserError(
            f"No reading is covered. The readings run from {first:%Y-%m-%d} to {end:%Y-%m-%d} "
            f"(UTC), and {region} has no intensity for those hours. "
            f"{has or 'It has none at all, as an intensity needs reports of fuels'}. "
            "Load or backfill the meter's period, and build."
        )
    if not hours.demand_mwh.sum() > 0:
        raise UserError(
            f"{region} has no demand of its own. Name the region that serves the meter."
        )
    return hours.set_index("hour_start_utc")
