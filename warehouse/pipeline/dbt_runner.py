"""Runs the shipped dbt project in this process, writing nothing into the installed files."""

import gc
import hashlib
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from platformdirs import user_cache_path

from gridledger.errors import UserError
from gridledger.paths import DB_VARIABLE, DBT_PROJECT
from warehouse.terminal.progress import console

PARSED_PROJECT = "partial_parse.msgpack"
OBJECTS_PER_COLLECTION = 200_000


@dataclass(frozen=True)
class BuiltModel:
    compiled_sql: str
    computed_hours: int


def run_models(db: Path, *selection: str) -> dict[str, BuiltModel]:
    """`dbt run`, on every model unless some are selected."""
    results = invoke(db, "run", *(f"--select={selector}" for selector in selection)).results
    models = [result for result in results if result.node.resource_type == "model"]
    for result in results:
        # That hook fails when an hour is unsolved, which callers read from the warehouse.
        if result.status == "error" and "fail_on_unsolved_hours" not in result.node.raw_code:
            raise UserError(f"dbt could not build {result.node.name}: {result.message}")
    return {
        result.node.name: BuiltModel(
            result.node.compiled_code, result.adapter_response.get("rows_affected") or 0
        )
        for result in models
    }


def invoke(db: Path, *arguments: str) -> Any:
    """Run one dbt command on the warehouse, and return dbt's results."""
    # dbt makes millions of objects that it keeps. Searching them for garbage took a fifth of a run.
    gc.set_threshold(OBJECTS_PER_COLLECTION)
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    with _scratch_folder() as scratch, _pointed_at(db), console.status("Starting dbt") as status:

        def show_step(event: Any) -> None:
            if event.info.name == "LogStartLine":
                status.update(f"Building {event.data.node_info.node_name}")

        options = {
            "project-dir": DBT_PROJECT,
            "profiles-dir": DBT_PROJECT,
            "target-path": scratch,
            "log-path": scratch,
            "log-level": "none",
            "log-level-file": "none",
        }
        flags = [f"--{name}={value}" for name, value in options.items()]
        try:
            outcome = dbtRunner(callbacks=[show_step]).invoke(
                [*arguments, *flags, "--no-write-json"]
            )
        finally:
            DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    if outcome.exception:
        raise UserError(f"dbt failed: {outcome.exception}") from outcome.exception
    return outcome.result


@contextmanager
def _pointed_at(db: Path) -> Iterator[None]:
    before = os.environ.get(DB_VARIABLE)
    os.environ[DB_VARIABLE] = str(db.resolve())
    try:
        yield
    finally:
        del os.environ[DB_VARIABLE]
        if before is not None:
            os.environ[DB_VARIABLE] = before


@contextmanager
def _scratch_folder() -> Iterator[Path]:
    """A folder for dbt's output. Only the parsed project is kept, which saves seconds."""
    name = hashlib.sha256(bytes(DBT_PROJECT)).hexdigest()[:16]
    cached = user_cache_path("gridledger") / f"{name}.msgpack"
    with TemporaryDirectory(prefix="gridledger-") as folder:
        parsed = Path(folder) / PARSED_PROJECT
        with suppress(OSError):
            shutil.copyfile(cached, parsed)
        yield Path(folder)
        with suppress(OSError):
            cached.parent.mkdir(parents=True, exist_ok=True)
            # Builds of other warehouses may be doing the same.
            draft = cached.with_suffix(f".{os.getpid()}")
            shutil.copyfile(parsed, draft)
            draft.replace(cached)
