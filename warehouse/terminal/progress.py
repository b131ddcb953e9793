"""Progress for long steps, on standard error and only in a terminal."""

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

console = Console(stderr=True)


def progress_bar(is_wanted: bool = True) -> Progress:
    return Progress(
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
        console=console,
        transient=True,
        disable=not (is_wanted and console.is_terminal),
    )
