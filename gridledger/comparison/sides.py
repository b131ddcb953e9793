"""The two states that are compared, and their files as tables of one connection."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from gridledger import paths
from gridledger.access.citation import data_version
from gridledger.access.provenance import BUILT_SETTINGS, build_due
from gridledger.access.published import Manifest, read_manifest
from gridledger.sql_text import literal

Row = dict[str, Any]


@dataclass(frozen=True)
class State:
    """`snapshot` is None for the published copy. `code` is None if no build recorded it."""

    snapshot: str | None
    data_version: str
    code: dict[str, str] | None
    is_simulated: bool
    first_hour_utc: str | None
    last_hour_utc: str | None
    build_due: str | None


@dataclass(frozen=True)
class Side:
    folder: Path
    manifest: Manifest
    state: State
    settings: dict[str, str]

    @classmethod
    def of(cls, folder: Path, connection: DuckDBPyConnection) -> "Side":
        manifest = read_manifest(folder) or {}
        state = State(
            folder.name if paths.is_snapshot(folder) else None,
            data_version(manifest),
            manifest.get("code"),
            manifest["is_simulated"],
            manifest["first_hour_utc"],
            manifest["last_hour_utc"],
            build_due(connection),
        )
        settings = dict(connection.execute(f"from {BUILT_SETTINGS}").fetchall())
        return cls(folder, manifest, state, settings)

    def parts(self, mart: str) -> dict[str | None, Row]:
        return {part["month"]: part for part in self.manifest["tables"].get(mart, ())}

    def rows(self, mart: str, month: str | None = None) -> str:
        """SQL for a month's rows, or for all of a mart that is in one file."""
        parts = self.parts(mart)
        file = self.folder / parts.get(month, next(iter(parts.values())))["path"]
        limit = "" if month in parts else "limit 0"
        return f"(from read_parquet({literal(file)}, hive_partitioning = false) {limit})"


@dataclass(frozen=True)
class Pair:
    connection: DuckDBPyConnection
    before: Side
    after: Side

    def ask(self, query: str) -> list[Row]:
        rows = self.connection.execute(query).fetchall()
        names = [column[0] for column in self.connection.description]
        return [dict(zip(names, row, strict=True)) for row in rows]

    def columns(self, mart: str) -> list[str]:
        """Those that both have."""
        old, new = (
            [row["column_name"] for row in self.ask(f"describe from {side.rows(mart)}")]
            for side in (self.before, self.after)
        )
        return [column for column in old if column in new]

    def months_that_differ(self, mart: str, by: str) -> set[str]:
        """Going by that entry of the manifests' parts, so that no other month is read."""
        old, new = (
            {(month, part[by]) for month, part in side.parts(mart).items() if part["rows"]}
            for side in (self.before, self.after)
        )
        return {month for month, _ in old ^ new if month}
