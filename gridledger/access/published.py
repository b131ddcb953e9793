"""Reading the published copy, and the names of the files in it.

manifest.json, views.duckdb   the current version; each is replaced in one step
parts/                        Parquet files, which never change once written
TABLE/YYYY-MM.parquet         links to the current parts, for tools that read a folder
versions/N/                   the manifest and views of each version that may have readers
"""

import json
from pathlib import Path
from typing import Any

import duckdb

from gridledger.access import resources
from gridledger.errors import UserError

FORMAT_VERSION = 1
MANIFEST_FILE = "manifest.json"
VIEWS_FILE = "views.duckdb"
# Our own readers have a copy of the views, as a shell that opens a file for writing locks it.
OWN_VIEWS_FILE = "own_views.duckdb"
PARTS_FOLDER = "parts"
VERSIONS_FOLDER = "versions"

Manifest = dict[str, Any]


def read_manifest(folder: Path) -> Manifest | None:
    """None if nothing is published there. Equal manifests mean the same version."""
    try:
        manifest = json.loads((folder / MANIFEST_FILE).read_bytes())
        version = int(manifest["format_version"])
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError):
        return None
    if version > FORMAT_VERSION:
        raise UserError(
            f"{folder} has format version {version}, newer than this gridledger's "
            f"{FORMAT_VERSION}. Upgrade gridledger to open it."
        )
    return manifest


def version_folder(folder: Path, manifest: Manifest) -> Path:
    return folder / VERSIONS_FOLDER / manifest["version"]


def open_published(folder: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection to the current version, whose files stay while it is open."""
    manifest = read_manifest(folder)
    if manifest is None:
        raise UserError(f"Nothing is published at {folder}. Run `gridledger publish`.")
    views = version_folder(folder.resolve(), manifest) / OWN_VIEWS_FILE
    connection = duckdb.connect(views, read_only=True)
    resources.configure(connection)
    # Global, or the cursors would go without it.
    connection.execute("set global parquet_metadata_cache = true")
    return connection
