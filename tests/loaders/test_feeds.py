import json
import re
from datetime import datetime

import pytest

from harness.standin import KEY, feeds
from harness.standin.messages import Request
from loaders import clock
from loaders.errors import LoadError
from loaders.feeds import fetching
from loaders.feeds.operators import FEEDS
from loaders.fetch import probes
from loaders.fetch.job import Job
from loaders.tables.sources import opened
from tests.standin import faults
from tests.standin.grids import line_of_three

GAS = "select hour(hour_start_utc), value_mwh from raw.early_reports where fuel = 'gas'"


@pytest.fixture
def standin(serve):
    return serve(line_of_three("2024-03-01", "2024-03-02"), now=datetime(2024, 3, 14, 20, 15))


@pytest.fixture
def refresh(standin, raw, said):
    raw.sql("delete from meta.feeds")

    def fetch(names="all"):
        job = Job(raw.connection, said.append)
        fetching.refresh(job, fetching.parse_feeds(names), standin.now)
        assert job.problems == [] and raw.reports() == {}
        return dict(raw.sql("select region, problem from meta.feeds where problem is not null"))

    return fetch


@pytest.mark.parametrize("day", ["2024-07-14", "2024-03-10", "2024-11-03"])
def test_every_feed_lands_on_the_right_hours(standin, refresh, raw, day):
    standin.now = datetime.fromisoformat(f"{day} 20:15")
    assert refresh() == {}
    assert all(value == 1000 + hour for hour, value in raw.sql(GAS))
    newest = dict(
        raw.sql("select region, hour(max(hour_start_utc)) from raw.early_reports group by 1")
    )
    assert newest == dict.fromkeys(FEEDS, 19) | {"PJM": 20}


def test_labels_add_up_with_their_signs(refresh, raw):
    refresh("ciso, ERCO BPAT")
    found = raw.sql("""
        select distinct region || ' ' || coalesce(fuel, field), value_mwh from raw.early_reports
        where fuel is distinct from 'gas' and value_mwh <> 0
    """)
    assert dict(found) == {
        **{"CISO solar": -3, "CISO hydro": 3, "CISO battery": -50, "CISO total_interchange": -600},
        **{"ERCO coal": 9, "ERCO battery": -5, "BPAT demand": 7000, "BPAT wind": 1},
    }


@pytest.mark.parametrize(
    "spoil",
    [
        faults.status(503),
        faults.status(200),
        faults.status(200, b'{"other": "shape"}'),
        faults.status(200, f"a,b\n{KEY},2\n".encode()),
        faults.stall(3),
    ],
)
def test_a_failing_feed_gives_one_warning(standin, refresh, raw, said, monkeypatch, spoil):
    monkeypatch.setattr(fetching, "ALL_FEEDS_SECONDS", 2)
    standin.fail(spoil, when=lambda request: "NYIS" in request.path)
    assert "NYIS" in refresh("NYIS SWPP")
    assert sum(line.startswith("Warning") and "NYIS" in line for line in said) == 1
    assert not raw.sql("from raw.early_reports where region = 'NYIS'")


def test_the_key_is_never_shown(standin, refresh, said, monkeypatch):
    standin.fail(faults.status(200, f"bad key {KEY}\n".encode()))
    assert KEY not in refresh("PJM")["PJM"] + "".join(said)
    monkeypatch.delenv("PJM_API_KEY")
    assert "PJM_API_KEY is not set" in refresh("PJM")["PJM"]


def test_miso_is_asked_once_a_minute(standin, refresh):
    refresh("MISO")
    refresh("MISO")
    assert len(standin.requests) == 1


def test_yesterdays_reply_is_not_taken_for_today(standin, refresh, raw):
    standin.now = datetime(2024, 7, 14, 7, 5)
    stale = b"Time,Large Hydro,Natural Gas\n" + b"".join(b"%02d:00,1,5\n" % h for h in range(24))
    standin.fail(faults.status(200, stale), when=lambda request: "current" in request.path)
    refresh("CISO")
    assert all(value == 1000 + hour for hour, value in raw.sql(GAS))


def test_readings_are_weighted_by_time_and_an_idle_fuel_is_zero(raw):
    minutes = {0: {"Oil": 60}, 1: {}, 15: {}, 30: {"Oil": 20}, 45: {}, 55: {}}
    rows = [
        {"BeginDate": f"2024-01-01T00:{minute:02}:00-05:00", "FuelCategory": fuel, "GenMw": value}
        for minute, oil in minutes.items()
        for fuel, value in ({"Nuclear": 9} | oil).items()
    ]
    raw.load(json.dumps({"GenFuelMixes": {"GenFuelMix": rows}}))
    assert dict(raw.sql("select fuel, value_mwh from raw.early_reports")) == {
        "nuclear": 9,
        "oil": 6,
    }


def test_isnes_day_is_wide_and_a_label_of_the_latest_reply_alone_is_not_zero(refresh, raw):
    assert refresh("ISNE") == {}
    found = raw.sql("select distinct fuel, value_mwh from raw.early_reports where fuel <> 'gas'")
    assert sorted(found) == [("hydro", 7), ("nuclear", 9), ("other", 7), ("wind", 20)]


def test_a_feed_that_covers_no_hour_is_a_problem_for_a_refresh_and_the_doctor(
    standin, refresh, raw, monkeypatch
):
    monkeypatch.setattr(clock, "utc_now", lambda *_: standin.now)
    [source] = probes.sources(False, [], [FEEDS["ISNE"]])
    with source.client() as client:
        assert "early reports" in source.ask(client, raw.connection, standin.now).held
        latest = feeds.isne(standin.now, Request("", {}, {}, 0)).encode()
        standin.fail(faults.status(200, latest), times=99)
        with pytest.raises(LoadError, match="too little of any hour"):
            source.ask(client, raw.connection, standin.now)
    assert "too little of any hour" in refresh("ISNE")["ISNE"]


def names_in(text):
    """The paths of a JSON reply's values, without dates, or else a table's header."""

    def paths(node):
        if isinstance(node, list):
            return {path for child in node for path in paths(child)}
        if not isinstance(node, dict):
            return {()}
        return {(key * key[0].isalpha(), *rest) for key in node for rest in paths(node[key])}

    if text.lstrip()[0] in "[{":
        return paths(json.loads(text))
    return {next(line for line in text.splitlines() if re.match(r"(Time|GMT|Date/)", line))}


@pytest.mark.parametrize(
    ("region", "saved", "day"),
    [
        ("CISO", "operators/CISO_2023-01-01.csv", ""),
        ("ERCO", "operators/ERCO_2026-11-13.json", ""),
        ("MISO", "operators/MISO_2026-11-13.json", ""),
        ("NYIS", "operators/NYIS_2025-02.zip", ""),
        ("SWPP", "operators/SWPP_2026-11-13.csv", ""),
        ("ISNE", "operators/ISNE_2026-11-13.json", ""),
        ("ISNE", "../cases/services/isne_genfuelmix_day.json", "03/14/2024"),
        ("PJM", "operators/PJM_2025-02-09.json", ""),
        ("BPAT", "operators/BPAT_2026-11-13.txt", ""),
    ],
)
def test_the_standin_invents_no_name(shared_data, region, saved, day):
    with opened(shared_data / saved) as sources:
        real = next(sources).read().decode()
    request = Request("", {"_nstmp_startDate": [day]}, {}, 0)
    made = feeds.REPLIES[region](datetime(2024, 3, 14, 20), request)
    assert names_in(made) <= names_in(real)


def test_a_column_that_sums_others_is_left_out(raw):
    rows = "".join(f"2024-01-01T08:{minute:02}:00Z,1,2,3,5\n" for minute in range(5, 60, 5))
    raw.load("GMT MKT Interval,Wind Self,Natural Gas Market,Natural Gas Self,Natural Gas\n" + rows)
    assert raw.sql(GAS) == [(8, 5)]


def test_a_file_with_no_date_must_be_named_by_its_day(raw):
    text = "Time,Large Hydro,Natural Gas\n" + "".join(f"00:{m:02},1,5\n" for m in range(0, 60, 5))
    assert "Put its day in its name" in raw.refusal(text)
    assert "no other date" in raw.refusal(raw.write(text, "CISO_20240101_saved_20240301.csv"))
    raw.load(raw.write(text + "00:00,9,9\n", "CISO_2024-01-01.csv"))
    assert raw.sql(GAS) == [(8, 5)]


def test_every_saved_reply_is_read(raw, shared_data):
    files = [one for one in (shared_data / "operators").iterdir() if "2023-06" not in one.name]
    raw.load(*files)
    hours = "select region, count(distinct hour_start_utc) from raw.early_reports group by 1"
    assert dict(raw.sql(hours)) == {
        **{"BPAT": 2, "CISO": 24, "ERCO": 31, "ISNE": 25, "NYIS": 28 * 24, "SWPP": 1},
        "PJM": 31 * 24 + 22,
    }
