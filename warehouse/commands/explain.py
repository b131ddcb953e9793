"""`gridledger explain`"""

import json
import re
from dataclasses import replace
from datetime import datetime

import click

from gridledger.access import hours
from warehouse.cli import Target


def _place_and_hour(words: tuple[str, ...]) -> tuple[str, datetime]:
    """Either may be several words. The hour begins with its date."""
    dates = (at for at, word in enumerate(words) if re.match(r"\d{4}-\d", word))
    split = next(dates, len(words) - 1)
    if split == 0:
        raise click.UsageError("Give a place and then an hour, such as: CISO 2024-07-01T05:00")
    try:
        return " ".join(words[:split]), hours.start(" ".join(words[split:]))
    except ValueError as error:
        raise click.BadParameter(str(error), param_hint="HOUR") from None


@click.command()
@click.argument("words", metavar="PLACE HOUR", nargs=-1, required=True)
@click.option(
    "--format", "output", type=click.Choice(["table", "json"]), default="table", show_default=True
)
@click.pass_obj
def command(target: Target, words: tuple[str, ...], output: str) -> None:
    """Say why a place's carbon intensity was what it was in one hour.

    PLACE is a region's code or name, a utility, a state, a city or a ZIP code. HOUR is the start
    of the hour, such as 2024-07-01T05:00, in UTC unless it has an offset.
    """
    from gridledger.access.current import current
    from gridledger.explanation import read_explanation, summary, text
    from gridledger.places import Places

    name, hour = _place_and_hour(words)
    with current(target.db) as connection:
        place = replace(Places.of(connection), on=hour.date()).choose(name)
        explanation = read_explanation(connection, target.db, place, hour)
    if output == "json":
        click.echo(json.dumps(summary.as_dict(explanation), indent=2))
    else:
        click.echo(text.describe(explanation))
