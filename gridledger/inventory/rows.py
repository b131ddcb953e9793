"""The rows of a sheet, by their headings."""

from dataclasses import dataclass

from loaders.meter.layout.grids import Grid
from loaders.tables.text import key


@dataclass(frozen=True)
class Record:
    """Headings are without case or punctuation, and a column that is absent is empty."""

    row: int
    cells: dict[str, str]
    is_too_long: bool

    def __getitem__(self, heading: str) -> str:
        return self.cells.get(heading, "")


def records_under(grid: Grid, headings: set[str]) -> list[Record]:
    """Below the first row that has these headings."""
    for at, (_, cells) in enumerate(grid.rows[:100]):
        if headings <= set(names := list(map(key, cells))):
            return [
                Record(
                    row,
                    dict.fromkeys(names, "") | dict(zip(names, own, strict=False)),
                    any(own[len(names) :]),
                )
                for row, own in grid.rows[at + 1 :]
            ]
    return []
