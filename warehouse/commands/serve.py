"""`gridledger serve`: the dashboard and the API."""

import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import click
import duckdb

from gridledger import paths
from gridledger.errors import UserError
from warehouse.cli import Target

QUIET_SECONDS = 3
RETRY_SECONDS = 30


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

    warehouses = (
        [target.db] if target.chosen or target.snapshot else [paths.DEFAULT_DB, paths.DEMO_DB]
    )
    snapshots = Snapshots(warehouses)
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        publishers = [Publisher(db) for db in warehouses]
        for publisher in publishers:
            publisher.attempt()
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
        threading.Thread(target=_publish_builds, args=[publishers], daemon=True).start()
        server.run([listener])


@dataclass
class Publisher:
    """After a failure, such as on a full disk, the old copy is served, and it tries again later."""

    db: Path
    problem: str = ""
    failed_at_seconds: float = 0

    def attempt(self) -> None:
        from warehouse.publish import publish_if_behind

        if self.problem and time.monotonic() - self.failed_at_seconds < RETRY_SECONDS:
            return
        try:
            publish_if_behind(self.db)
            self.problem = ""
        except (UserError, OSError, duckdb.Error) as error:
            if not self.problem:
                # The log may be on that disk too.
                with suppress(OSError):
                    click.echo(f"{self.db} is ahead of its published copy: {error}", err=True)
            self.problem, self.failed_at_seconds = repr(error), time.monotonic()


def _publish_builds(publishers: list[Publisher]) -> None:
    """Waits until a warehouse is left alone, so as to stay out of a script's way."""
    from gridledger.access.lag import file_state

    while True:
        states = [file_state(one.db) for one in publishers]
        time.sleep(QUIET_SECONDS)
        for publisher, state in zip(publishers, states, strict=True):
            if file_state(publisher.db) == state:
                publisher.attempt()
