"""`gridledger refresh`: fetch what is new, build, publish."""

from datetime import datetime

import click

from warehouse.cli import Target
from warehouse.terminal import options


@click.command()
@click.option(
    "--until", type=options.START, help="Fetch the hours that end by this UTC time.  [default: now]"
)
@click.pass_obj
def command(target: Target, until: datetime | None) -> None:
    """Fetch new and revised hours, build, and publish.

    It starts where the warehouse left off, or 30 days back if it is empty. With EIA_API_KEY set
    it reads EIA's API, and otherwise the six-month files.
    """
    from warehouse.pipeline import updating

    updating.refresh(target.db, min(until or datetime.max, updating.this_hour()))
