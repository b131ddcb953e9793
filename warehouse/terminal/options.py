"""Dates and times on the command line."""

from collections.abc import Callable
from datetime import datetime

import click

from gridledger.access import hours


class Hour(click.ParamType):
    name = "time"

    def __init__(self, parse: Callable[[object], datetime]) -> None:
        self._parse = parse

    def convert(
        self, value: object, param: click.Parameter | None, ctx: click.Context | None
    ) -> datetime:
        try:
            return self._parse(value)
        except ValueError as error:
            self.fail(str(error))


START = Hour(hours.start)
END = Hour(hours.end)
END_HELP = hours.END_HELP


def check_order(start: datetime | None, end: datetime | None) -> None:
    if start and end and end <= start:
        raise click.BadParameter("it must be after --start.", param_hint="--end")
