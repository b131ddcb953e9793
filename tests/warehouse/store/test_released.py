"""A warehouse that an earlier release stored opens whole, and one of ours opens in an old shell."""

import subprocess
import sys
from pathlib import Path

import pytest

import gridledger
from tests import building, processes
from tests.dbt_project.compare import assert_same_tables
from warehouse.pipeline.build import build
from warehouse.publish import publish

ROOT = Path(__file__).parents[3]
RELEASES = {1: "9fe3a97"}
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


@pytest.mark.parametrize("commit", RELEASES.values())
def test_a_released_warehouse_is_read_published_and_rebuilt(commit, tmp_path):
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this clone lacks the released commit: run git fetch --unshallow")
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=tmp_path, check=True)
    old = tmp_path / "old.duckdb"
    for arguments in (["load", *FILES], ["sql", PIN], ["build"]):
        command = [sys.executable, "-c", processes.MAIN, "--db", old, *arguments]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)

    assert len(gridledger.open(old).table("hourly_carbon")) == 8
    assert processes.gridledger(old, "status").returncode == 0
    assert publish(old).written_months
    build(old)
    new = tmp_path / "new.duckdb"
    building.execute(new, PIN)
    assert_same_tables(old, building.built(new, *FILES))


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
