"""Writing an export: to a file that is whole or absent, or to standard output."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from duckdb import DuckDBPyConnection

from gridledger import paths, spreadsheet
from gridledger.access import database
from gridledger.access.lag import is_behind
from gridledger.access.published import open_published, read_manifest
from gridledger.access.selection import Selection, selected_rows, tables
from gridledger.errors import UserError
from gridledger.export import emptiness, wide
from gridledger.sql_text import literal, name
from loaders import atomic

WIDE_STAMP = "%Y-%m-%dT%H"


def export(db: Path, table: str, selection: Selection, output: Path | None, format: str) -> int:
    """Gives the number of rows written."""
    table = table.removeprefix("main.")
    if output and output.resolve() == db.resolve():
        raise UserError(f"{output} is the warehouse itself. Choose another --output.")
    with _source(db, table) as (connection, is_simulated), connection.cursor() as writer:
        known = tables(connection)
        if "hourly_carbon" in known:
            known |= wide.SERIES.keys()
        if table not in known:
            choices = ", ".join(sorted(one for one in known if "." not in one))
            advice = "" if "hourly_carbon" in known else " `gridledger build` makes the others."
            raise UserError(f"There is no table {table!r}. Choose from: {choices}.{advice}")
        selection = selection.with_codes(connection)
        options = f"format {format}"
        if table in wide.SERIES:
            writer.register("wide_rows", wide.wide_rows(connection, table, selection))
            query = "from wide_rows"
            options += f", timestampformat '{WIDE_STAMP}'" if format == "csv" else ""
        else:
            query = f"{selected_rows(connection, table, selection)} order by all"
        columns = _columns(writer, query, format, is_simulated)
        with _destination(output) as draft:
            [(rows,)] = writer.execute(
                f"copy (select {columns} from ({query})) to {literal(draft)} ({options})"
            ).fetchall()
        if not rows and (reason := emptiness.reason(connection, table, selection)):
            print(reason, file=sys.stderr)
    return int(rows)


@contextmanager
def _source(db: Path, table: str) -> Iterator[tuple[DuckDBPyConnection, bool]]:
    """The published copy where it will do, so that a long export does not hold up a refresh."""
    folder = paths.published_folder(db)
    manifest = read_manifest(folder)
    if manifest and (
        paths.is_snapshot(db) or table in {*manifest["tables"], *manifest["views"], *wide.SERIES}
    ):
        try:
            connection = database.connect(db, wait_seconds=0) if is_behind(db) else None
        except database.Busy:
            print(f"{db} is in use, so this is from the published copy.", file=sys.stderr)
            connection = None
        if connection is None:
            with open_published(folder) as published:
                yield published, manifest["is_simulated"]
            return
    else:
        connection = database.connect(db)
    with connection:
        yield connection, bool(connection.execute("from raw.loads where is_simulated").fetchall())


def _columns(connection: DuckDBPyConnection, query: str, format: str, is_simulated: bool) -> str:
    types = {row[0]: row[1] for row in connection.execute(f"describe {query}").fetchall()}
    columns = []
    for column, kind in types.items():
        value, heading = name(column), column
        if format == "csv":
            heading = str(spreadsheet.as_text(column))
            if kind == "VARCHAR" or kind.startswith("ENUM"):
                value = spreadsheet.as_text_sql(f"{value}::varchar")
        columns.append(f"{value} as {name(heading)}")
    if is_simulated and "is_simulated" not in types:
        columns.append("true as is_simulated")
    return ", ".join(columns)


@contextmanager
def _destination(output: Path | None) -> Iterator[Path]:
    if output and (output.is_file() or not output.exists()):
        output.resolve().parent.mkdir(parents=True, exist_ok=True)
        with atomic.replacing(output.resolve()) as draft:
            yield draft
        return
    # A pipe or a device is written to, never replaced.
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "export"
        yield draft
        stream = output.open("wb") if output else nullcontext(sys.stdout.buffer)
        with draft.open("rb") as finished, stream as target:
            shutil.copyfileobj(finished, target)
