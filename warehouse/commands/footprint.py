"""`gridledger footprint`"""

from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import click

from warehouse.cli import Target


@click.command()
@click.argument("meter_file", metavar="METER", type=click.Path(path_type=Path))
@click.option("--region", required=True, help="The region that serves the meter, such as CISO.")
@click.option("--time-zone", help="The zone of the file's times.  [default: the region's]")
@click.option(
    "--unit",
    type=click.Choice(["Wh", "kWh", "MWh", "kW", "MW"], case_sensitive=False),
    metavar="[Wh|kWh|MWh|kW|MW]",
    help="The unit of the readings.",
)
@click.option(
    "--stamps",
    type=click.Choice(["start", "end"]),
    help="Which edge of its interval a time marks.",
)
@click.option("--day-first/--month-first", default=None, help="How to read a date like 03/04/2024.")
@click.option("--column", help="The column of readings, if there are several.")
@click.option("--exports", metavar="COLUMN", help="A column of exports, to subtract from them.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "json"]),
    default="table",
    show_default=True,
    help="How to print the result.",
)
@click.pass_obj
def command(
    target: Target, meter_file: Path, region: str, output_format: str, **reading: Any
) -> None:
    """Work out what a meter's electricity emitted, hour by hour."""
    from gridledger.access.provenance import find_region, read_provenance
    from gridledger.footprint.accounting import footprint
    from gridledger.footprint.intensities import read_intensities, time_zone_of
    from gridledger.footprint.statement import Statement
    from loaders.meter import read_meter
    from warehouse.publish import open_current

    with open_current(target.db) as connection:
        region = find_region(connection, region)
        region_zone = time_zone_of(connection, region)
        meter = read_meter(meter_file, default_time_zone=region_zone, **reading)
        intensities = read_intensities(connection, region, meter.readings)
        provenance = read_provenance(connection, target.db)
    # A file in UTC says nothing of when the user's days begin.
    zone = ZoneInfo(region_zone) if region_zone and str(meter.zone) == "UTC" else meter.zone
    result = footprint(meter.readings, intensities, zone)
    statement = Statement(result, region, str(zone), provenance, meter.notes)
    if output_format == "json":
        click.echo(statement.as_json())
    else:
        statement.show()
