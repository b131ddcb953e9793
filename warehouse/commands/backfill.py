"""`gridledger backfill`: fetch history, build, publish."""

from datetime import datetime

import click

from warehouse.cli import Target
from warehouse.pipeline.outcome import format_option, reporting
from warehouse.terminal import options


@click.command()
@click.option("--start", type=options.START, required=True, help="The first UTC day or hour.")
@click.option("--end", type=options.END, help=f"{options.END_HELP}  [default: now]")
@format_option
@click.pass_obj
def command(target: Target, start: datetime, end: datetime | None, output: str) -> None:
    """Fetch history, build, and publish.

    EIA's six-month files reach back to July 2015 and need no key. They are kept beside the
    warehouse, so a run that was stopped carries on when it is repeated.
    """
    from loaders.fetch.spans import Span
    from warehouse.pipeline import updating

    options.check_order(start, end)
    span = Span(start, min(end or datetime.max, updating.this_hour()))
    if not span:
        raise click.BadParameter("it must be in the past.", param_hint="--start")
    with reporting("backfill", target.db, output) as outcome:
        updating.backfill(target.db, span, outcome)
