import errno
import os
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from gridledger.access.database import Busy
from gridledger.errors import UserError
from warehouse.store import runs


@pytest.fixture
def db(tmp_path):
    return tmp_path / "data" / "grid.duckdb"


def log(db):
    return [(run.command, run.outcome, run.summary) for run in runs.history(db)]


def enter(db, name):
    with runs.run(db, name):
        pass


def test_outcomes_are_logged_and_an_inner_run_is_part_of_the_outer(db):
    with runs.run(db, "refresh") as this, runs.run(db, "publish"):
        assert log(db) == [("refresh", "running", "")]
        this.summary = "3 new"
    with pytest.raises(UserError), runs.run(db, "load"):
        raise UserError("Wrong file.\nMore")
    with pytest.raises(SystemExit), runs.run(db, "build") as this:
        this.summary = "2 failed hours"
        sys.exit(1)
    assert log(db) == [
        ("refresh", "ok", "3 new"),
        ("load", "failed", "Wrong file."),
        ("build", "failed", "2 failed hours"),
    ]


def test_a_second_writer_is_told_about_the_first_by_any_path(db, tmp_path):
    link = tmp_path / "link.duckdb"
    link.symlink_to(db)
    told = rf"Another refresh is already running \(process {os.getpid()}"
    with runs.run(db, "refresh"), ThreadPoolExecutor() as pool, pytest.raises(Busy, match=told):
        pool.submit(enter, link, "load").result()
    assert log(db) == [("refresh", "ok", "")]


def test_a_publish_is_waited_for(db):
    with runs.run(db, "publish"):
        second = threading.Thread(target=enter, args=(db, "refresh"))
        second.start()
        time.sleep(2 * runs.GLANCE_SECONDS)
    second.join()
    assert log(db) == [("publish", "ok", ""), ("refresh", "ok", "")]


def test_the_log_is_bounded_and_survives_damage(db, monkeypatch):
    monkeypatch.setattr(runs, "KEPT_RUNS", 2)
    enter(db, "lost")
    db.with_name("grid.duckdb.runs.json").write_text('[{"comm')
    for name in "abc":
        enter(db, name)
    assert [run.command for run in runs.history(db)] == ["b", "c"]


def test_a_full_disk_is_explained(db):
    with pytest.raises(UserError, match="Out of disk space"), runs.run(db, "load"):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
