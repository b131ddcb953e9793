"""A delimited table: its header, its rows, and where in it a fault lies."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from itertools import islice
from pathlib import Path

from loaders import limits
from loaders.errors import BadCell, LoadError, quote
from loaders.tables import text
from loaders.tables.numbers import parse_numbers
from loaders.tables.times import Order, parse_times

# What a line can hold and still be empty, a pasted code fence included.
FILLER = " \t\0\x1a\xa0`"
Row = tuple[int, list[str]]


@dataclass
class Table:
    """A header, and a file of the rows below it: UTF-8 text, or Parquet if it has no delimiter."""

    name: str
    header: list[str]
    body: Path
    delimiter: str = ""
    header_line: int = 0
    ends_with_newline: bool = True
    # A quotation mark that is left open or follows a space needs the careful reader.
    has_odd_quotes: bool = False
    notes: list[str] = field(default_factory=list)
    # The cells of the row above the header, if there is one.
    titles: list[str] = field(default_factory=list)

    def find(self, *names: str) -> int | None:
        """The position of the column that has one of these names."""
        wanted = {text.key(name) for name in names}
        found = [at for at, name in enumerate(self.header) if text.key(name) in wanted]
        if len(found) > 1:
            raise LoadError(f"{self.name} has {len(found)} columns for {names[0]}. Keep one.")
        return found[0] if found else None

    def require(self, *names: str) -> int:
        if (position := self.find(*names)) is None:
            raise LoadError(f"{self.name} has no column {quote(names[0])}. Is its name misspelt?")
        return position

    def records(self, *, by_hand: bool = False) -> Iterator[Row]:
        """Line number and cells of each row that is not empty.

        A file written `by_hand` may have comment lines, and leave out cells at the end of a row.
        """
        width, line = len(self.header), self.header_line + 1
        named = max(at for at, name in enumerate(self.header, 1) if name)
        with self.body.open(encoding="utf-8", newline="") as file:
            reader = csv.reader(file, delimiter=self.delimiter, skipinitialspace=True, strict=True)
            try:
                for cells in reader:
                    if "".join(cells).strip(FILLER) and not (by_hand and cells[0].startswith("#")):
                        if (len(cells) < named and not by_hand) or "".join(cells[width:]).strip():
                            raise self._ragged(line, len(cells), named)
                        yield line, (cells + [""] * (width - len(cells)))[:width]
                    line = self.header_line + reader.line_num + 1
            except csv.Error as error:
                raise self.error(
                    line, f"a quotation mark is misplaced, or the file is truncated ({error})"
                ) from None

    def rows(self, *, by_hand: bool = False) -> list[Row]:
        """All records, for the formats that are small enough to hold."""
        if not self.delimiter:
            raise LoadError(f"{self.name}: a file of this kind must be CSV, not Parquet.")
        rows = list(islice(self.records(by_hand=by_hand), limits.SMALL_TABLE_ROWS + 1))
        if len(rows) > limits.SMALL_TABLE_ROWS:
            raise LoadError(
                f"{self.name} has more than the limit of {limits.SMALL_TABLE_ROWS:,} rows."
            )
        return rows

    def numbers(
        self, rows: list[Row], columns: Sequence[int], *, grouped: bool = True
    ) -> dict[str, float | None]:
        """The value of each text. Unless `grouped`, they are too small to have thousands."""
        with self.locating(columns):
            texts = (cells[at] for _, cells in rows for at in columns)
            return parse_numbers(texts, self.delimiter, self.notes, grouped=grouped)

    def times(self, rows: list[Row], columns: Sequence[int]) -> dict[str, datetime]:
        """The time of each text in these columns, but for empty ones."""
        with self.locating(columns):
            texts = (cells[at] for _, cells in rows for at in columns if text.plain(cells[at]))
            return parse_times(texts, self.notes, Order())

    def note_open_end(self) -> None:
        """Some editors save files so, and a cut inside the last number leaves no other sign."""
        if not self.ends_with_newline:
            self.notes.append(
                "The last line has no line end. Check that the file is not cut short."
            )

    def error(self, line: int, problem: object) -> LoadError:
        return LoadError(f"{self.name}, line {line}: {_sentence(problem)}")

    def error_where(self, texts: dict[int | None, str], problem: object) -> LoadError:
        """An error that names the first line with these texts in these columns."""
        wanted = [(at, text.strip()) for at, text in texts.items() if at is not None]
        for line, cells in self.records() if self.delimiter else ():
            if all(cells[at].strip() == text for at, text in wanted):
                return self.error(line, problem)
        return LoadError(f"{self.name}: {_sentence(problem)}")

    @contextmanager
    def locating(self, columns: Sequence[int]) -> Iterator[None]:
        """Say where a cell that cannot be read is."""
        try:
            yield
        except BadCell as error:
            for line, cells in self.records(by_hand=True) if self.delimiter else ():
                for at in columns:
                    if cells[at].strip() == error.text.strip():
                        raise self.error(line, f"in {quote(self.header[at])}, {error}") from None
            raise LoadError(f"{self.name}: {_sentence(error)}") from None

    def _ragged(self, line: int, count: int, named: int) -> LoadError:
        cause = (
            "The file is truncated, or the row is incomplete"
            if count < named
            else f"Put quotation marks around any value that holds {quote(self.delimiter)}"
        )
        return self.error(line, f"the header has {named} cells, and this row has {count}. {cause}")


def _sentence(problem: object) -> str:
    return f"{problem}{'' if str(problem).endswith(('.', '?')) else '.'}"
