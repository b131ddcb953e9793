import json
from datetime import timedelta

import pytest
from click.testing import CliRunner

from harness.standin import KEY, TOKEN
from loaders import clock
from tests import building
from tests.standin import faults
from tests.standin.fixtures import serve  # noqa: F401
from tests.standin.grids import EUROPE, line_of_three
from warehouse.cli import cli


@pytest.fixture
def standin(serve):  # noqa: F811
    today = clock.utc_now(clock.SECOND).date()
    days = str(today - timedelta(days=6)), str(today)
    return serve(f"({line_of_three(*days)}) union all ({line_of_three(*days, EUROPE)})")


def doctor(db):
    result = CliRunner().invoke(cli, ["--db", str(db), "doctor", "--format", "json"])
    assert KEY not in result.output and TOKEN not in result.output
    report = json.loads(result.output)
    assert report["ok"] == (result.exit_code == 0)
    return {one["name"]: one for one in report["checks"]}


def failures(db):
    return {name: one["message"] for name, one in doctor(db).items() if one["status"] == "failed"}


def test_a_sound_set_up_passes_and_nothing_is_stored(standin, tmp_path):
    checks = doctor(tmp_path / "grid.duckdb")
    assert {one["status"] for one in checks.values()} == {"ok"}
    assert {"warehouse", "disk", "clock", "EIA API", "EIA files"} <= checks.keys()
    assert len(standin.requests) == 2 and list(tmp_path.iterdir()) == []


def test_each_failure_says_what_to_do(standin, tmp_path, monkeypatch):
    db = tmp_path / "grid.duckdb"
    monkeypatch.setenv("EIA_API_KEY", f"{KEY}x")
    standin.fail(faults.status(200), when=lambda request: "files" in request.path)
    found = failures(db)
    assert found.keys() == {"EIA API", "EIA files"} and "Correct it" in found["EIA API"]
    building.configure(db, entsoe_zones="AT")
    assert doctor(db)["ENTSO-E"]["status"] == "ok"
    monkeypatch.delenv("ENTSOE_API_TOKEN")
    assert "Ask for a token" in failures(db)["ENTSOE_API_TOKEN"]
    db.write_text("not a warehouse")
    assert "warehouse" in failures(db)


def test_a_wrong_clock_fails(standin, tmp_path, monkeypatch):
    slow = "Mon, 01 Jan 2024 00:00:00 GMT"
    monkeypatch.setattr("harness.standin.server.Handler.date_time_string", lambda *_: slow)
    assert "ahead of the services" in failures(tmp_path / "grid.duckdb")["clock"]
