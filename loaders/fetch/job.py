"""One run of fetching: what it landed, what failed, and its progress."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from duckdb import DuckDBPyConnection
from rich.console import Console
from rich.markup import escape
from rich.progress import Progress

from loaders.errors import LoadError
from loaders.fetch.http import Refused
from loaders.landing import Landed


@dataclass
class Job:
    """`say` shows a line to the user. It `is_retryable` while each of its problems is."""

    connection: DuckDBPyConnection
    say: Callable[[str], None]
    landed: list[Landed] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    is_retryable: bool = True

    def fail(self, problem: str, *, is_retryable: bool) -> None:
        self.problems.append(problem)
        self.is_retryable &= is_retryable

    def add(self, landed: Landed) -> None:
        self.landed.append(landed)
        self.say(f"{landed.source}: {landed.held or '0 values'}, {landed.changes}")
        for note in dict.fromkeys(landed.notes):
            if not note.startswith("These columns"):
                self.say(f"  {note}")

    @contextmanager
    def service(self) -> Iterator[None]:
        """Around all requests to one service. If it refuses, the other services are still asked."""
        try:
            yield
        except Refused as error:
            self.fail(str(error), is_retryable=error.is_retryable)

    @contextmanager
    def feed(self) -> Iterator[None]:
        """Around windows that must land in order. A failure skips the rest, to leave no hole."""
        try:
            yield
        except Refused:
            raise
        except LoadError as error:
            self.fail(str(error), is_retryable=error.is_retryable)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None]]:
    """Yields a function of the amount done and the total, which is 0 if unknown."""
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(escape(title), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total or None)
