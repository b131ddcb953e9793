"""`gridledger config`: show or change the settings."""

import click

from gridledger.access import database
from warehouse import store
from warehouse.cli import Target
from warehouse.store import runs, settings
from warehouse.terminal.display import print_table


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("key", required=False)
@click.argument("value", required=False)
@click.pass_obj
def command(target: Target, key: str | None, value: str | None) -> None:
    """Show all settings, show one, or set one. The next build applies a change."""
    if key is not None:
        settings.definition(key)
    if key is not None and value is not None:
        with runs.run(target.db, "config") as this, store.writing(target.db) as connection:
            this.summary = f"{key} = {settings.change(connection, key, value)}"
        click.echo(f"{this.summary}. Run `gridledger build` to apply it.")
        return

    values = settings.current(None)
    if database.exists(target.db):
        with database.reading(target.db) as connection:
            values = settings.current(connection)
    if key is not None:
        click.echo(values[key])
    else:
        rows = [
            (one.key, values[one.key], one.description) for one in settings.definitions().values()
        ]
        print_table(["setting", "value", "meaning"], rows)
