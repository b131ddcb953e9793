"""`gridledger diff`: what changed since a snapshot, and why."""

import json
from dataclasses import asdict
from pathlib import Path

import click

from gridledger import paths
from gridledger.access import snapshots
from gridledger.access.published import read_manifest
from gridledger.comparison import compare, text
from warehouse.cli import Target
from warehouse.terminal.display import print_table

MOST_SHOWN = 30


@click.command()
@click.argument("before", metavar="NAME")
@click.argument("after", metavar="[NAME]", required=False)
@click.option(
    "--format", "output", type=click.Choice(["table", "json"]), default="table", show_default=True
)
@click.pass_obj
def command(target: Target, before: str, after: str | None, output: str) -> None:
    """Show which regions and months changed since a snapshot, by how much, and why.

    It is compared with the second snapshot, or else with the results as they are now.
    """
    old = snapshots.find(target.warehouse, before)
    new = _newest(target.db) if after is None else snapshots.find(target.warehouse, after)
    comparison = compare(old, new)
    if output == "json":
        click.echo(json.dumps(asdict(comparison), indent=2, default=str))
        return
    click.echo(text.describe(comparison))
    if changes := comparison.changes:
        largest = sorted(changes, key=lambda change: -abs(change.consumed_change_kg or 0))
        click.echo()
        print_table(text.COLUMNS, [text.row(change) for change in largest[:MOST_SHOWN]])
        if len(changes) > MOST_SHOWN:
            click.echo(f"These are the largest {MOST_SHOWN}. --format json gives all.")


def _newest(db: Path) -> Path:
    from warehouse.publish import open_current, publish

    open_current(db).close()
    folder = paths.published_folder(db)
    # An earlier release published it.
    if "data_version" not in (read_manifest(folder) or {}):
        publish(db)
    return folder
