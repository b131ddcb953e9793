"""`gridledger refresh`: fetch what is new, build, publish."""

from datetime import datetime

import click

from warehouse.cli import Target
from warehouse.pipeline.outcome import format_option, reporting
from warehouse.terminal import options


@click.command()
@click.option(
    "--until", type=options.START, help="Fetch the hours that end by this UTC time.  [default: now]"
)
@format_option
@click.pass_obj
def command(target: Target, until: datetime | None, output: str) -> None:
    """Fetch new and revised hours, build, and publish.

    It starts where the warehouse left off, or 30 days back if it is empty. With EIA_API_KEY set
    it reads EIA's API, and otherwise the six-month files.
    """
    from warehouse.pipeline import updating

    with reporting("refresh", target.db, output) as outcome:
        updating.refresh(target.db, min(until or datetime.max, updating.this_hour()), outcome)
