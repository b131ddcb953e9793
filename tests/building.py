"""Making warehouses for tests."""

import shutil

import duckdb

from loaders import load_files
from warehouse import store
from warehouse.pipeline.build import build
from warehouse.store import settings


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


def built(db, *files, **values):
    load(db, *files)
    configure(db, **values)
    build(db)
    return db


def copied(db, folder):
    # With the record of its last build, the next one need not make the views again.
    for record in db.parent.glob(f"{db.name}.built.json"):
        shutil.copy(record, folder)
    return type(db)(shutil.copy(db, folder / db.name))


def rows(db, query):
    with duckdb.connect(db, read_only=True) as connection:
        return connection.execute(query).fetchall()


def one(db, query):
    [row] = rows(db, query)
    return row[0] if len(row) == 1 else row
