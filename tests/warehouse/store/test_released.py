"""A warehouse that an earlier release stored opens whole, and one of ours opens in an old shell."""

import subprocess
import sys
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import gridledger
from gridledger.web.app import create_app
from gridledger.web.snapshot import Snapshots
from harness import releases
from tests import building, processes
from tests.dbt_project.compare import assert_same_tables
from warehouse.pipeline.build import build
from warehouse.publish import publish

ROOT = Path(__file__).parents[3]
FILES = [ROOT / "docs/example/regions.csv", ROOT / "docs/example/reports.csv"]
PIN = "insert into overrides (kind, region, field, reason) values ('pin', 'CITY', 'demand', 'mine')"
OLDEST_SHELL = "duckdb==1.2.2"
READ_ALL = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=True)
connection.execute("set enable_progress_bar = false")
for (name,) in connection.execute("show tables").fetchall():
    connection.execute(f"select sum(hash(row)) from {name} as row").fetchall()
print(duckdb.__version__)
"""


@pytest.fixture(scope="module")
def new(tmp_path_factory):
    db = building.started(tmp_path_factory.mktemp("new") / "new.duckdb")
    building.execute(db, PIN)
    return building.built(db, *FILES)


@pytest.mark.parametrize("commit", releases.RELEASES.values())
def test_a_released_warehouse_is_read_published_and_rebuilt(commit, new, tmp_path):
    if not releases.unpack(commit, tmp_path):
        pytest.skip(releases.NO_HISTORY)
    old = tmp_path / "old.duckdb"
    for arguments in (["load", *FILES], ["sql", PIN], ["build"], ["publish"]):
        assert processes.gridledger(old, *arguments, folder=tmp_path).returncode == 0
    stored = building.one(old, "select max(version) from meta.format")
    assert releases.RELEASES[stored] == commit

    with TestClient(create_app(Snapshots([old]))) as server:
        assert len(server.get("/api/carbon").json()) == 8
    assert len(gridledger.open(old).table("hourly_carbon")) == 8
    assert processes.gridledger(old, "status").returncode == 0
    publish(old)
    build(old)
    assert publish(old).written_months
    assert_same_tables(old, new)


def test_the_oldest_shell_reads_every_table(built_demo, tmp_path):
    uv = Path(sys.executable).with_name("uv")
    install = [uv, "pip", "install", "--python", sys.executable, "--target", tmp_path, OLDEST_SHELL]
    subprocess.run(install, check=True, capture_output=True)
    db = building.copied(built_demo, tmp_path)
    views = publish(db).folder / "views.duckdb"
    for file in (db, views):
        done = subprocess.run(
            [sys.executable, "-c", READ_ALL, file], cwd=tmp_path, capture_output=True, text=True
        )
        assert (done.stdout.strip(), done.stderr) == ("1.2.2", "")
