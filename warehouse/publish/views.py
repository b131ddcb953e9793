"""The small DuckDB file of views over the parts of one version."""

import re
from pathlib import Path

import duckdb

from gridledger.access.published import OWN_VIEWS_FILE, VERSIONS_FOLDER, VIEWS_FILE, Manifest
from gridledger.sql_text import literal, name
from warehouse.publish.catalog import Catalog
from warehouse.store import STORAGE_VERSION

FOLDER_VARIABLE = "published_folder"
# Small blocks keep the file small.
FILE_OPTIONS = f"storage_version '{STORAGE_VERSION}', block_size 16384"

# DuckDB takes a relative path from the working directory, not from the file that names it.
# But it keeps its temporary files beside the file that it opened, which tells where that is now.
OPENED_FROM = (
    rf"^(.*?)[/\\](?:{VERSIONS_FOLDER}[/\\][^/\\]+[/\\])?"
    rf"(?:{re.escape(VIEWS_FILE)}|{re.escape(OWN_VIEWS_FILE)})\.tmp$"
)


def write_views(file: Path, folder: Path, catalog: Catalog, manifest: Manifest) -> None:
    with duckdb.connect() as connection:
        connection.execute(f"attach {literal(file)} as published ({FILE_OPTIONS}); use published")
        connection.execute(";\n".join(statements(folder, catalog, manifest)))
        connection.execute("checkpoint published")


def move_views(file: Path, folder: Path) -> None:
    """Make a copy of the views look in `folder` when they are attached."""
    with duckdb.connect() as connection:
        connection.execute(f"attach {literal(file)} as published; use published")
        connection.execute(f"{_paths_macro(folder)}; checkpoint published")


def _paths_macro(folder: Path) -> str:
    return f"""create or replace macro published_paths(parts) as [coalesce(
        getvariable('{FOLDER_VARIABLE}'),
        nullif(regexp_extract(current_setting('temp_directory'), '{OPENED_FROM}', 1), ''),
        {literal(folder)}
    ) || '/' || part for part in parts]"""


def statements(folder: Path, catalog: Catalog, manifest: Manifest) -> list[str]:
    found = [
        "begin",
        # DuckDB 2 stores `if` as a call to a function that earlier versions do not have.
        'create macro "if"(test, yes, no) as case when test then yes else no end',
        _paths_macro(folder),
    ]
    for mart, form in catalog.forms.items():
        relation = catalog.mart(mart)
        if form == "view":
            found.append(str(relation.sql).rstrip("; \n"))
        else:
            parts = ", ".join(literal(part["path"]) for part in manifest["tables"][mart])
            found.append(
                f"create view {name(mart)} as "
                f"from read_parquet(published_paths([{parts}]), hive_partitioning = false)"
            )
        if relation.comment:
            found.append(f"comment on view {name(mart)} is {literal(relation.comment)}")
    return [*found, "commit"]
