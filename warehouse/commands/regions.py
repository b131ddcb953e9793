"""`gridledger regions`"""

import click

from warehouse.cli import Target
from warehouse.terminal.display import format_option, print_rows

MOST_SHOWN = 30


@click.command()
@click.argument("words", metavar="[TEXT]", nargs=-1)
@format_option
@click.pass_obj
def command(target: Target, words: tuple[str, ...], output: str) -> None:
    """List the regions, or find yours by a name, a utility, a city or a ZIP code."""
    from gridledger.access import database
    from gridledger.access.current import current
    from gridledger.places import Places, gazetteer

    places = Places(gazetteer.shipped_names())
    if target.snapshot or database.exists(target.db):
        with current(target.db) as connection:
            own = Places.of(connection)
        places = own if own.names else places
    if not (text := " ".join(words).strip()):
        print_rows(["region", "name"], sorted(places.names.items()), output)
        return
    found = places.search(text)
    if not found:
        # This raises the cause, with the nearest spellings.
        places.find(text)
    shown = found[:MOST_SHOWN] if output == "table" else found
    rows = [(one.region, places.names[one.region], one.label, one.kind) for one in shown]
    print_rows(["region", "name", "place", "kind"], rows, output)
    if len(shown) < len(found):
        click.echo(f"{len(found) - len(shown):,} more fit. Give more words.", err=True)
