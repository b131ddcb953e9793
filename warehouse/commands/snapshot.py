"""`gridledger snapshot`: keep the published state, list what is kept, or delete one."""

from pathlib import Path

import click

from gridledger.access import snapshots
from gridledger.access.citation import cite, data_version
from gridledger.access.published import read_manifest
from gridledger.errors import UserError
from warehouse.cli import Target
from warehouse.terminal.display import format_option, print_rows

COLUMNS = ("name", "kept_at_utc", "data_version", "first_hour_utc", "last_hour_utc", "method")
# Too wide for a terminal.
MORE_COLUMNS = ("factor_set", "is_simulated", "folder", "citation")


@click.command()
@click.argument("name", required=False)
@click.option("--delete", is_flag=True, help="Delete the snapshot NAME.")
@format_option
@click.pass_obj
def command(target: Target, name: str | None, delete: bool, output: str) -> None:
    """Keep the results for good under NAME. With no name, list the snapshots.

    `gridledger --snapshot NAME COMMAND` reads one, and `gridledger diff NAME` compares it.
    """
    from warehouse.publish import keeping

    if delete:
        if name is None:
            raise click.UsageError("--delete needs the name of a snapshot.")
        keeping.delete(target.db, name)
        click.echo(f"Deleted the snapshot {name}.", err=output != "table")
    elif name is None:
        _list(target.db, snapshots.names(target.db), output)
    else:
        click.echo(keeping.keep(target.db, name), err=output != "table")
        if output != "table":
            _list(target.db, [name], output)


def _list(db: Path, names: list[str], output: str) -> None:
    if not names and output == "table":
        click.echo(f"{db} has no snapshots. `gridledger snapshot NAME` keeps one.")
        return
    facts = []
    for name in names:
        try:
            facts.append(_facts(snapshots.find(db, name)))
        except UserError as error:
            click.echo(error, err=True)
            facts.append({"name": name})
    facts.sort(key=lambda one: str(one.get("kept_at_utc")))
    columns = COLUMNS if output == "table" else COLUMNS + MORE_COLUMNS
    print_rows(columns, [[one.get(column) for column in columns] for one in facts], output)


def _facts(folder: Path) -> dict[str, object]:
    manifest, record = read_manifest(folder) or {}, snapshots.read_record(folder)
    return {
        **manifest,
        **record.get("settings", {}),
        "name": folder.name,
        "kept_at_utc": record.get("kept_at_utc"),
        "data_version": data_version(manifest),
        "folder": str(folder),
        "citation": cite(manifest),
    }
