"""Opens the warehouse for dbt as the command line does, so that a plain `dbt run` agrees."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin

import reconcile.threads
from gridledger import paths
from gridledger.access import resources
from warehouse import store

# More than an hourly refresh writes, so that it rewrites the tables' newest blocks only once.
CHECKPOINT_THRESHOLD = "128MB"
RELEASE = version("gridledger")


@cache
def python_fingerprint() -> str:
    """Changes with the code behind the Python models, so that a new equation re-solves."""
    sources = sorted(Path(reconcile.__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def located(db: Path) -> Path:
    """dbt runs in `dbt_project/`, where a relative path still means what it means one level up."""
    is_in_project = Path("dbt_project.yml").exists()
    if is_in_project and not db.exists() and ".." not in db.parts:
        db = ".." / db
    return db.resolve()


class Plugin(BasePlugin):
    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        [attachment] = [one for one in creds.attach or [] if one.alias == "warehouse"]
        db = located(paths.chosen_db() or Path(attachment.path))
        # Creates or migrates the file, and waits for whoever holds it.
        store.connect(db).close()
        attachment.path = str(db)
        config.update(
            temp_directory=f"{db}.tmp",
            preserve_insertion_order=False,
            checkpoint_threshold=CHECKPOINT_THRESHOLD,
        )

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        resources.configure(conn)
        reconcile.threads.use(resources.threads())

    def configure_cursor(self, cursor: duckdb.DuckDBPyConnection) -> None:
        cursor.execute(
            f"use warehouse; set variable python_fingerprint = '{python_fingerprint()}'; "
            f"set variable release = '{RELEASE}'"
        )
