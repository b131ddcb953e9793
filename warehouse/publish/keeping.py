"""Keeping the published state as a snapshot, and deleting one."""

import json
import shutil
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from gridledger import paths
from gridledger.access import database, snapshots
from gridledger.access.citation import cite
from gridledger.access.provenance import BUILT_SETTINGS, build_due
from gridledger.access.published import (
    MANIFEST_FILE,
    OWN_VIEWS_FILE,
    PARTS_FOLDER,
    VIEWS_FILE,
    Manifest,
    open_published,
    read_manifest,
    version_folder,
)
from gridledger.errors import UserError
from loaders import atomic, clock
from warehouse.publish import versions, views
from warehouse.publish.publishing import publish, require_publishable
from warehouse.store import runs

# No snapshot can have this name. Only one run at a time uses it.
DRAFT_FOLDER = ".draft"


@dataclass(frozen=True)
class Kept:
    folder: Path
    manifest: Manifest
    copied_bytes: int

    def __str__(self) -> str:
        cost = (
            f"Files cannot be shared there, so {self.copied_bytes / 1e6:,.1f} MB were copied."
            if self.copied_bytes
            else "It shares its files with the published copy."
        )
        return f"Kept {self.folder}. {cost}\nTo cite it: {cite(self.manifest)}"


def keep(db: Path, name: str) -> Kept:
    """Publish, and keep that version. The snapshot appears whole or not at all."""
    folder, source = snapshots.folder_of(db, name), paths.published_folder(db)
    _require_free(folder)
    database.require_exists(db)
    require_publishable(db)
    with runs.run(db, "snapshot") as this:
        publish(db)
        manifest = read_manifest(source) or {}
        record = _record(source, manifest)
        draft = _empty_draft(db)
        try:
            others = [snapshots.folder_of(db, other) for other in snapshots.names(db)]
            copied_bytes = _add_parts(draft, manifest, source, others)
            _add_views(draft, manifest, source, folder.resolve())
            versions.link_parts(draft, manifest)
            atomic.write_text(draft / MANIFEST_FILE, json.dumps(manifest, indent=1))
            atomic.write_text(draft / paths.SNAPSHOT_FILE, json.dumps(record, indent=1))
            draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        this.summary = f"Kept {name}."
    return Kept(folder, manifest, copied_bytes)


def delete(db: Path, name: str) -> None:
    """Only by name, so that no other folder can be deleted."""
    folder = snapshots.folder_of(db, name)
    if not paths.is_snapshot(folder):
        raise snapshots.missing(db, name)
    with runs.run(db, "snapshot") as this:
        if folder.is_symlink():
            folder.unlink()
        else:
            draft = _empty_draft(db)
            shutil.rmtree(folder.rename(draft / name).parent)
        this.summary = f"Deleted {name}."


def _require_free(folder: Path) -> None:
    # Some file systems do not tell capitals from small letters.
    for other in folder.parent.glob("*"):
        if other.name.lower() == folder.name.lower():
            raise UserError(
                f"{other} exists, and a snapshot never changes. Choose another name, or run "
                f"`gridledger snapshot --delete {other.name}` first."
            )


def _record(source: Path, manifest: Manifest) -> dict[str, object]:
    with open_published(source) as connection:
        if due := build_due(connection):
            raise UserError(
                f"{due} A snapshot keeps results with what made them, so run `gridledger build` "
                "first, or undo the change."
            )
        settings = dict(connection.execute(f"from {BUILT_SETTINGS} order by key").fetchall())
    return {
        "kept_at_utc": clock.utc_now(clock.SECOND).isoformat(),
        "citation": cite(manifest),
        "settings": settings,
    }


def _empty_draft(db: Path) -> Path:
    draft = paths.snapshots_folder(db) / DRAFT_FOLDER
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    return draft


def _add_parts(draft: Path, manifest: Manifest, source: Path, others: list[Path]) -> int:
    """Gives the bytes that had to be copied. Parts of the same name have the same rows."""
    (draft / PARTS_FOLDER).mkdir()
    copied_bytes = 0
    for parts in manifest["tables"].values():
        for part in parts:
            twins = (folder / part["path"] for folder in (source, *others))
            if not _link(draft / part["path"], twins, part["bytes"]):
                with atomic.replacing(draft / part["path"]) as file:
                    shutil.copyfile(source / part["path"], file)
                copied_bytes += part["bytes"]
    return copied_bytes


def _link(file: Path, twins: Iterable[Path], size: int) -> bool:
    """A hard link keeps a file when a later publish deletes its other name."""
    for twin in twins:
        with suppress(OSError, NotImplementedError):
            if twin.stat().st_size == size:
                file.hardlink_to(twin)
                return True
    return False


def _add_views(draft: Path, manifest: Manifest, source: Path, home: Path) -> None:
    own_views = version_folder(draft, manifest) / OWN_VIEWS_FILE
    own_views.parent.mkdir(parents=True)
    shutil.copyfile(version_folder(source, manifest) / OWN_VIEWS_FILE, own_views)
    views.move_views(own_views, home)
    with atomic.replacing(draft / VIEWS_FILE) as file:
        shutil.copyfile(own_views, file)
