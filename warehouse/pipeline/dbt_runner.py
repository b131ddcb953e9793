"""Runs the dbt project in this process, writing nothing into the installed files."""

import gc
import hashlib
import importlib
import os
import shutil
import threading
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from platformdirs import user_cache_path
from rich.markup import escape
from rich.status import Status

from gridledger.access import resources
from gridledger.errors import UserError
from gridledger.paths import DB_VARIABLE, DBT_PROJECT
from reconcile.imports import import_solvers
from warehouse import OBJECTS_PER_COLLECTION
from warehouse.terminal.progress import console

PARSED_PROJECT = "partial_parse.msgpack"
SLOW_IMPORTS = ("dbt.cli.main", "dbt.task.build", "dbt.adapters.duckdb", "pandas")
# While DuckDB computes one model, dbt renders the next.
MOST_MODELS_AT_ONCE = 3

# The start hook loads the ledger's own seeds, in a fraction of the time.
SEEDS_AND_MODELS = (
    "--resource-type=seed",
    "--resource-type=model",
    "--exclude=tag:ledger,resource_type:seed",
)

_warm_ups: list[Future[Any]] = []


@dataclass(frozen=True)
class BuiltModel:
    """`node` is the model in dbt's manifest, compiled. `error` is that of a user's model."""

    node: Any
    is_ledger: bool
    computed_hours: int
    error: str | None


@contextmanager
def warming_up(db: Path) -> Iterator[None]:
    """Around a wait that ends in a build: imports what that needs, and parses the project."""
    is_over = threading.Event()

    def warm_up() -> Any:
        for module in SLOW_IMPORTS:
            importlib.import_module(module)
        import_solvers()
        with _scratch_folder() as scratch:
            return None if is_over.is_set() else _invoke(db, scratch, "parse")

    with ThreadPoolExecutor(1) as pool:
        _warm_ups.append(pool.submit(warm_up))
        try:
            yield
        finally:
            is_over.set()
            _warm_ups.clear()


def run_models(db: Path, *selection: str, keeps_views: bool = False) -> dict[str, BuiltModel]:
    """Every seed and model, unless some are selected. They come in the order in which they ran."""
    selectors = ["--selector=stored"] if keeps_views else [f"--select={one}" for one in selection]
    built = {}
    with _scratch_folder() as scratch, console.status("Starting dbt") as status:
        manifest = _warm_ups.pop().result() if _warm_ups else None
        if manifest is None and not keeps_views:
            manifest = _invoke(db, scratch, "parse")
        if manifest and _has_own_nodes(manifest):
            command = ["build", *SEEDS_AND_MODELS, *selectors]
        else:
            threads = MOST_MODELS_AT_ONCE if resources.threads() > 1 else 1
            command = ["run", f"--threads={threads}", *selectors]
        for result in _invoke(db, scratch, *command, manifest=manifest, status=status).results:
            node, error = result.node, result.message if result.status == "error" else None
            is_hook = node.resource_type == "operation"
            # That hook fails when an hour is unsolved, which callers read from the warehouse.
            is_ours = "ledger" in node.tags or (is_hook and "unsolved_hours" not in node.raw_code)
            if error and is_ours:
                raise UserError(f"dbt could not build {node.name}: {error}")
            if not is_hook:
                hours = result.adapter_response.get("rows_affected") or 0
                built[node.name] = BuiltModel(node, "ledger" in node.tags, hours, error)
    return built


def invoke(db: Path, *arguments: str) -> Any:
    """Run one dbt command on the warehouse, and return dbt's results."""
    with _scratch_folder() as scratch:
        return _invoke(db, scratch, *arguments)


def _has_own_nodes(manifest: Any) -> bool:
    """A user's models run as their profile says, since their hooks may get in each other's way."""
    return any(
        node.resource_type in ("model", "seed") and "ledger" not in node.tags
        for node in manifest.nodes.values()
    )


def _invoke(
    db: Path, scratch: Path, *arguments: str, manifest: Any = None, status: Status | None = None
) -> Any:
    """`manifest` is the project, if it is parsed already. `status` shows the model that runs."""
    gc.set_threshold(OBJECTS_PER_COLLECTION)
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    def show_step(event: Any) -> None:
        if status and event.info.name == "LogStartLine":
            status.update(f"Building {event.data.node_info.node_name}")
        elif status and event.info.name == "JinjaLogInfo":
            status.update(f"Building {escape(event.data.msg)}")

    options = {
        "project-dir": DBT_PROJECT,
        "profiles-dir": DBT_PROJECT,
        "target-path": scratch,
        "log-path": scratch,
        "log-level": "none",
        "log-level-file": "none",
    }
    flags = [f"--{name}={value}" for name, value in options.items()]
    with _pointed_at(db):
        try:
            runner = dbtRunner(manifest, callbacks=[show_step])
            outcome = runner.invoke([*arguments, *flags, "--no-write-json"])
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
