"""`gridledger footprint`"""

from pathlib import Path
from typing import Any

import click

from warehouse.cli import Target
from warehouse.terminal.options import check_target

FILE = click.Path(dir_okay=False, path_type=Path)
DESCRIBED = ("column", "exports", "time_column", "unit", "stamps", "readings", "multiplier")


@click.command()
@click.argument("meter_file", metavar="METER", type=click.Path(path_type=Path))
@click.option("--region", required=True, help="Where the meter is: a region, utility or ZIP code.")
@click.option("--time-zone", help="The zone of the file's times.  [default: the place's]")
@click.option(
    "--unit",
    type=click.Choice(["Wh", "kWh", "MWh", "W", "kW", "MW"], case_sensitive=False),
    metavar="[Wh|kWh|MWh|W|kW|MW]",
    help="The unit of the readings.",
)
@click.option(
    "--stamps",
    type=click.Choice(["start", "end"]),
    help="Which edge of its interval a time marks.",
)
@click.option("--day-first/--month-first", default=None, help="How to read a date like 03/04/2024.")
@click.option(
    "--readings",
    type=click.Choice(["counter", "interval"]),
    help="Whether the readings are a running total, or the energy of each interval.",
)
@click.option("--multiplier", type=float, help="What the readings must still be multiplied by.")
@click.option("--decimal-mark", type=click.Choice([".", ","]), help="How to read 12.450.")
@click.option("--column", multiple=True, help="The column of readings. Repeat it to add several.")
@click.option(
    "--exports", metavar="COLUMN", multiple=True, help="A column to subtract. It may be repeated."
)
@click.option(
    "--time-column",
    metavar="COLUMN",
    multiple=True,
    help="The column of times. Repeat it for a date and a time of day.",
)
@click.option("--description", type=FILE, help="Read the file as this saved description says.")
@click.option("--save-description", type=FILE, help="Write how the file was read, as JSON.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "json"]),
    default="table",
    show_default=True,
    help="How to print the result.",
)
@click.option("--factor-set", help="The factors for this run.  [default: the setting factor_set]")
@click.option(
    "--output",
    "-o",
    type=FILE,
    help="Also write a statement (.html) or the hours (.csv).",
)
@click.pass_obj
def command(
    target: Target,
    meter_file: Path,
    region: str,
    output_format: str,
    output: Path | None,
    description: Path | None,
    save_description: Path | None,
    **options: Any,
) -> None:
    """Work out what a meter's electricity emitted, hour by hour.

    With --factor-set egrid, that is a location-based Scope 2 figure.
    """
    if output and output.suffix.lower() not in (".html", ".htm", ".csv"):
        raise click.BadParameter("its name must end in .html or .csv.", param_hint="--output")
    check_target(output, "--output", [meter_file])
    check_target(save_description, "--save-description", [meter_file])
    if description and (given := next((name for name in DESCRIBED if options[name]), None)):
        raise click.UsageError(
            f"The description settles --{given.replace('_', '-')}. Edit it there."
        )

    from gridledger.footprint import page, statement_of
    from loaders import atomic
    from loaders.meter import Description
    from warehouse.publish import open_current

    options["description"] = description and Description.load(description)
    with open_current(target.db) as connection:
        statement = statement_of(connection, target.db, meter_file, region, **options)
        if output and output.suffix.lower() == ".csv":
            atomic.write_text(output, statement.as_csv())
        elif output:
            atomic.write_text(output, page.render(statement, connection))
    if save_description:
        atomic.write_text(save_description, statement.meter.description.as_json())
    if statement.place.said:
        click.echo(statement.place.said, err=True)
    if output_format == "json":
        click.echo(statement.as_json())
    else:
        statement.show()
    for written in filter(None, (output, save_description)):
        click.echo(f"Wrote {written}.", err=True)
