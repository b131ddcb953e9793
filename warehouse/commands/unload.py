"""`gridledger unload`: take loads back."""

import click

from gridledger.access import database
from warehouse import store
from warehouse.cli import Target
from warehouse.store import runs
from warehouse.terminal.display import print_table

LISTED = 10


@click.command()
@click.argument("loads", nargs=-1, type=click.IntRange(1, 2**31 - 1))
@click.pass_obj
def command(target: Target, loads: tuple[int, ...]) -> None:
    """Take loads back, and restore the values that they replaced.

    LOADS are their numbers. With none, this lists the latest loads and changes nothing.
    """
    from loaders.landing import transaction
    from loaders.landing.unloading import take_back

    with database.reading(target.db) as connection:
        latest = connection.execute(f"""
            select load_id, date_trunc('second', loaded_at_utc), format, source
            from raw.loads order by load_id desc limit {LISTED}
        """).fetchall()
    if not loads:
        print_table(["load", "loaded_at_utc", "format", "source"], latest)
        return
    with runs.run(target.db, "unload") as this, store.writing(target.db) as connection:
        with transaction(connection):
            done = [take_back(connection, load) for load in sorted(set(loads), reverse=True)]
        this.summary = " ".join(done)
    click.echo("\n".join([*done, "Run `gridledger build` to bring the tables up to date."]))
