"""`gridledger sql`: run a query."""

import json
import math
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from decimal import Decimal
from pathlib import Path

import click
import duckdb

from gridledger import spreadsheet
from gridledger.access import database
from gridledger.access.published import VIEWS_FILE, open_published, read_manifest
from gridledger.errors import UserError
from warehouse import store
from warehouse.cli import Target
from warehouse.store import runs
from warehouse.terminal.display import format_option, print_table

READING_STATEMENTS = (
    duckdb.StatementType.SELECT,
    duckdb.StatementType.EXPLAIN,
    duckdb.StatementType.SET,
)
BROKEN_RULE = re.compile(r'on table "?overrides\b.*\(Error: (.*)\)$', re.DOTALL)
TABLE_ROWS = 10_000
ROWS_PER_FETCH = 10_000


@click.command()
@click.argument("query")
@format_option
@click.pass_obj
def command(target: Target, query: str, output: str) -> None:
    """Run a query, or a statement such as an insert into overrides.

    For a query, --db may also name the published copy's views.duckdb.
    """
    try:
        statements = duckdb.extract_statements(query)
        if not statements:
            raise UserError('The query is empty. Try: gridledger sql "show tables"')
        with ExitStack() as stack:
            if all(statement.type in READING_STATEMENTS for statement in statements):
                connection = stack.enter_context(_reader(target.db))
            elif target.snapshot:
                raise UserError(f"{target.snapshot} is a snapshot, which can only be read.")
            elif _is_published_copy(target.db):
                raise UserError(
                    f"{target.db} is the published copy, which can only be read. "
                    "To change something, name the warehouse with --db."
                )
            else:
                stack.enter_context(runs.run(target.db, "sql"))
                connection = stack.enter_context(store.writing(target.db))
            _print(connection.execute(query), output)
    except duckdb.Error as error:
        if rule := BROKEN_RULE.search(str(error)):
            raise UserError(
                f"The override was refused. {rule[1]} The rules are in docs/overrides.md."
            ) from error
        is_unbuilt = isinstance(error, duckdb.CatalogException) and not _is_built(target)
        hint = "\nThis warehouse is not built yet: run `gridledger build`." if is_unbuilt else ""
        raise UserError(f"{error}{hint}") from error


def _is_published_copy(db: Path) -> bool:
    return db.name == VIEWS_FILE and read_manifest(db.parent) is not None


def _reader(db: Path) -> duckdb.DuckDBPyConnection:
    if _is_published_copy(db):
        return open_published(db.parent)
    return database.connect(db)


def _is_built(target: Target) -> bool:
    with _reader(target.db) as connection:
        return bool(
            connection.execute("from duckdb_views() where view_name = 'hourly_carbon'").fetchall()
        )


def _print(result: duckdb.DuckDBPyConnection, output: str) -> None:
    columns = [column[0] for column in result.description or []]
    if output == "csv":
        spreadsheet.write_csv(sys.stdout, columns, _rows(result))
    elif output == "json":
        sys.stdout.write("[")
        for number, row in enumerate(_rows(result)):
            record = dict(zip(columns, map(_for_json, row), strict=True))
            sys.stdout.write(("," if number else "") + "\n" + json.dumps(record, default=str))
        sys.stdout.write("\n]\n")
    else:
        rows = result.fetchmany(TABLE_ROWS + 1)
        print_table(columns, rows[:TABLE_ROWS])
        if len(rows) > TABLE_ROWS:
            click.echo(
                f"These are the first {TABLE_ROWS:,} rows. --format csv gives all.", err=True
            )


def _rows(result: duckdb.DuckDBPyConnection) -> Iterator[Sequence[object]]:
    while rows := result.fetchmany(ROWS_PER_FETCH):
        yield from rows


def _for_json(cell: object) -> object:
    if isinstance(cell, Decimal):
        return float(cell)
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell
