"""`gridledger build`: bring every table up to date."""

import click

from warehouse.cli import Target
from warehouse.pipeline.outcome import format_option, reporting


@click.command("build")
@format_option
@click.pass_obj
def command(target: Target, output: str) -> None:
    """Bring every table up to date with what is loaded."""
    from warehouse.pipeline.build import build
    from warehouse.store import runs

    with reporting("build", target.db, output) as outcome, runs.run(target.db, "build") as this:
        result = build(target.db)
        outcome.solved_hours, outcome.failed_hours = result.solved_hours, result.failed_hours
        this.summary = str(result)
        click.echo(result)
        result.require_all_solved()
