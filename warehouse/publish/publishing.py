"""Bringing the published copy up to date with the warehouse."""

import secrets
from dataclasses import dataclass
from pathlib import Path

import duckdb

from gridledger import paths
from gridledger.access import database
from gridledger.access.lag import SOURCE_FILE, file_state, is_behind
from gridledger.access.provenance import BUILT_SETTINGS
from gridledger.access.published import FORMAT_VERSION, Manifest, open_published, read_manifest
from gridledger.errors import UserError
from loaders import atomic, clock
from warehouse import store
from warehouse.publish import versions
from warehouse.publish.catalog import Catalog
from warehouse.publish.changes import Fingerprints, digest
from warehouse.publish.digests import data_version
from warehouse.publish.parts import PartWriter
from warehouse.store import runs
from warehouse.store.freshness import BUILT_HOURS, newest_reports, unfinished_note

_unbuilt: dict[Path, str] = {}


class NotBuilt(UserError):
    """The warehouse has no finished build to publish."""


@dataclass(frozen=True)
class PublishResult:
    folder: Path
    written_months: list[str]
    left_out: dict[str, str]
    link_error: str | None = None

    def __str__(self) -> str:
        months = self.written_months
        listed = ", ".join(months) if len(months) <= 3 else f"{months[0]} to {months[-1]}"
        lines = [
            f"Published {listed} to {self.folder}."
            if months
            else f"Published to {self.folder}. No month changed.",
            *(f"Left out {model}: {reason}." for model, reason in self.left_out.items()),
        ]
        if self.link_error:
            lines.append(
                f"It has no links TABLE/YYYY-MM.parquet, which could not be made: "
                f"{self.link_error}. Read views.duckdb, or the files that manifest.json lists."
            )
        return "\n".join(lines)


def publish(db: Path, *, wait: bool = True) -> PublishResult:
    """Write the months that changed, and make them current together."""
    database.require_exists(db)
    folder = paths.published_folder(db)
    wait_seconds = None if wait else 0
    require_publishable(db, wait_seconds)
    with (
        runs.run(db, "publish", wait=wait) as this,
        database.reading(db, wait_seconds) as connection,
    ):
        # Another run may have come between.
        require_built(connection, db)
        catalog = Catalog(connection)
        months, link_error = _update(connection, catalog, folder.resolve())
        result = PublishResult(folder, months, catalog.left_out, link_error)
        atomic.write_text(folder / SOURCE_FILE, file_state(db))
        this.summary = str(result)
    return result


def publish_if_behind(db: Path) -> bool:
    """Publish, if the warehouse has changed since the last time and is built and free."""
    state = file_state(db)
    if not is_behind(db) or _unbuilt.get(db) == state or runs.is_taken(db):
        return False
    try:
        publish(db, wait=False)
    except NotBuilt:
        _unbuilt[db] = state
        return False
    except (database.Busy, OSError):
        # Someone may be allowed to read the copy and not to write it.
        return False
    return True


def open_current(db: Path) -> duckdb.DuckDBPyConnection:
    """The published copy, brought up to date first if that needs no waiting."""
    folder = paths.published_folder(db)
    publish_if_behind(db)
    if read_manifest(folder) is None:
        # Either says what is in the way, or finds the warehouse free by now.
        publish(db)
    return open_published(folder)


def require_publishable(db: Path, wait_seconds: float | None = None) -> None:
    """Looks first, so that a warehouse that is not ready leaves no failed run in the log."""
    if not runs.is_taken(db):
        store.migrate_if_old(db, wait_seconds)
        with database.reading(db, wait_seconds) as connection:
            require_built(connection, db)


def require_built(connection: duckdb.DuckDBPyConnection, db: Path) -> None:
    if note := unfinished_note(connection):
        raise NotBuilt(f"{db}: {note}. Run `gridledger build` first.")
    if not connection.execute("from duckdb_views() where view_name = 'hourly_balance'").fetchall():
        raise NotBuilt(f"{db} has not been built. Run `gridledger build` first.")


def _update(
    connection: duckdb.DuckDBPyConnection, catalog: Catalog, folder: Path
) -> tuple[list[str], str | None]:
    """The months that were written, and why there are no links, if there are none."""
    old = read_manifest(folder) or {}
    known = {part["path"]: part for parts in old.get("tables", {}).values() for part in parts}
    fingerprints = Fingerprints(connection, catalog)
    writer = PartWriter(connection, catalog, fingerprints, folder, known)
    views = [mart for mart, form in catalog.forms.items() if form == "view"]
    tables = writer.write()
    content = {
        "data_version": data_version(tables),
        "code": _code(connection, catalog),
        **_summary(connection),
        "tables": tables,
        "views": views,
        "definitions": digest(str(folder), [catalog.mart(mart) for mart in catalog.forms]),
    }
    manifest = old
    if not (content.items() <= old.items() and versions.is_intact(folder, old)):
        manifest = _new_version() | content
        versions.commit(folder, catalog, manifest)
    link_error = versions.link_parts(folder, manifest)
    versions.sweep(folder, manifest)
    return sorted(writer.written_months), link_error


def _new_version() -> Manifest:
    now = clock.utc_now(clock.SECOND)
    return {
        "format_version": FORMAT_VERSION,
        "version": f"{now:%Y%m%dT%H%M%S}-{secrets.token_hex(3)}",
        "published_at_utc": now.isoformat(),
    }


def _code(connection: duckdb.DuckDBPyConnection, catalog: Catalog) -> dict[str, str] | None:
    """None if the release that built the warehouse kept no record of itself."""
    if "code_version" not in catalog.forms:
        return None
    [(release, code)] = connection.execute("select release, digest from code_version").fetchall()
    return {"release": release, "digest": code}


def _summary(connection: duckdb.DuckDBPyConnection) -> Manifest:
    [(first, last, is_simulated)] = connection.execute(
        f"""
        select
            min(hour_start_utc),
            max(hour_start_utc),
            exists (from raw.loads where is_simulated)
        from {BUILT_HOURS}
        """
    ).fetchall()
    return {
        "is_simulated": is_simulated,
        "method": dict(connection.execute(f"from {BUILT_SETTINGS}").fetchall()).get("method"),
        "first_hour_utc": first and first.isoformat(),
        "last_hour_utc": last and last.isoformat(),
        "newest_reports": newest_reports(connection),
    }
