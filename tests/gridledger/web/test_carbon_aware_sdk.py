"""The Carbon Aware SDK's calls, with its own rules applied to our replies."""

from datetime import datetime, timedelta

import pytest
import requests

from loaders import clock
from tests import building

HOUR, MINUTE, SECOND = timedelta(hours=1), timedelta(minutes=1), timedelta(seconds=1)


@pytest.fixture(scope="module")
def hours(demo_db):
    both = "from hourly_carbon union all by name from hourly_carbon_forecast"
    query = f"select hour_start_utc, round(consumed_kg_per_mwh) from ({both}) where region = 'CISO'"
    return dict(building.rows(demo_db, query))


@pytest.fixture(scope="module")
def newest(demo_db):
    return building.one(demo_db, "select max(hour_start_utc) from hourly_carbon")


@pytest.fixture(params=[0, 1, 26], ids=["with a feed", "with a key", "without"])
def now(request, newest, monkeypatch):
    time = newest + request.param * HOUR + 42 * MINUTE
    monkeypatch.setattr(clock, "utc_now", lambda *_: time)
    return time


def get(site, route, **asked):
    return requests.get(f"{site}/v3/{route}", {"lat": 37.78, "lon": -122.41} | asked).json()


def time_of(point):
    return datetime.fromisoformat(point["datetime"][:-1])


def emissions(site, start, end):
    """Each point that touches the period. All last as long as the step between the first two."""
    now = clock.utc_now()
    if now - 24 * HOUR < start <= end <= now:
        points = get(site, "carbon-intensity/history")["history"]
    else:
        times = {"start": start, "end": end}
        asked = {name: f"{at:%Y-%m-%dT%H:%M:%S}.0000000+00:00" for name, at in times.items()}
        points = get(site, "carbon-intensity/past-range", **asked)["data"]
    assert all(type(one["carbonIntensity"]) is int for one in points)
    step = time_of(points[1]) - time_of(points[0]) if len(points) > 1 else timedelta()
    spans = [(time_of(one), time_of(one) + step, one["carbonIntensity"]) for one in points]
    return [span for span in spans if span[1] >= start and span[0] <= end]


def average(site, start, end):
    """Of no points it is 0. Points that do not cover the period are an error."""
    spans = emissions(site, start, end)
    assert not spans or (spans[0][0] <= start and spans[-1][1] >= end), "Period out of range"
    return sum(g * ((min(to, end) - max(at, start)) / (end - start)) for at, to, g in spans)


def by_minutes(hours, start, end):
    count = (end - start) // MINUTE
    return sum(hours[(start + at * MINUTE).replace(minute=0)] for at in range(count)) / count


@pytest.mark.parametrize("minutes", [30, 70, 130])
def test_the_average_of_a_past_period(demo, hours, minutes):
    start = datetime(2025, 6, 3, 5, 10)
    end = start + minutes * MINUTE
    assert average(demo, start, end) == pytest.approx(by_minutes(hours, start, end))


@pytest.mark.parametrize("length", [2 * HOUR, 30 * HOUR])
def test_the_average_up_to_now(demo, hours, now, length):
    assert average(demo, now - length, now) == pytest.approx(by_minutes(hours, now - length, now))


def test_bylocation_and_best_with_no_times(demo, hours, now):
    [(start, _, grams)] = emissions(demo, now, now + SECOND)
    assert (start, grams) == (now.replace(minute=0), hours[start])


def test_the_forecast_starts_with_the_present_hour(demo, now):
    assert time_of(get(demo, "carbon-intensity/forecast")["forecast"][0]) == now.replace(minute=0)


def test_hours_from_the_forecast_are_marked_and_can_be_left_out(demo, hours, newest, now):
    latest = get(demo, "carbon-intensity/latest")
    assert (time_of(latest), latest["carbonIntensity"]) == (at := now.replace(minute=0), hours[at])
    assert (latest["estimationMethod"] == "FORECAST") == (at > newest)
    assert latest["isEstimated"] or at == newest
    sensor = get(demo, "home-assistant")["data"]
    assert sensor["datetime"] == latest["datetime"] and 0 < sensor["fossilFuelPercentage"] < 100
    direct = get(demo, "carbon-intensity/latest", emissionFactorType="direct")
    assert time_of(direct) == at and 0.5 < direct["carbonIntensity"] / hours[at] < 1
    assert time_of(get(demo, "carbon-intensity/latest", disableEstimations="true")) <= newest
    ours = requests.get(f"{demo}/api/carbon/latest?region=CISO").json()
    assert ours["hour_start_utc"] == f"{newest:%Y-%m-%dT%H:%M:%SZ}"


def test_nothing_is_invented_past_the_forecast(demo, hours, newest):
    asked = {"start": newest.isoformat(), "end": (newest + 200 * HOUR).isoformat()}
    assert time_of(get(demo, "carbon-intensity/past-range", **asked)["data"][-1]) == max(hours)
    assert time_of(get(demo, "carbon-intensity/latest")) == newest


@pytest.mark.parametrize(
    "asked",
    [
        *(f"countryCode={code}" for code in ("CA", "in", "SC", "TX")),
        "zone=DE",
        *(f"lat={lat}&lon={lon}" for lat, lon in [(42.317, -83.039), (49.02, -122.8)]),
        *(f"lat={lat}&lon={lon}" for lat, lon in [(32.52, -117.03), (27.485, -99.51), (52, 13)]),
    ],
)
def test_another_country_gets_no_us_region(demo, asked):
    assert requests.get(f"{demo}/v3/carbon-intensity/latest?{asked}").status_code == 404


@pytest.mark.parametrize(
    ("asked", "zone"),
    [
        ("countryCode=US-CAL-CISO", "CISO"),
        ("zone=SC", "SC"),
        ("zone=TX", "ERCO"),
        ("lat=42.331&lon=-83.046", "MISO"),
        ("lat=31.76&lon=-106.487", "EPE"),
        ("lat=40.689&lon=-74.02", "NYIS"),
    ],
)
def test_this_side_of_the_border_is_found(demo, asked, zone):
    assert requests.get(f"{demo}/v3/carbon-intensity/latest?{asked}").json()["zone"].endswith(zone)
