"""What a build may skip, from a record of the last one that went well.

Both shortcuts need the same code as then, and a project with no model of the user's, which could
read anything. If the warehouse's file is untouched too, dbt need not start. If only its views and
settings are, dbt need not make the views again. That holds after a run that failed, too.
"""

import hashlib
import json
from contextlib import suppress
from functools import cached_property
from importlib.metadata import version
from pathlib import Path

from gridledger import paths
from gridledger.access import database, lag
from loaders import atomic
from warehouse.pipeline.outside_inputs import has_outside_input

PACKAGES = ("gridledger", "dbt-core", "dbt-duckdb", "duckdb")
SOLVER = paths.SHIPPED_PROJECT.parent / "reconcile"
OUTPUT_FOLDERS = ("target", "logs", "data", "__pycache__")
# DuckDB counts its checkpoints here, which tells a write that a coarse clock would hide.
HEADER_BYTES = 3 * 4096
# A view's comment has the digest of its code, or its description. Its SQL comes back with some
# lists in any order.
DEFINITIONS = r"""
    select schema_name, view_name, comment, list_sort(regexp_extract_all(sql, '\w+|\S')) as words
    from duckdb_views() where not internal
    union all by name
    select key as view_name, value as comment from meta.settings
    order by all
"""


class LastBuild:
    def __init__(self, db: Path) -> None:
        self._db, self._file = db, Path(f"{db.resolve()}.built.json")
        self._code = _code()
        self._record: dict[str, str] = {}
        with suppress(OSError, ValueError, TypeError):
            record = dict(json.loads(self._file.read_bytes()))
            self._record = record if self._code and record.get("code") == self._code else {}

    @property
    def is_current(self) -> bool:
        return "file" in self._record and self._record["file"] == self._file_state()

    @cached_property
    def has_current_views(self) -> bool:
        return "views" in self._record and self._record["views"] == self._views()

    def remember(self, *, kept_views: bool = False) -> None:
        views = self._record["views"] if kept_views else self._views()
        record = {"code": self._code, "views": views, "file": self._file_state()}
        atomic.write_text(self._file, json.dumps(record))

    def _file_state(self) -> str:
        with suppress(FileNotFoundError), self._db.open("rb") as file:
            return _digest(lag.file_state(self._db), file.read(HEADER_BYTES))
        return ""

    def _views(self) -> str:
        with database.reading(self._db) as connection:
            return _digest(connection.execute(DEFINITIONS).fetchall())


def _code() -> str | None:
    """None if the project allows no shortcut."""
    project = paths.DBT_PROJECT
    parts = [one for one in project.iterdir() if one.name not in OUTPUT_FOLDERS]
    files = [file for one in parts for file in (one, *one.rglob("*")) if file.is_file()]
    contents = {
        file: file.read_bytes()
        for file in sorted([*files, *SOLVER.glob("*.py")])
        if not (file.name.startswith(".") or file.suffix == ".pyc")
    }
    for file, content in contents.items():
        is_model = file.is_relative_to(project / "models")
        if file.suffix == ".sql" and has_outside_input(content, is_model=is_model):
            return None
    if project / "selectors.yml" not in contents:
        return None
    return _digest(contents, [version(name) for name in PACKAGES])


def _digest(*things: object) -> str:
    return hashlib.sha256(repr(things).encode()).hexdigest()
