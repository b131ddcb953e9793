"""Making warehouses for tests."""

import shutil

import duckdb
from filelock import FileLock

from loaders import load_files
from warehouse import store
from warehouse.pipeline.build import build
from warehouse.pipeline.shortcuts import LastBuild
from warehouse.store import settings

# conftest.py puts in the folder that all test processes share.
SHARED = {}


def load(db, *files):
    with store.writing(db) as connection:
        load_files(connection, files)


def configure(db, **values):
    with store.writing(db) as connection:
        for key, value in values.items():
            settings.change(connection, key, str(value))


def execute(db, statement):
    with store.writing(db) as connection:
        connection.execute(statement)


def once(name, make):
    """The warehouse that `make(db)` gives, which is made once for all test processes."""
    db = SHARED["folder"] / f"{name}-original" / f"{name}.duckdb"
    with FileLock(SHARED["folder"] / f"{name}.lock"):
        if not db.with_suffix(".done").exists():
            db.parent.mkdir(exist_ok=True)
            make(db)
            db.with_suffix(".done").touch()
    return db


def started(db, **values):
    """Configure a warehouse. A new one starts with its views made, which halves its first build."""

    method = values.get("method", "robust")

    def make(empty):
        configure(empty, **({} if method == "robust" else {"method": method}))
        build(empty)

    # No view reads the setting `solver`.
    is_usual = not db.exists() and values.keys() <= {"method", "solver"}
    if is_usual:
        shutil.copy(once(f"empty_{method}", make), db)
    configure(db, **values)
    if is_usual:
        LastBuild(db).remember()
    return db


def built(db, *files, **values):
    load(started(db, **values), *files)
    build(db)
    return db


def copied(db, folder, name=None):
    copy = folder / (name or db.name)
    # With the record of its last build, the next one need not make the views again.
    for ending in (".built.json", ".wal"):
        for file in db.parent.glob(db.name + ending):
            shutil.copy(file, f"{copy}{ending}")
    return shutil.copy(db, copy)


def rows(db, query):
    with duckdb.connect(db, read_only=True) as connection:
        return connection.execute(query).fetchall()


def one(db, query):
    [row] = rows(db, query)
    return row[0] if len(row) == 1 else row
