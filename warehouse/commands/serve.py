"""`gridledger serve`: the dashboard and the API."""

from contextlib import suppress

import click

from gridledger import paths
from warehouse.cli import Target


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

    They read the published copy, and follow it as it changes. If no warehouse is chosen and the
    usual one has no data, they show the demo.
    """
    from gridledger.web.server import address_of, create_server, listen
    from gridledger.web.snapshot import Snapshots
    from warehouse.publish import publish_if_behind

    warehouses = [target.db] if target.chosen else [paths.DEFAULT_DB, paths.DEMO_DB]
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
        server.run([listener])
