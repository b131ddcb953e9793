"""Refreshing from the API: after each story, what is stored is what is served."""

from datetime import datetime, timedelta

import pytest

from tests.standin import faults
from tests.standin.compare import served, stored
from tests.standin.grids import line_of_three

NOW = datetime(2024, 3, 1, 14)
ROUTES_AND_FORECAST = 4
FIRST = NOW - timedelta(days=30)


@pytest.fixture
def standin(serve):
    return serve(line_of_three("2024-02-20", "2024-06-01"), now=NOW)


@pytest.fixture
def after(standin, refresh):
    """Let time pass, then refresh."""

    def advance(reread_days=3, **time):
        standin.now += timedelta(**time)
        standin.requests.clear()
        return refresh(standin.now, reread_days)

    return advance


def on_ties(request):
    return "interchange-data" in request.path


def test_an_empty_warehouse_takes_30_days_and_nothing_after_until(standin, refresh, connection):
    standin.now += timedelta(days=30)
    until = standin.now - timedelta(days=5)
    assert refresh(until).problems == []
    assert stored(connection) == served(standin, until - timedelta(days=30), until)


def test_it_resumes_however_long_ago_it_left_off(standin, after, connection):
    after()
    after(days=65)
    assert stored(connection) == served(standin, FIRST)


def test_late_fields_are_picked_up_even_without_rereading(standin, after, connection):
    for hours in (0, 1, 30):
        after(reread_days=0, hours=hours)
    assert stored(connection) == served(standin, FIRST)


@pytest.mark.parametrize(("reread_days", "revised"), [(3, 1), (6, 2)])
def test_revisions_are_seen_as_far_back_as_the_setting(standin, after, reread_days, revised):
    after()
    standin.sql("""
        update reports set value_mwh = 1 where region = 'CISO' and field = 'demand'
        and hour_start_utc in ('2024-02-28 00:00', '2024-02-25 00:00', '2024-02-21 00:00')
    """)
    assert sum(landed.revised for landed in after(reread_days).landed) == revised


def test_unchanged_data_adds_nothing_and_costs_one_request_a_route(standin, after, connection):
    after()
    loads = connection.execute("from raw.loads").fetchall()
    after()
    assert connection.execute("from raw.loads").fetchall() == loads
    assert len(standin.requests) == ROUTES_AND_FORECAST


@pytest.mark.parametrize(
    ("silent", "days"),
    [
        ("true", 35),
        ("field = 'generation'", 35),
        ("region = 'AZPS'", 9),
        ("partner = 'BPAT' or fuel = 'wind'", 9),
    ],
)
def test_an_outage_is_filled_when_it_ends(standin, after, connection, silent, days):
    after()
    standin.withheld = f"hour_start_utc >= '2024-03-01' and ({silent})"
    after(days=days)
    standin.withheld = "false"
    after(hours=1)
    assert stored(connection) == served(standin, FIRST)


def test_a_hole_that_is_filled_late_is_found_the_next_day(standin, after, connection):
    standin.withheld = "region = 'AZPS' and hour_start_utc::date = '2024-02-23'"
    after()
    standin.withheld = "false"
    after(hours=1)
    assert len(standin.requests) == ROUTES_AND_FORECAST
    after(hours=12)
    assert stored(connection) == served(standin, FIRST)


def test_a_retired_region_is_asked_for_alone_and_not_for_ever(standin, after):
    after()
    standin.withheld = "hour_start_utc >= '2024-03-01' and region = 'AZPS'"
    after(days=10)
    after(hours=1)
    assert [request.one("facets[fromba][]") for request in standin.requests[-2:]] == ["AZPS", ""]
    after(days=30)
    after(hours=1)
    assert len(standin.requests) == ROUTES_AND_FORECAST


def test_an_incomplete_window_is_not_counted_as_fetched(standin, after, connection):
    after()
    ties = stored(connection, "field = 'interchange'")
    standin.page_rows = 1000
    standin.fail(faults.no_rows, when=lambda one: on_ties(one) and one.one("offset") == "1000")
    [problem] = after(days=20).problems
    assert "incomplete" in problem
    assert stored(connection, "field = 'interchange'") == ties
    assert stored(connection, "field = 'demand'") == served(standin, FIRST, where="field='demand'")
    standin.heal()
    after(hours=1)
    assert stored(connection) == served(standin, FIRST)


def test_a_route_that_failed_in_the_first_refresh_catches_up(standin, after, connection):
    standin.fail(faults.status(500), when=on_ties)
    assert len(after().problems) == 1
    standin.heal()
    after(hours=2)
    assert stored(connection) == served(standin, FIRST)


def test_null_values_land_nothing(standin, after, connection):
    standin.sql("update reports set value_mwh = null where hour(hour_start_utc) = 3")
    after()
    assert stored(connection) == served(standin, FIRST)


def test_hours_before_the_api_began_come_from_the_files(serve, refresh, connection):
    standin = serve(line_of_three("2018-12-01", "2019-01-20"))
    assert refresh(datetime(2019, 1, 15)).problems == []
    assert stored(connection) == served(standin, "2018-12-16", "2019-01-15")
