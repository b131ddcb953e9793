import sqlite3
import threading
from contextlib import closing

import duckdb
import pytest

from gridledger.access import database, format_version
from gridledger.errors import UserError
from tests.processes import shell
from warehouse import store


@pytest.fixture
def db(tmp_path):
    db = tmp_path / "new folder" / "grid.duckdb"
    store.connect(db).close()
    return db


def write_sqlite(file):
    with closing(sqlite3.connect(file)) as connection:
        connection.execute("create table notes (text)")


def write_duckdb(file):
    with duckdb.connect(file) as connection:
        connection.execute("create table notes (text varchar)")


@pytest.mark.parametrize("connect", [database.connect, store.connect], ids=["read", "write"])
@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("reports.csv", lambda file: file.write_text("a,b\n1,2\n")),
        ("notes.duckdb", lambda file: file.write_text("Some notes")),
        ("other.db", write_sqlite),
        ("other.duckdb", write_duckdb),
    ],
)
def test_another_kind_of_file_is_refused_and_left_alone(tmp_path, name, write, connect):
    file = tmp_path / name
    write(file)
    before = file.read_bytes()
    with pytest.raises(UserError, match=f"{name} is .*not a gridledger warehouse"):
        connect(file)
    assert file.read_bytes() == before


def test_a_truncated_warehouse_is_explained(db):
    db.write_bytes(db.read_bytes()[:20_000])
    with pytest.raises(UserError, match="cannot be opened"):
        database.connect(db)


def test_an_empty_file_becomes_a_warehouse_only_for_a_writer(tmp_path):
    file = tmp_path / "grid.duckdb"
    file.touch()
    with pytest.raises(UserError, match="There is no warehouse"):
        database.connect(file)
    with store.writing(file) as connection:
        assert connection.execute("from raw.reports").fetchall() == []


def test_the_holder_is_named_with_the_way_around(db):
    with shell(db) as holder, pytest.raises(database.Busy) as busy:
        store.connect(db, wait_seconds=0.3)
    assert f"PID {holder.process.pid}" in str(busy.value)
    assert str(db.parent / "grid.published" / "views.duckdb") in str(busy.value)


def test_a_holder_that_leaves_soon_is_waited_for(db):
    with shell(db) as holder:
        threading.Timer(0.3, holder.process.stdin.close).start()
        with store.writing(db, wait_seconds=60) as connection:
            assert connection.execute("from meta.format").fetchall() == [(format_version.CURRENT,)]
