import json
from datetime import datetime

import pytest

from loaders import clock
from loaders.landing import land
from tests import building
from tests.processes import gridledger, shell
from tests.standin.grids import line_of_three
from warehouse import store
from warehouse.status.survey import survey
from warehouse.status.text import render
from warehouse.store import runs


def test_json_gives_coverage_and_freshness_by_field(after):
    result = gridledger(after, "status", "--format", "json")
    status = json.loads(result.stdout)
    assert (result.returncode, status["stale"], status["failed_hours"]) == (0, None, 0)
    assert [tuple(stretch.values()) for stretch in status["coverage"]] == [
        ("2023-11-10T00:00:00", "2023-11-11T23:00:00", 48),
        ("2024-03-26T00:00:00", "2024-04-01T23:00:00", 168),
    ]
    newest = {field: fresh["last_hour_utc"] for field, fresh in status["freshness"].items()}
    assert [newest[field] for field in ("demand", "generation", "interchange")] == [
        "2024-04-01T23:00:00",
        "2024-04-01T00:00:00",
        "2024-03-31T00:00:00",
    ]


def test_stale_data_sets_the_exit_status(after):
    result = gridledger(after, "status", "--stale-after", "6")
    assert result.returncode == 3 and "STALE" in result.stdout


@pytest.mark.parametrize(
    ("now", "limit", "stale"),
    [
        (datetime(2024, 4, 2, 5), 6, []),
        (datetime(2024, 4, 2, 7), 6, ["the newest hour ended 7.0 hours ago"]),
    ],
)
def test_age_counts_from_the_end_of_the_hour(after, monkeypatch, now, limit, stale):
    monkeypatch.setattr(clock, "utc_now", lambda *_: now)
    assert survey(after, limit)["stale"] == stale


def test_one_field_that_stopped_is_stale(after, tmp_path, monkeypatch):
    db = building.copied(after, tmp_path)
    ties = "series_id in (select series_id from raw.series where field = 'interchange')"
    building.execute(db, f"delete from raw.reports where hour_start_utc > '2024-01-01' and {ties}")
    monkeypatch.setattr(clock, "utc_now", lambda *_: datetime(2024, 4, 2, 5))
    [reason] = survey(db, 6)["stale"]
    assert "newest report of interchange" in reason


def test_failed_hours_and_open_findings_are_listed(built_2023, tmp_path):
    db = building.copied(built_2023, tmp_path)
    building.execute(
        db,
        "update intermediate.int_solutions set status = 'infeasible', message = 'Two pins differ' "
        "where hour_start_utc = '2023-06-12 03:00'",
    )
    status = survey(db, None)
    assert status["failed_hours"] == 1
    assert 0 < status["open_findings"] < building.one(db, "select count(*) from data_quality")
    assert "2023-06-12 03:00  infeasible  Two pins differ" in render(status)
    assert "BPAT" in render(status)


def test_a_major_finding_counts_until_it_is_repaired_however_old(built_2023, tmp_path):
    db = building.copied(built_2023, tmp_path)
    major = building.one(db, "select count(*) from data_quality where severity = 'major'")
    change = "update intermediate.int_finding_periods set"
    building.execute(db, f"{change} start_utc = '2020-01-01', end_utc = '2020-01-11'")
    status = survey(db, None)
    assert status["major_findings"] == major > status["open_findings"] == 0
    assert f"{major} major in all the data" in render(status)
    building.execute(db, f"{change} is_repaired = true")
    assert survey(db, None)["major_findings"] == 0


def test_a_held_warehouse_is_described_from_its_published_copy(published_db):
    free = survey(published_db, None)
    with runs.run(published_db, "refresh"), shell(published_db) as holder:
        held = survey(published_db, None)
    assert (held["read_from"], held["runs"][-1]["outcome"]) == ("published", "running")
    assert (held["coverage"], held["freshness"].keys()) == (
        free["coverage"],
        free["freshness"].keys(),
    )
    assert f"PID {holder.process.pid}" in render(held)


def test_a_new_warehouse_says_what_to_do_next(tmp_path):
    db = tmp_path / "grid.duckdb"
    building.configure(db)
    assert "Nothing is loaded" in render(survey(db, None))
    with store.writing(db) as connection:
        land(connection, line_of_three("2024-01-01", "2024-01-02"), "day", "long")
    assert "Run `gridledger build`" in render(survey(db, None))
    with shell(db):
        assert survey(db, 6)["stale"] == ["no hour has been built"]
