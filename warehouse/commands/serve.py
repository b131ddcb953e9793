"""`gridledger serve`: the dashboard and the API."""

import threading
import time
from contextlib import suppress
from pathlib import Path

import click
import duckdb

from gridledger import paths
from gridledger.errors import UserError
from warehouse.cli import Target

QUIET_SECONDS = 3


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="The port to listen on; 0 takes any that is free.",
)
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="The address to listen on. Whoever can reach it can read the data.",
)
@click.pass_obj
def command(target: Target, port: int, host: str) -> None:
    """Serve the dashboard and the JSON API.

    They read the published copy, and follow each build. If no warehouse is chosen and the
    usual one has no data, they show the demo.
    """
    from gridledger.web.server import address_of, create_server, listen
    from gridledger.web.snapshot import Snapshots
    from warehouse.publish import publish_if_behind

    warehouses = [target.db] if target.chosen or target.snapshot else [paths.DEFAULT_DB, paths.DEMO_DB]
    snapshots = Snapshots(warehouses)
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        for db in warehouses:
            publish_if_behind(db)
        shown = snapshots.newest()
        if shown is None or (shown.db != target.db and target.db.exists()):
            click.echo(
                f"{target.db} has no data yet. Run `gridledger refresh`, or `load` and `build`."
            )
        if shown:
            label = " (simulated data)" if shown.manifest["is_simulated"] else ""
            click.echo(f"Showing {shown.db}{label}.")
        server, address = create_server(snapshots), address_of(listener)
        click.echo(f"Dashboard: {address}\nAPI:       {address}/api/docs\nPress Ctrl+C to stop.")
        threading.Thread(target=_publish_builds, args=[warehouses], daemon=True).start()
        server.run([listener])


def _publish_builds(warehouses: list[Path]) -> None:
    """Waits until a warehouse is left alone, so as to stay out of a script's way."""
    from gridledger.access.lag import file_state
    from warehouse.publish import publish_if_behind

    failed: dict[Path, str] = {}
    while True:
        states = {db: file_state(db) for db in warehouses}
        time.sleep(QUIET_SECONDS)
        for db, state in states.items():
            try:
                if file_state(db) == state != failed.get(db):
                    publish_if_behind(db)
            except (UserError, duckdb.Error) as error:
                failed[db] = state
                click.echo(f"{db} could not be published: {error}", err=True)
