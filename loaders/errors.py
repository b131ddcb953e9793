"""The error that loaders raise for input that the user can mend."""

from collections.abc import Iterable


class LoadError(Exception):
    """A file or a reply cannot be used. The message names it, the cause and what to do.

    It `is_retryable` if asking again later may succeed, with nothing mended.
    """

    def __init__(self, message: str = "", *, is_retryable: bool = False) -> None:
        super().__init__(message)
        self.is_retryable = is_retryable


class UnknownFormat(LoadError):
    """A file is of no supported format, as opposed to a damaged file of a supported one."""


class NotReports(UnknownFormat):
    """A file looks like reports, but holds something that was worked out from them."""


class BadCell(ValueError):
    """A cell's text cannot be read. Whoever knows the file turns this into a LoadError."""

    def __init__(self, text: str, problem: str) -> None:
        super().__init__(f"{quote(text)} {problem}")
        self.text = text


def quote(value: object) -> str:
    """A value from a file, made short and safe to print."""
    text = repr(value)
    return text if len(text) <= 70 else f"{text[:66]}..."


def some(names: Iterable[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    ordered = sorted(names)
    rest = f" and {len(ordered) - most:,} more" if len(ordered) > most else ""
    return ", ".join(ordered[:most]) + rest
