"""Finding a table's header below any title, and setting its rows aside."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from loaders import limits
from loaders.errors import LoadError, UnknownFormat, quote
from loaders.tables import text
from loaders.tables.sources import Source
from loaders.tables.table import Table

DELIMITERS = ",;\t|"
# Given a row and the few below it, says whether that row is the header.
IsHeader = Callable[[list[str], list[list[str]]], bool]


def split_table(
    source: Source,
    name: str,
    chunks: Iterable[str],
    is_header: IsHeader,
    expected: str,
    notes: list[str],
) -> Table:
    """Find the header among the first lines, and save the rest. `expected` describes it."""
    chunks = _with_short_lines(name, chunks)
    lines = re.findall(r"[^\n]*\n|[^\n]+", "".join(islice(chunks, 2)))
    if not (found := _find_header(lines[: limits.TITLE_LINES + 20], is_header)):
        first = next((line.strip() for line in lines if line.strip()), None)
        cause = f"is not {expected}. It starts with {quote(first)}" if first else "is empty"
        raise UnknownFormat(f"{name} {cause}.")
    header, delimiter, header_line = found
    if not lines[header_line - 1].endswith("\n"):
        raise LoadError(f"{name} ends within its header line, so it is truncated.")
    if len(header) > limits.COLUMNS:
        raise LoadError(f"{name} has more than the limit of {limits.COLUMNS:,} columns.")
    body, last, quotes, is_spaced = source.unpacking.scratch_file(), "", 0, False
    with body.open("w", encoding="utf-8", newline="") as file:
        for chunk in chain(["".join(lines[header_line:])], chunks):
            file.write(chunk)
            if '"' in chunk:
                quotes += chunk.count('"')
                is_spaced = is_spaced or f'{delimiter} "' in chunk
            last = chunk or last
    has_odd_quotes = is_spaced or quotes % 2 == 1
    is_ended, titles = last[-1:] in "\n", _titles(lines[:header_line], delimiter)
    return Table(
        name, header, body, delimiter, header_line, is_ended, has_odd_quotes, notes, titles
    )


def _titles(lines: list[str], delimiter: str) -> list[str]:
    """`lines` end with the header."""
    try:
        rows = [cells for cells in csv.reader(lines, delimiter=delimiter) if any(cells)]
    except csv.Error:
        return []
    return rows[-2] if len(rows) > 1 else []


def _find_header(lines: list[str], is_header: IsHeader) -> tuple[list[str], str, int] | None:
    """The header's cells, its delimiter and the number of its last line."""
    for start, line in enumerate(lines[: limits.TITLE_LINES + 1]):
        for delimiter in sorted(filter(line.count, DELIMITERS), key=line.count, reverse=True):
            reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
            try:
                header, end = [text.plain(cell) for cell in next(reader)], start + reader.line_num
                below = list(islice((cells for cells in reader if "".join(cells).strip()), 5))
            except csv.Error:
                continue
            if is_header(header, below):
                return header, delimiter, end
    return None


def _with_short_lines(name: str, chunks: Iterable[str]) -> Iterator[str]:
    """No chunk is longer than the limit, so only a line that spans chunks can be."""
    length = 0
    for chunk in chunks:
        end = chunk.find("\n")
        if length + (len(chunk) if end < 0 else end) > limits.LINE_BYTES:
            raise LoadError(
                f"{name} has a line longer than the limit of {limits.size(limits.LINE_BYTES)}, "
                "so it is not a table of a supported format."
            )
        length = length + len(chunk) if end < 0 else len(chunk) - chunk.rfind("\n") - 1
        yield chunk
