"""`gridledger load`: land files in the raw tables."""

from __future__ import annotations

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click
from duckdb import DuckDBPyConnection

from gridledger import paths
from loaders import clock, load_files
from loaders.errors import some
from warehouse import store
from warehouse.cli import Target
from warehouse.store import runs

if TYPE_CHECKING:
    from loaders.landing import Landed


@click.command()
@click.argument(
    "files", nargs=-1, required=True, type=click.Path(path_type=Path, exists=True, dir_okay=False)
)
@click.pass_obj
def command(target: Target, files: tuple[Path, ...]) -> None:
    """Land files of any supported format, told by their content.

    All files land, or none. Where two give the same value, the later one wins.
    Files may be packed as gzip, zip or tar, and tables may be CSV or .xlsx.

    \b
    EIA        six-month BALANCE and INTERCHANGE files, API replies and rows, EBA.zip,
               the Grid Monitor's charts and workbooks, gridstatus's frames, PUDL's tables
    operators  the replies and exports of CISO, ERCO, MISO, NYIS, SWPP, ISNE, PJM and BPAT
    wide       hour-ending stamps, then E_CISO_D, E_CISO_GAS, E_CISO-BPAT_ID, ...
    long       hour_start_utc, region, field, fuel, partner, value_mwh (Parquet too)
    ENTSO-E    tab-separated exports, and the API's XML
    overrides  kind, region, field, fuel, partner, start_utc, end_utc, value, ...
    regions    region, name, time_zone, latitude, longitude, ...
    eGRID      EPA's workbook, or its plant, BA or grid loss sheet
    NOAA       daily summaries with STATION, DATE, TMAX and TMIN
    """
    regions = _shipped("shipped_regions", "region")
    with runs.run(target.db, "load") as this, store.writing(target.db) as connection:
        results = load_files(connection, files, known_regions=regions)
        warnings = list(_warnings(connection, results, regions))
        this.summary = f"{sum(landed.changed for landed in results):,} changes"
    for landed in results:
        click.echo(f"{landed.source}: {_outcome(landed)}")
        for note in dict.fromkeys(landed.notes):
            click.echo(f"  {note}")
    for warning in warnings:
        click.echo(warning)
    if any(landed.changed for landed in results):
        click.echo("Run `gridledger build` to bring the tables up to date.")


def _outcome(landed: Landed) -> str:
    if not (text := landed.held):
        return f"no {landed.unit}s to load"
    if landed.first_hour:
        text += f", {landed.first_hour:%Y-%m-%d %H:%M} to {landed.last_hour:%Y-%m-%d %H:%M} UTC"
    if not landed.changed:
        return f"{text}; nothing changed"
    return f"{text}; {landed.changes}"


def _warnings(
    connection: DuckDBPyConnection, results: list[Landed], shipped: set[str]
) -> Iterator[str]:
    """What is kept, but may not be what the user meant."""

    own = {code for (code,) in connection.execute("select region from user_regions").fetchall()}
    if regions := {code for landed in results for code in landed.regions} - shipped - own:
        yield (
            f"Unknown regions, kept: {some(regions, 30)}. "
            "Load a regions file to give them names, time zones and positions."
        )
    fuels = {fuel for landed in results for fuel in landed.fuels} - _shipped(
        "shipped_fuels", "fuel"
    )
    if fuels:
        yield (
            f"Unknown fuels, kept: {some(fuels, 30)}. "
            "They take the emission factor of `unknown` unless an override gives them one."
        )
    for landed in results:
        if landed.last_hour and landed.last_hour > clock.utc_now() and not landed.is_simulated:
            yield f"{landed.source} reaches into the future. Is a date mistyped?"
    if any(landed.format == "overrides" for landed in results) and (
        idle := _idle_overrides(connection)
    ):
        yield f"These overrides match nothing that is loaded so far: {some(idle)}."


def _idle_overrides(connection: DuckDBPyConnection) -> list[str]:
    """Those that name a region, partner or fuel that no report does."""
    rows = connection.execute("""
        with regions as (select unnest([region, partner]) as code from raw.series)
        select distinct concat_ws(' ', kind, region, field, fuel, partner)
        from overrides
        where region not in (from regions where code is not null)
            or partner not in (from regions where code is not null)
            or (kind <> 'factor' and fuel not in (select coalesce(fuel, '') from raw.series))
    """).fetchall()
    return [text for (text,) in rows]


def _shipped(seed: str, column: str) -> set[str]:
    with (paths.SEEDS / f"{seed}.csv").open(encoding="utf-8", newline="") as file:
        return {row[column] for row in csv.DictReader(file)}
