"""Dates and times on the command line."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path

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


def check_target(target: Path | None, option: str, inputs: list[Path]) -> None:
    """That a file can be written there, and is none of the command's inputs."""
    if target and target.exists() and any(one.exists() and target.samefile(one) for one in inputs):
        raise click.BadParameter("that is the input file itself.", param_hint=option)
    if target and not target.parent.is_dir():
        raise click.BadParameter(f"there is no folder {target.parent}.", param_hint=option)
