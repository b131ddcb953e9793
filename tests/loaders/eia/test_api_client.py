import logging
import traceback
from datetime import datetime
from itertools import pairwise

import pytest

from harness.standin import KEY
from loaders.eia import api_client
from loaders.eia.api_client import INTERCHANGE_DATA, REGION_DATA, EiaApi
from loaders.fetch import http
from loaders.fetch.http import FetchError, Refused
from loaders.fetch.spans import Span
from tests.standin import faults
from tests.standin.grids import line_of_three

DAY = Span(datetime(2024, 3, 1), datetime(2024, 3, 2))
TIE_ROWS = 4 * 24
REAL_RATE = api_client.RATE


@pytest.fixture
def standin(serve):
    standin = serve(line_of_three("2024-02-28", "2024-03-04"))
    standin.page_rows = 35
    return standin


@pytest.fixture
def waits(monkeypatch):
    """A clock that only sleeping moves."""
    slept = []
    monkeypatch.setattr(http.time, "sleep", slept.append)
    monkeypatch.setattr(http.time, "monotonic", lambda: sum(slept))
    return slept


def read(route=INTERCHANGE_DATA):
    with EiaApi() as api:
        return api.window(route, DAY, {})


def test_pages_give_each_row_of_the_day_once(standin):
    rows = read()
    assert len({(row["period"], row["fromba"], row["toba"]) for row in rows}) == TIE_ROWS
    periods = sorted(row["period"] for row in rows)
    assert (periods[0], periods[-1], len(rows)) == ("2024-03-01T01", "2024-03-02T00", TIE_ROWS)
    assert len(standin.requests) == 3


def test_the_stand_in_loses_rows_unless_the_whole_key_is_sorted(standin, monkeypatch):
    answer = standin.answer

    def ignoring_sort(request):
        request.query = {name: one for name, one in request.query.items() if "sort" not in name}
        return answer(request)

    monkeypatch.setattr(standin, "answer", ignoring_sort)
    with pytest.raises(FetchError, match="incomplete"):
        read()


def test_only_the_types_that_land_are_asked_for(standin):
    assert {row["type"] for row in read(REGION_DATA)} == {"D", "DF", "NG", "TI"}


def test_duplicates_that_total_counts_are_dropped(standin):
    standin.repeated = "region = 'CISO'"
    assert len(read()) == TIE_ROWS


@pytest.mark.parametrize(
    "spoil",
    [
        faults.status(500),
        faults.status(503, Retry_After="0"),
        faults.status(429),
        faults.status(200, b"<html>Maintenance</html>"),
        faults.error_with_200("OVER_RATE_LIMIT"),
        faults.cut_off,
        faults.shortened,
        faults.no_rows,
        faults.row_displaced,
        faults.total_changed,
    ],
)
def test_a_passing_fault_is_outlasted(standin, spoil):
    expected = read()
    standin.fail(spoil, times=1, when=lambda request: request.one("offset") == "35")
    assert sorted(read(), key=str) == sorted(expected, key=str)
    assert len(standin.requests) > 6


def test_silence_is_retried(standin, monkeypatch):
    monkeypatch.setattr(http, "SILENCE_SECONDS", 1.0)
    standin.fail(faults.stall(1.5), times=1)
    assert len(read()) == TIE_ROWS
    assert [request.one("offset") for request in standin.requests[:2]] == ["0", "0"]


def test_a_window_that_stays_short_is_refused(standin):
    standin.fail(faults.no_rows, when=lambda request: request.one("offset") == "70")
    with pytest.raises(FetchError, match=r"incomplete \(70 of 96 rows\)"):
        read()


def test_waits_double_and_end(standin, waits, monkeypatch):
    monkeypatch.setattr(http, "FIRST_WAIT_SECONDS", 1)
    standin.fail(faults.status(502))
    with pytest.raises(FetchError, match="HTTP 502"):
        read()
    assert [wait for wait in waits if wait] == [1, 2, 4, 8]


def test_a_short_retry_after_is_honoured_and_a_long_one_ends_the_run(standin, waits):
    standin.fail(faults.status(429, Retry_After="7"), times=1)
    standin.fail(faults.status(429, Retry_After="73591"))
    with pytest.raises(Refused, match="73591 s"):
        read()
    assert (sum(waits), len(standin.requests)) == (7, 2)


def test_requests_keep_to_the_rate(standin, waits, monkeypatch):
    monkeypatch.setattr(api_client, "RATE", http.Rate(REAL_RATE.gap_seconds, per_hour=6))
    standin.page_rows = 14
    read()
    times = [request.at_seconds for request in standin.requests]
    assert min(later - earlier for earlier, later in pairwise(times)) > 1 / 5
    assert times[6] - times[0] >= 3600


def test_a_bad_key_is_one_line_and_one_request(standin, monkeypatch):
    monkeypatch.setenv("EIA_API_KEY", "mistyped")
    with pytest.raises(Refused) as refusal:
        read()
    assert str(refusal.value).startswith("EIA refused the key in EIA_API_KEY (API_KEY_INVALID).")
    assert "\n" not in str(refusal.value) and "mistyped" not in str(refusal.value)
    assert len(standin.requests) == 1


@pytest.mark.parametrize(
    "spoil",
    [
        faults.status(400, f'{{"error": "Bad api_key={KEY}", "code": 400}}'.encode()),
        faults.status(400, f'{{"error": "{"x" * 190}{KEY}", "code": 400}}'.encode()),
        faults.status(500, KEY.encode()),
        faults.status(302, Location=f"/v2/again?api_key={KEY}"),
        faults.cut_off,
    ],
)
def test_the_key_is_in_no_error_or_log(standin, spoil, caplog):
    caplog.set_level(logging.DEBUG)
    standin.fail(spoil)
    with pytest.raises(FetchError) as failure:
        read()
    assert "api_key=***" in caplog.text
    assert KEY[:8] not in caplog.text + "".join(traceback.format_exception(failure.value))
    assert failure.value.__context__ is None


def test_a_server_that_has_gone_is_named(standin):
    standin.__exit__()
    with pytest.raises(Refused, match=r"could not be reached at 127\.0\.0\.1"):
        read()


def test_an_address_that_is_no_url_is_explained(standin, monkeypatch):
    monkeypatch.setenv("GRIDLEDGER_EIA_API_URL", "mirror/v2")
    with pytest.raises(Refused, match="not an HTTP URL"):
        read()
