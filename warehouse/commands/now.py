"""`gridledger now`"""

import json

import click

from warehouse.cli import Target


@click.command()
@click.argument("words", metavar="PLACE", nargs=-1, required=True)
@click.option("--for", "length", metavar="LENGTH", help="Find the cleanest window, such as 3h.")
@click.option(
    "--before",
    metavar="TIME",
    help="When it must be done: a local time of day, or an ISO time in UTC.  [default: in a day]",
)
@click.option(
    "--format", "output", type=click.Choice(["table", "json"]), default="table", show_default=True
)
@click.pass_obj
def command(
    target: Target, words: tuple[str, ...], length: str | None, before: str | None, output: str
) -> None:
    """Show a place's carbon intensity in this hour, its newest mix and the day ahead.

    PLACE is a region's code or name, a utility, a state, a city or a ZIP code.
    """
    from gridledger.access.current import current
    from gridledger.outlook import read_outlook, stamped, text, windows
    from gridledger.places import Places

    if before and not length:
        raise click.UsageError("--before needs --for, such as --for 3h.")
    with current(target.db) as connection:
        place = Places.of(connection).choose(" ".join(words))
        outlook = read_outlook(connection, target.db, place)
    window = None if length is None else windows.cleanest(outlook, windows.duration(length), before)
    if output == "json":
        content = outlook.as_dict() | {"cleanest_window": window and stamped(window)}
        click.echo(json.dumps(content, indent=2))
    else:
        click.echo(text.describe(outlook, window))
