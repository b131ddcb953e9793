"""Making a version the current one, and clearing away those that nobody reads any more."""

import json
import shutil
import time
from collections.abc import Container
from contextlib import suppress
from pathlib import Path

import duckdb

from gridledger.access.published import (
    MANIFEST_FILE,
    OWN_VIEWS_FILE,
    PARTS_FOLDER,
    VERSIONS_FOLDER,
    VIEWS_FILE,
    Manifest,
    read_manifest,
    version_folder,
)
from loaders import atomic
from warehouse.publish.catalog import Catalog
from warehouse.publish.views import write_views

# A reader of the manifest, over HTTP for one, holds no lock that would show it is there.
GRACE_SECONDS = 30 * 60
RETIRED_MARK = "retired"


def is_intact(folder: Path, manifest: Manifest) -> bool:
    own_views = version_folder(folder, manifest) / OWN_VIEWS_FILE
    return own_views.exists() and (folder / VIEWS_FILE).exists()


def commit(folder: Path, catalog: Catalog, manifest: Manifest) -> None:
    """Readers enter by the views or by the manifest, and each of those changes in one step."""
    version = version_folder(folder, manifest)
    version.mkdir(parents=True)
    text = json.dumps(manifest, indent=1)
    atomic.write_text(version / MANIFEST_FILE, text)
    with atomic.replacing(version / OWN_VIEWS_FILE) as draft:
        write_views(draft, folder, catalog, manifest)
    with atomic.replacing(version / VIEWS_FILE) as draft:
        shutil.copyfile(version / OWN_VIEWS_FILE, draft)
    # A shell that had the old views open for writing may have left a log that is not for these.
    (folder / f"{VIEWS_FILE}.wal").unlink(missing_ok=True)
    views, old = folder / VIEWS_FILE, read_manifest(folder)
    # Copying the folder parts the two names of the views.
    if (
        old
        and version_folder(folder, old).is_dir()
        and views.exists()
        and views.stat().st_nlink == 1
    ):
        _share(views, version_folder(folder, old) / VIEWS_FILE)
    _share(version / VIEWS_FILE, views)
    atomic.write_text(folder / MANIFEST_FILE, text)


def _share(file: Path, name: Path) -> None:
    """A second name for the views is how `sweep` finds a shell that still has them open."""
    with atomic.replacing(name) as draft:
        try:
            draft.hardlink_to(file)
        except OSError:
            shutil.copyfile(file, draft)


def link_parts(folder: Path, manifest: Manifest) -> str | None:
    """Give each current part a lasting name. If that fails, leave no links and say why."""
    wanted = {
        folder / table / f"{part['month'] or 'all'}.parquet": Path("..", part["path"])
        for table, parts in manifest["tables"].items()
        for part in parts
    }
    _unlink_others(folder, wanted)
    try:
        for link, target in wanted.items():
            if not link.is_symlink() or link.readlink() != target:
                link.parent.mkdir(exist_ok=True)
                with atomic.replacing(link) as draft:
                    draft.symlink_to(target)
    except (OSError, NotImplementedError) as error:
        # A folder with some months missing or old would be read as the whole table.
        _unlink_others(folder, ())
        for table in manifest["tables"]:
            with suppress(OSError):
                (folder / table).rmdir()
        return getattr(error, "strerror", None) or str(error)
    return None


def _unlink_others(folder: Path, kept: Container[Path]) -> None:
    for link in folder.glob("*/*.parquet"):
        if link.is_symlink() and link not in kept:
            link.unlink()


def sweep(folder: Path, current: Manifest) -> None:
    """Delete the old versions that have no reader, then the parts that no version names."""
    kept = [current]
    for version in (folder / VERSIONS_FOLDER).iterdir():
        if version == version_folder(folder, current) or not version.is_dir():
            continue
        manifest = read_manifest(version)
        if manifest and _may_have_readers(version):
            kept.append(manifest)
        else:
            shutil.rmtree(version)
    named = {
        folder / part["path"] for one in kept for parts in one["tables"].values() for part in parts
    }
    for file in set((folder / PARTS_FOLDER).iterdir()) - named:
        file.unlink()


def _may_have_readers(version: Path) -> bool:
    mark = version / RETIRED_MARK
    if not mark.exists():
        mark.touch()
    if time.time() - mark.stat().st_mtime < GRACE_SECONDS:
        return True
    return any(_is_open(version / name) for name in (VIEWS_FILE, OWN_VIEWS_FILE))


def _is_open(views: Path) -> bool:
    """Every DuckDB reader locks its file against writers."""
    try:
        if views.exists():
            duckdb.connect(views).close()
    except duckdb.Error:
        return True
    return False
