"""`gridledger stress`: measure the accuracy of both methods."""

import json
import sys
from dataclasses import asdict, astuple, fields
from datetime import datetime
from pathlib import Path

import click

from gridledger import spreadsheet
from warehouse.cli import Target
from warehouse.terminal import options
from warehouse.terminal.display import format_option, print_table


@click.command()
@click.option("--start", type=options.START, help="The first day.  [default: the last whole days]")
@click.option(
    "--days",
    type=click.IntRange(1, 60),
    default=10,
    show_default=True,
    help="The length. Under six days, only noise is tested.",
)
@click.option(
    "--region",
    "regions",
    multiple=True,
    help="A region for the noise tests; repeatable.  [default: the two largest that balance]",
)
@click.option(
    "--repeats",
    type=click.IntRange(min=1),
    default=20,
    show_default=True,
    help="Trials of each noise.",
)
@click.option(
    "--truth",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="The truth that `simulate` wrote, if it is not beside the warehouse.",
)
@format_option
@click.pass_obj
def command(
    target: Target,
    start: datetime | None,
    days: int,
    regions: tuple[str, ...],
    repeats: int,
    truth: Path | None,
    output: str,
) -> None:
    """Measure how both methods cope with faults. The warehouse is not changed.

    It takes minutes. Fewer --repeats shorten it.
    """
    from warehouse.stress import StressResult, run_stress

    results = run_stress(
        target.db, start=start, days=days, regions=regions, repeats=repeats, truth=truth
    )
    columns = [field.name for field in fields(StressResult)]
    if output == "json":
        click.echo(json.dumps([asdict(result) for result in results], indent=1))
    elif output == "csv":
        spreadsheet.write_csv(sys.stdout, columns, map(astuple, results))
    else:
        print_table(columns, [astuple(result) for result in results])
