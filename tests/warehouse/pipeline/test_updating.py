"""`refresh` as cron runs it: a process of its own, to which anything may happen."""

import json
import os
import signal
from pathlib import Path

import pytest

from gridledger.access import database
from gridledger.access.published import open_published
from gridledger.errors import UserError
from harness.standin import KEY
from loaders.landing import land
from tests import building
from tests.processes import gridledger, shell
from tests.standin import faults
from tests.standin.compare import served, stored
from tests.standin.grids import EUROPE, line_of_three
from tests.warehouse.small_grid import UNTIL, services
from warehouse import store
from warehouse.pipeline import updating
from warehouse.pipeline.outcome import Outcome
from warehouse.store import runs

ROOT = Path(__file__).resolve().parents[3]
RESULTS = """
    select hour_start_utc, region, round(consumed_kg), round(hourly_balance.demand_mwh, 3),
        is_provisional
    from hourly_balance inner join hourly_carbon using (hour_start_utc, region, is_provisional)
    order by all
"""
IN_A_LOAD = "'loaders.landing.Batch.write'"
IN_A_MODEL = "'dbt.adapters.duckdb.connections.DuckDBConnectionManager.add_query'"
BEFORE_ITS_COMMIT = "lambda _, sql, *rest: 'delete from' in sql and 'int_program_inputs' in sql"
IN_A_SOLVE = "'reconcile.relations.solve_hours'"
IN_A_PUBLISH = "'warehouse.publish.parts.PartWriter._part'"
WRITING_MARCH = "lambda _, mart, month, *rest: (mart, month) == ('hourly_balance', '2024-03')"
# In the order of a refresh, so that each run has to get past the accident before.
ACCIDENTS = [
    ("fill_disk", IN_A_LOAD),
    ("kill", IN_A_LOAD),
    ("fill_disk", IN_A_MODEL, BEFORE_ITS_COMMIT),
    ("kill", IN_A_MODEL, BEFORE_ITS_COMMIT),
    ("kill", IN_A_SOLVE),
    ("kill", IN_A_PUBLISH, WRITING_MARCH),
]


@pytest.fixture
def standin():
    with services() as standin:
        yield standin


@pytest.fixture
def refresh(published_db, standin):
    def run(prelude="", output="table", **variables):
        environment = standin.environment | variables | {"PYTHONPATH": str(ROOT)}
        arguments = ["refresh", "--until", UNTIL, "--format", output]
        return gridledger(published_db, *arguments, prelude=prelude, environment=environment)

    return run


def arrange(accident, function, *when):
    arguments = ", ".join([function, accident, *when])
    return f"from tests.warehouse.pipeline.accidents import *; after_call({arguments})"


def published_results(db):
    with open_published(db.with_suffix(".published")) as connection:
        return connection.execute(RESULTS).fetchall()


def test_no_accident_loses_anything_and_the_next_run_finishes(
    published_db, refresh, standin, before, after
):
    db, old = published_db, building.rows(before, RESULTS)
    for accident in ACCIDENTS:
        result = refresh(arrange(*accident))
        if accident[0] == "kill":
            assert result.returncode == -signal.SIGKILL, (accident, result.stderr)
        else:
            assert result.returncode == 1, accident
            assert result.stderr.startswith("Error: Out of disk space"), (accident, result.stderr)
        assert published_results(db) == old, accident
    full = gridledger(
        db,
        "publish",
        prelude=arrange("fill_disk", IN_A_PUBLISH),
        environment={"PYTHONPATH": str(ROOT)},
    )
    assert full.stderr.startswith("Error: Out of disk space") and published_results(db) == old

    result = refresh(output="json")
    assert result.returncode == 0, result.stderr
    told = json.loads(result.stdout)
    assert (told["outcome"], told["error"], told["failed_hours"]) == ("ok", None, 0)
    assert "2024-04" in told["published_months"] and "Published" in result.stderr
    assert published_results(db) == building.rows(after, RESULTS) != old
    with database.reading(db) as connection:
        recent = stored(connection, "hour_start_utc >= '2024-03-26'")
        assert connection.execute("select count(*) from raw.superseded_reports").fetchone() == (1,)
    assert recent == served(standin, "2024-03-26", "2024-04-02")
    outcomes = [run.outcome for run in runs.history(db)[1:]]
    assert outcomes == ["failed", "killed", "failed", "killed", "killed", "killed", "failed", "ok"]
    written = b"".join(file.read_bytes() for file in db.parent.rglob("*") if file.is_file())
    assert KEY.encode() not in written + (result.stdout + result.stderr).encode()


def test_a_second_refresh_says_so_and_leaves(published_db, refresh, standin):
    with runs.run(published_db, "refresh"):
        result = refresh(output="json")
    assert (result.returncode, standin.requests) == (1, [])
    assert json.loads(result.stdout)["is_retryable"]
    assert f"Another refresh is already running (process {os.getpid()}" in result.stderr


def test_a_shell_on_the_warehouse_is_named(published_db, refresh):
    with shell(published_db, read_only=True) as holder:
        result = refresh("from gridledger.access import database; database.WAIT_SECONDS = 0.3")
    assert result.returncode == 1
    assert f"PID {holder.process.pid}" in result.stderr
    assert "grid.published/views.duckdb" in result.stderr


def test_a_bad_key_is_one_line(refresh):
    result = refresh(EIA_API_KEY="mistyped")
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (1, "", 1)
    assert result.stderr.startswith("Error: EIA refused the key in EIA_API_KEY")


@pytest.mark.parametrize(("status", "is_retryable"), [(503, True), (403, False)])
def test_json_tells_whether_a_failure_is_worth_a_retry(refresh, standin, status, is_retryable):
    standin.fail(faults.status(status))
    result = refresh("from loaders.fetch import http; http.ATTEMPTS = 1", "json")
    told = json.loads(result.stdout)
    assert (result.returncode, told["outcome"], told["is_retryable"]) == (1, "failed", is_retryable)
    assert (told["added_values"], told["solved_hours"]) == (0, None)
    assert result.stderr == f"Error: {told['error']}\n"


@pytest.mark.parametrize(
    ("regions", "zones", "asked"),
    [
        (None, "", {"v2"}),
        (None, "CH", {"entsoe"}),
        (EUROPE, "CH", {"entsoe"}),
        (("BPAT", "CISO", "AZPS"), "CH", {"v2", "entsoe"}),
        (("North", "Mid", "South"), "", set()),
    ],
)
def test_a_warehouse_is_refreshed_from_the_services_of_its_own_grid(
    tmp_path, standin, monkeypatch, regions, zones, asked
):
    db = tmp_path / "grid.duckdb"
    building.configure(db, entsoe_zones=zones)
    if regions:
        with store.writing(db) as connection:
            land(connection, line_of_three("2024-03-26", "2024-03-27", regions), "day", "long")
    # Refused keys show who was asked, without the cost of a build.
    for name, value in standin.environment.items():
        monkeypatch.setenv(name, value if name.endswith("URL") else "mistyped")
    with pytest.raises(UserError, match="refused" if asked else "holds another grid"):
        updating.refresh(db, standin.now, Outcome())
    assert {request.path.split("/")[1] for request in standin.requests} == asked
