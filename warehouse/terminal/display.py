"""Rows as a plain table for the terminal. Nothing is cut off, and no text is read as markup."""

import json
import sys
from collections.abc import Sequence
from decimal import Decimal

import click

from gridledger import spreadsheet

format_option = click.option(
    "--format",
    "output",
    type=click.Choice(["table", "csv", "json"]),
    default="table",
    show_default=True,
)


def print_rows(columns: Sequence[str], rows: Sequence[Sequence[object]], output: str) -> None:
    """In the form that `format_option` names."""
    if output == "json":
        click.echo(json.dumps([dict(zip(columns, row, strict=True)) for row in rows], indent=1))
    elif output == "csv":
        spreadsheet.write_csv(sys.stdout, columns, rows)
    else:
        print_table(columns, rows)


def print_table(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    cells = [list(columns), *([_text(cell) for cell in row] for row in rows)]
    widths = [max(len(line[index]) for line in cells) for index in range(len(columns))]
    is_number = [
        any(isinstance(row[index], int | float | Decimal) for row in rows)
        for index in range(len(columns))
    ]
    cells.insert(1, ["-" * width for width in widths])
    for line in cells:
        padded = (
            text.rjust(width) if right else text.ljust(width)
            for text, width, right in zip(line, widths, is_number, strict=True)
        )
        click.echo("  ".join(padded).rstrip())


def _text(cell: object) -> str:
    if cell is None:
        return "NULL"
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return f"{cell:.3f}" if abs(cell) >= 0.1 or cell == 0 else f"{cell:.3g}"
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in str(cell))
