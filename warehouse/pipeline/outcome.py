"""What a build or a refresh did, for a scheduler to read."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import asdict, dataclass
from pathlib import Path

import click

from gridledger.access.database import Busy
from gridledger.errors import RetryableError

format_option = click.option(
    "--format",
    "output",
    type=click.Choice(["table", "json"]),
    default="table",
    show_default=True,
    help="With json, standard output has one object and nothing else, also after a failure.",
)


@dataclass
class Outcome:
    """Filled in as the run goes. None is for a step that it did not reach, or does not have."""

    added_values: int | None = None
    revised_values: int | None = None
    solved_hours: int | None = None
    failed_hours: int | None = None
    published_months: list[str] | None = None


@contextmanager
def reporting(command: str, db: Path, output: str) -> Iterator[Outcome]:
    """For JSON, whatever the run prints goes to standard error. A failure is raised as ever."""
    outcome = Outcome()
    if output != "json":
        yield outcome
        return
    failure: BaseException | None = None
    try:
        with redirect_stdout(sys.stderr):
            yield outcome
    except BaseException as error:
        failure = error
        raise
    finally:
        head = {
            "command": command,
            "warehouse": str(db),
            "outcome": "ok" if failure is None else "failed",
            "error": None if failure is None else str(failure) or type(failure).__name__,
            "is_retryable": is_retryable(failure),
        }
        click.echo(json.dumps(head | asdict(outcome), indent=2))


def is_retryable(error: BaseException | None) -> bool:
    """Whether the same command may succeed later, with nothing mended. dbt wraps our errors."""
    if error is None:
        return False
    return isinstance(error, Busy | RetryableError) or is_retryable(
        error.__cause__ or error.__context__
    )
