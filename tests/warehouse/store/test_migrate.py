import duckdb
import pytest

from gridledger.access import database, format_version
from gridledger.errors import UserError
from warehouse import store
from warehouse.store import migrate

CURRENT = len(migrate.MIGRATIONS)


@pytest.fixture
def db(tmp_path):
    db = tmp_path / "grid.duckdb"
    with store.writing(db) as connection:
        connection.execute("insert into meta.settings values ('method', 'paper')")
    return db


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Act as a later release, which has these further migrations."""

    def add(*scripts):
        files = [tmp_path / f"{number}.sql" for number in range(len(scripts))]
        for file, script in zip(files, scripts, strict=True):
            file.write_text(script)
        monkeypatch.setattr(migrate, "MIGRATIONS", migrate.MIGRATIONS[:CURRENT] + files)
        monkeypatch.setattr(format_version, "CURRENT", CURRENT + len(files))

    return add


def version_and_settings(db):
    with duckdb.connect(db, read_only=True) as connection:
        return connection.execute("from meta.format, meta.settings").fetchall()


def test_migrations_run_once_in_order_and_keep_the_data(db, release):
    release("alter table meta.settings add note varchar", "update meta.settings set note = 'kept'")
    database.connect(db).close()
    assert version_and_settings(db) == [(CURRENT, "method", "paper")]
    for _ in range(2):
        store.connect(db).close()
    assert version_and_settings(db) == [(CURRENT + 2, "method", "paper", "kept")]


def test_a_migration_that_fails_changes_nothing(db, release):
    release("delete from meta.settings; select error('broken')")
    with pytest.raises(duckdb.Error, match="broken"):
        store.connect(db)
    assert version_and_settings(db) == [(CURRENT, "method", "paper")]


@pytest.mark.parametrize("connect", [database.connect, store.connect], ids=["read", "write"])
def test_a_newer_format_is_refused(db, connect):
    with store.writing(db) as connection:
        connection.execute("update meta.format set version = 99")
    with pytest.raises(UserError, match=r"format version 99, newer .* Upgrade gridledger"):
        connect(db)
