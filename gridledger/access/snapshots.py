"""Finding snapshots. Each is a folder like the published copy, with one version that stays.

Readers take that folder wherever they take the path of a warehouse.
"""

import json
import re
from pathlib import Path
from typing import Any

from gridledger import paths
from gridledger.access.published import OWN_VIEWS_FILE, read_manifest, version_folder
from gridledger.errors import UserError

NAME = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,62}[A-Za-z0-9])?")


def folder_of(db: Path, name: str) -> Path:
    """Where the warehouse's snapshot of that name is, or would be."""
    if not NAME.fullmatch(name):
        raise UserError(
            f"{name!r} cannot name a snapshot. Use up to 64 of A-Z, a-z, 0-9, '.', '_' and '-', "
            "with a letter or a digit at each end, such as paper-2025."
        )
    return paths.snapshots_folder(db) / name


def names(db: Path) -> list[str]:
    kept = paths.snapshots_folder(db).glob("*")
    return sorted(one.name for one in kept if NAME.fullmatch(one.name) and paths.is_snapshot(one))


def find(db: Path, name: str | Path) -> Path:
    """The folder of the warehouse's snapshot of that name, or else the snapshot at that path."""
    is_own = isinstance(name, str) and name in names(db)
    folder = folder_of(db, str(name)) if is_own else Path(name).expanduser()
    if not name or not paths.is_snapshot(folder):
        raise missing(db, str(name))
    require_whole(folder)
    return folder.absolute()


def missing(db: Path, name: str) -> UserError:
    kept = ", ".join(names(db)) or "none. `gridledger snapshot NAME` keeps one"
    return UserError(f"There is no snapshot {name!r}. {db} has: {kept}.")


def require_whole(folder: Path) -> None:
    """A copy may have been cut short."""
    manifest = read_manifest(folder)
    if manifest is None:
        raise _damaged(folder, "manifest.json")
    views = version_folder(folder, manifest) / OWN_VIEWS_FILE
    if not views.is_file():
        raise _damaged(folder, views.relative_to(folder))
    for parts in manifest["tables"].values():
        for part in parts:
            file = folder / part["path"]
            if not file.is_file() or file.stat().st_size != part["bytes"]:
                raise _damaged(folder, part["path"])


def read_record(folder: Path) -> dict[str, Any]:
    """When it was kept, and what made it."""
    try:
        return dict(json.loads((folder / paths.SNAPSHOT_FILE).read_bytes()))
    except (ValueError, TypeError):
        raise _damaged(folder, paths.SNAPSHOT_FILE) from None


def _damaged(folder: Path, file: object) -> UserError:
    return UserError(
        f"The snapshot {folder} is not whole: {file} is missing or damaged. Copy the folder again."
    )
