"""Opens the warehouse for dbt as the command line does, so that a plain `dbt run` agrees."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
from dbt import compilation
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.contracts.graph.nodes import InjectedCTE

import reconcile
from gridledger import paths
from gridledger.access import database
from warehouse import store


@cache
def python_fingerprint() -> str:
    """Changes with the code behind the Python models, so that a new equation re-solves."""
    sources = [
        *Path(reconcile.__file__).parent.glob("*.py"),
        Path(__file__).parent / "dbt_steps.py",
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()


def prepend_ctes(sql: str, ctes: list[InjectedCTE]) -> str:
    """dbt parses each model in Python to find its `with`, which takes two seconds in all."""
    if not ctes:
        return sql
    return f"with{', '.join(cte.sql for cte in ctes)}\nselect * from (\n{sql}\n)"


def located(db: Path) -> Path:
    """dbt runs in `dbt_project/`, where a relative path still means what it means one level up."""
    is_in_project = Path("dbt_project.yml").exists()
    if is_in_project and not db.exists() and ".." not in db.parts:
        db = ".." / db
    return db.resolve()


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        compilation.inject_ctes_into_sql = prepend_ctes

    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        [attachment] = creds.attach or []
        db = located(paths.chosen_db() or Path(attachment.path))
        # Creates or migrates the file, and waits for whoever holds it.
        store.connect(db).close()
        attachment.path = str(db)
        config.update(
            memory_limit=database.MEMORY_LIMIT,
            temp_directory=f"{db}.tmp",
            preserve_insertion_order=False,
        )

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        conn.execute("set global timezone = 'UTC'")

    def configure_cursor(self, cursor: duckdb.DuckDBPyConnection) -> None:
        cursor.execute(f"use warehouse; set variable python_fingerprint = '{python_fingerprint()}'")
