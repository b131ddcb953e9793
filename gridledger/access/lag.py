"""Whether the published copy is behind the warehouse, found without opening either."""

from contextlib import suppress
from pathlib import Path

from gridledger import paths
from gridledger.access import database
from gridledger.access.published import read_manifest

# Holds the state of the warehouse's files when they were last published.
SOURCE_FILE = ".source"


def is_behind(db: Path) -> bool:
    """Whether the warehouse's files have been written to since they were last published."""
    folder = paths.published_folder(db)
    with suppress(FileNotFoundError):
        if (folder / SOURCE_FILE).read_text(encoding="utf-8") == file_state(db):
            return read_manifest(folder) is None
    return database.exists(db)


def file_state(db: Path) -> str:
    found = []
    for file in (db, Path(f"{db}.wal")):
        with suppress(FileNotFoundError):
            found.append((file.stat().st_mtime_ns, file.stat().st_size))
    return repr(found)
