from datetime import datetime, timedelta

import pytest

from harness.standin import TOKEN
from harness.standin.entsoe import refusal
from loaders.entsoe import ZONES
from loaders.entsoe import fetching as entsoe
from loaders.entsoe.borders import neighbours
from loaders.errors import LoadError
from loaders.fetch.job import Job
from loaders.fetch.spans import Span
from tests.standin import faults
from tests.standin.compare import served, stored
from tests.standin.grids import EUROPE, line_of_three

NOW = datetime(2024, 3, 1)
DAY = Span(NOW - timedelta(days=4), NOW - timedelta(days=3))
PUBLISHED = "field in ('demand', 'fuel_generation', 'interchange')"


@pytest.fixture
def standin(serve):
    return serve(line_of_three("2024-02-20", "2024-04-20", EUROPE), now=NOW)


@pytest.fixture
def job(connection, said):
    return Job(connection, said.append)


def test_refresh_follows_the_chosen_zones_through_a_long_pause(standin, job, connection):
    for days in (0, 40):
        standin.now += timedelta(days=days)
        entsoe.refresh(job, list(EUROPE), standin.now, reread_days=1)
    assert job.problems == []
    assert stored(connection) == served(standin, "2024-02-20", where=PUBLISHED)


def test_backfill_takes_one_zone_with_its_borders(standin, job, connection):
    standin.fail(faults.shortened, times=1)
    standin.fail(faults.status(503), times=1)
    entsoe.backfill(job, ["CH"], DAY)
    own = f"region = 'CH' and {PUBLISHED}"
    assert stored(connection, own) == served(standin, DAY.start, DAY.end, own)
    assert not stored(connection, "region <> 'CH' and field <> 'interchange'")


def test_a_window_with_a_declined_request_lands_nothing(standin, job, connection):
    standin.fail(
        lambda reply: refusal(400, f"Too much asked by {TOKEN}"),
        when=lambda request: request.one("out_Domain") == ZONES["FR"],
    )
    entsoe.backfill(job, ["CH"], DAY)
    assert job.problems == ["ENTSO-E's API declined a request: Too much asked by ***."]
    assert not stored(connection)


@pytest.mark.parametrize("status", [200, 400])
def test_the_recorded_no_data_reply_is_no_failure(standin, job, shared_data, status):
    standin.fail(faults.status(status, (shared_data / "entsoe/no_data.xml").read_bytes()))
    entsoe.backfill(job, ["FR"], DAY)
    assert (job.problems, [landed.read for landed in job.landed]) == ([], [0])


@pytest.mark.parametrize(("token", "requests"), [("", 0), ("mistyped", 1)])
def test_a_missing_or_bad_token_is_one_line(standin, job, monkeypatch, token, requests):
    monkeypatch.setenv("ENTSOE_API_TOKEN", token)
    entsoe.backfill(job, list(EUROPE), DAY)
    [problem] = job.problems
    assert "ENTSOE_API_TOKEN" in problem and "mistyped" not in problem
    assert len(standin.requests) == requests


def test_zones_are_read_as_people_type_them():
    assert entsoe.parse_zones(" at, CH de;AT") == ["AT", "CH", "DE"]
    with pytest.raises(LoadError, match="no zone 'XX'"):
        entsoe.parse_zones("AT XX")


def test_every_border_of_the_recorded_flows_is_known(shared_data, connection):
    borders = connection.execute(
        "select distinct OutMapCode, InMapCode from read_csv(?) "
        "where OutAreaTypeCode = 'CTY' and InAreaTypeCode = 'CTY'",
        [str(shared_data / "entsoe/*PhysicalFlows.csv")],
    ).fetchall()
    assert len(borders) > 20
    assert [(one, other) for one, other in borders if other not in neighbours(one)] == []
