"""`gridledger export`: write a table as CSV or Parquet."""

from datetime import datetime
from pathlib import Path

import click

from warehouse.cli import Target
from warehouse.terminal import options


@click.command()
@click.argument("table")
@click.option(
    "--region", multiple=True, help="A code or a place. Repeat it, or separate codes by commas."
)
@click.option("--start", type=options.START, help="The first UTC day or hour.")
@click.option("--end", type=options.END, help=options.END_HELP)
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A .csv or .parquet file.  [default: CSV on standard output]",
)
@click.pass_obj
def command(
    target: Target,
    table: str,
    region: tuple[str, ...],
    start: datetime | None,
    end: datetime | None,
    output: Path | None,
) -> None:
    """Write a table for chosen regions and dates as CSV or Parquet.

    TABLE is any table or view, such as hourly_carbon, or one of gridemissions' wide formats:
    wide_electricity (MWh), wide_co2 (kg) and wide_co2_intensity (kg/MWh).
    """
    from gridledger.access.selection import Selection
    from gridledger.export.writing import export

    options.check_order(start, end)
    suffix = output.suffix.lower() if output else ""
    if suffix not in ("", ".csv", ".parquet"):
        raise click.BadParameter("its name must end in .csv or .parquet.", param_hint="--output")
    format = "parquet" if suffix == ".parquet" else "csv"
    rows = export(target.db, table, Selection(region, start, end), output, format)
    if output or not rows:
        click.echo(f"Wrote {rows:,} rows to {output or 'standard output'}.", err=True)
