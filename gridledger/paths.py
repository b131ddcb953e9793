"""Where the warehouse and the dbt project are."""

import os
from pathlib import Path

DB_VARIABLE = "GRIDLEDGER_DB"
PROJECT_VARIABLE = "GRIDLEDGER_DBT_PROJECT"
DEFAULT_DB = Path("data/grid.duckdb")
DEMO_DB = Path("data/demo.duckdb")
SHIPPED_PROJECT = Path(__file__).resolve().parent.parent / "dbt_project"
DBT_PROJECT = Path(os.environ.get(PROJECT_VARIABLE) or SHIPPED_PROJECT).expanduser().resolve()
SEEDS = DBT_PROJECT / "seeds"
SNAPSHOT_FILE = "snapshot.json"


def chosen_db(option: str | Path | None = None) -> Path | None:
    """The warehouse that the user named, by option or else by environment."""
    named = option or os.environ.get(DB_VARIABLE)
    return Path(named).expanduser() if named else None


def published_folder(db: Path) -> Path:
    """`data/grid.published` for `data/grid.duckdb`. A snapshot is its own published copy."""
    return db if is_snapshot(db) else db.with_suffix(".published")


def snapshots_folder(db: Path) -> Path:
    """The folder of the snapshots: `data/grid.snapshots` for `data/grid.duckdb`."""
    return db.with_suffix(".snapshots")


def is_snapshot(path: Path) -> bool:
    # Unlike Path.is_file, it takes a name that is too long for a file.
    return os.path.isfile(path / SNAPSHOT_FILE)  # noqa: PTH113


def download_folder(db: Path) -> Path:
    """The cache of six-month files: `data/grid.downloads` for `data/grid.duckdb`."""
    return db.with_suffix(".downloads")


def demo_files_folder(db: Path) -> Path:
    """Where `demo` keeps its simulated reports and their truth."""
    return db.with_suffix(".simulated")
