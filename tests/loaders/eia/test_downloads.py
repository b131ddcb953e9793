from datetime import datetime, timedelta

import pytest

from loaders import clock
from loaders.eia import fetching as eia
from loaders.eia.downloads import half_years
from loaders.fetch import http
from loaders.fetch.job import Job
from loaders.fetch.spans import Span
from tests.standin import faults
from tests.standin.compare import served, stored
from tests.standin.grids import line_of_three

START, END = datetime(2023, 6, 28), datetime(2023, 7, 6)


@pytest.fixture
def standin(serve, monkeypatch):
    standin = serve(line_of_three("2023-06-01", "2023-07-10"))
    monkeypatch.delenv("EIA_API_KEY")
    return standin


@pytest.fixture
def backfill(connection, tmp_path, said):
    def fetch(start=START, end=END):
        job = Job(connection, said.append)
        eia.backfill(job, Span(start, end), tmp_path / "cache")
        return job

    return fetch


@pytest.mark.parametrize(
    ("start", "end", "halves"),
    [
        ("2023-03-01", "2023-04-01", ["2023-01"]),
        ("2023-07-01", "2023-07-02", ["2023-01", "2023-07"]),
        ("2023-07-02", "2024-01-01", ["2023-07"]),
        ("2023-12-31", "2024-01-01T06", ["2023-07", "2024-01"]),
        ("2001-01-01", "2016-02-01", ["2015-07", "2016-01"]),
        ("2001-01-01", "2002-01-01", []),
    ],
)
def test_which_files_hold_a_span(start, end, halves):
    span = Span(datetime.fromisoformat(start), datetime.fromisoformat(end))
    assert [f"{half.start:%Y-%m}" for half in half_years(span)] == halves


def test_without_a_key_refresh_uses_the_files_and_says_so(standin, refresh, connection, said):
    standin.now = datetime(2023, 6, 30)
    refresh(standin.now)
    assert "EIA_API_KEY is not set" in said[0]
    standin.now += timedelta(days=6)
    assert refresh(standin.now).problems == []
    assert stored(connection) == served(standin, "2023-05-31")
    assert all(request.path.startswith("/files/") for request in standin.requests)


def test_backfill_lands_its_span_and_every_region_at_the_seam(standin, backfill, connection):
    assert backfill(datetime(2023, 7, 1)).problems == []
    assert stored(connection) == served(standin, "2023-07-01", END)


def test_a_settled_file_is_not_asked_for_again(standin, backfill, connection):
    backfill()
    standin.requests.clear()
    backfill(start=datetime(2023, 6, 20))
    assert standin.requests == []
    assert stored(connection) == served(standin, "2023-06-20", END)


def test_a_recent_file_is_downloaded_again_only_if_it_changed(standin, backfill, monkeypatch):
    monkeypatch.setattr(clock, "utc_now", lambda: END)
    backfill()
    statuses = []
    standin.fail(lambda reply: statuses.append(reply.status) or reply)
    standin.sql(
        "update reports set value_mwh = 1 where hour_start_utc = '2023-07-03' and fuel = 'gas'"
    )
    assert sum(landed.revised for landed in backfill().landed) == 1
    assert statuses == [304, 304, 200, 304]


@pytest.mark.parametrize(("change", "status"), [(0, 206), (1, 200)])
def test_a_later_run_resumes_a_download_unless_the_file_changed(
    standin, backfill, connection, monkeypatch, change, status
):
    monkeypatch.setattr(http, "CHUNK_BYTES", 64)
    standin.fail(faults.cut_off, when=lambda request: "BALANCE_2023_Jul" in request.path)
    [problem] = backfill().problems
    assert "cut its reply off" in problem
    assert not stored(connection, "field = 'demand' and hour_start_utc > '2023-07-02'")
    standin.heal()
    statuses = []
    standin.fail(lambda reply: statuses.append(reply.status) or reply)
    standin.sql(
        f"update reports set value_mwh = value_mwh + {change} "
        "where hour_start_utc > '2023-07-02' and fuel = 'gas'"
    )
    assert backfill().problems == []
    assert statuses == [status]
    assert stored(connection) == served(standin, START, END)


def test_a_page_in_place_of_a_file_is_not_kept(standin, backfill, connection):
    standin.fail(faults.status(200, b"<html>Maintenance</html>"), times=1)
    [problem] = backfill().problems
    assert "EIA930_BALANCE_2023_Jan_Jun.csv" in problem
    assert backfill().problems == []
    assert stored(connection) == served(standin, START, END)


@pytest.mark.parametrize(
    ("day", "overdue"), [(2, []), (4, []), (7, ["BALANCE"]), (9, ["BALANCE", "INTERCHANGE"])]
)
def test_a_missing_file_is_a_problem_unless_its_half_year_has_barely_begun(
    standin, backfill, day, overdue
):
    standin.fail(faults.status(404), when=lambda request: "Jul_Dec" in request.path)
    assert backfill(end=datetime(2023, 7, day, 12)).problems == [
        f"EIA's file server has no EIA930_{kind}_2023_Jul_Dec.csv." for kind in overdue
    ]


def test_a_file_comes_compressed_unless_its_download_was_cut_off(
    standin, backfill, connection, monkeypatch
):
    monkeypatch.setattr(http, "CHUNK_BYTES", 256)
    standin.fail(faults.cut_off, times=2)
    assert backfill().problems == []
    asked = [(one.headers["Accept-Encoding"], "Range" in one.headers) for one in standin.requests]
    assert asked == [("gzip", False), ("identity", False), ("identity", True)] + 3 * [
        ("gzip", False)
    ]
    assert stored(connection) == served(standin, START, END)
