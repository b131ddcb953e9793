"""`gridledger status`: is the warehouse current and sound?"""

import json
import sys

import click

from warehouse.cli import Target
from warehouse.status.survey import survey
from warehouse.status.text import render

STALE_EXIT_STATUS = 3


@click.command()
@click.option("--format", type=click.Choice(["table", "json"]), default="table", show_default=True)
@click.option(
    "--stale-after",
    type=click.IntRange(min=0),
    metavar="HOURS",
    help=f"Exit with status {STALE_EXIT_STATUS} if the newest hour is older than this, or some "
    "field is older by a further provisional_hours.",
)
@click.pass_obj
def command(target: Target, format: str, stale_after: int | None) -> None:
    """Show coverage, freshness, failed hours, open findings, runs, and if a build is due."""
    status = survey(target.db, stale_after)
    click.echo(json.dumps(status, indent=2) if format == "json" else render(status))
    if status["stale"]:
        sys.exit(STALE_EXIT_STATUS)
