import json
from dataclasses import replace
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from click.testing import CliRunner

from gridledger import outlook
from gridledger.access.provenance import Provenance
from gridledger.errors import UserError
from gridledger.outlook import Hour, Outlook, text, windows
from loaders import clock
from tests import building
from warehouse.cli import cli

NOON = datetime(2024, 7, 1, 12)
HOUR = timedelta(hours=1)


def ahead(*values, now=NOON + HOUR):
    newest, *forecast = (
        Hour(NOON + at * HOUR, one, one, one) for at, one in enumerate([1, *values])
    )
    provenance = Provenance(False, "robust", "ipcc_2011", "CO₂e")
    zone = ZoneInfo("America/New_York")
    return Outlook(
        "A", None, zone, provenance, now, newest, False, 1, [], None, None, forecast, "plain"
    )


def test_the_cleanest_window_and_its_saving():
    window = windows.cleanest(ahead(400, 400, 100, 300, 200, 500), 2 * HOUR)
    assert (window.start_utc, window.consumed_kg_per_mwh) == (NOON + 3 * HOUR, 200)
    assert (window.saved_kg_per_mwh, window.saved_share) == (200, 0.5)


def test_moving_a_load_is_not_said_to_save_carbon():
    given = ahead(400, 200)
    words = text.describe(given, windows.cleanest(given, HOUR))
    assert "lowers the emissions attributed to the load by 200 kg" in words
    assert "save" not in words


def test_now_gives_the_band_and_says_what_is_untraced(built_2023):
    def run(*options):
        arguments = ["--db", str(built_2023), "now", *options]
        return CliRunner().invoke(cli, arguments, catch_exceptions=False).stdout

    columns = ("low_kg_per_mwh", "high_kg_per_mwh", "untraced_share")
    low, high, share = building.one(
        built_2023,
        f"select {', '.join(columns)} from hourly_carbon "
        "where region = 'BPAT' order by hour_start_utc desc limit 1",
    )
    reply = json.loads(run("BPAT", "--format", "json"))
    assert [reply[column] for column in columns] == [low, high, share]
    words = run("BPAT")
    assert f"(80% band: {low:.0f} to {high:.0f})" in words and "emission factors" in words
    assert f"{share:.0%} of the supply is untraced" in words
    assert "untraced" not in run("ERCO")


def test_a_window_may_end_on_the_hour_and_never_starts_in_the_past():
    window = windows.cleanest(ahead(0, 200, 100, 900, now=NOON + 2.25 * HOUR), 1.5 * HOUR)
    assert window.start_utc == NOON + 2.5 * HOUR
    assert window.starting_now_kg_per_mwh == pytest.approx(150)


@pytest.mark.parametrize("before", ["11:00", "11am", "2024-07-01T15:00", "2024-07-01T11:00-04:00"])
def test_a_deadline_is_kept(before):
    assert windows.cleanest(ahead(400, 300, 100), HOUR, before).end_utc == NOON + 3 * HOUR


@pytest.mark.parametrize(
    ("length", "before", "cause"),
    [
        ("4h", None, "the forecast ends"),
        ("2h", "10:00", "the deadline is"),
        ("0h", None, "not a length"),
        ("soon", None, "not a length"),
        ("1h", "25:00", "not a time"),
    ],
)
def test_what_cannot_be_is_refused(length, before, cause):
    with pytest.raises(UserError, match=cause):
        windows.cleanest(ahead(1, 2, 3), windows.duration(length), before)


def test_lengths():
    assert {windows.duration(text) for text in ("90m", "1.5h", "1h30m", "1.5")} == {1.5 * HOUR}


def test_now_gives_the_newest_hour_and_says_when_it_is_old(built_demo, monkeypatch):
    def run(*options):
        arguments = ["--db", str(built_demo), "now", "New", "England", "--for", "3h", *options]
        return CliRunner().invoke(cli, arguments, catch_exceptions=False).stdout

    hour, value = building.one(
        built_demo,
        "select hour_start_utc, consumed_kg_per_mwh from hourly_carbon "
        "where region = 'ISNE' order by 1 desc limit 1",
    )
    assert "SIMULATED" in (said := run()) and "too old" in said and f" {value:,.0f} kg" in said

    monkeypatch.setattr(clock, "utc_now", lambda *_: hour + 2.5 * HOUR)
    assert "too old" not in (said := run()) and "90 minutes ago" in said
    reply = json.loads(run("--format", "json"))
    assert (reply["consumed_kg_per_mwh"], reply["age_hours"]) == (value, 1.5)
    assert reply["current"] == reply["forecast"][0] | {"is_forecast": True}
    assert f"{reply['current']['consumed_kg_per_mwh']:,.0f} kg" in said.splitlines()[2]
    assert sum(fuel["share"] for fuel in reply["mix"]) == pytest.approx(1)
    assert reply["forecast"][0]["hour_start_utc"] == outlook.stamp(hour + 2 * HOUR)
    assert reply["cleanest_window"]["start_utc"] >= outlook.stamp(hour + 2.5 * HOUR)


@pytest.mark.parametrize(
    ("hours_later", "value", "words"),
    [
        (0, 1, ["which is this hour"]),
        (2, 300, ["A forecast for this hour", "60 minutes old", "data: add A to"]),
        (26, 200, ["25 hours old", "data: set EIA_API_KEY"]),
        (50, None, ["too old", "data: run `gridledger refresh`; set"]),
    ],
)
def test_this_hour_is_measured_or_else_forecast(hours_later, value, words):
    given = ahead(400, 300, *[200] * 30, now=NOON + hours_later * HOUR)
    given = replace(given, could_use_key=True, could_use_feed=True)
    current, said = given.as_dict()["current"], text.describe(given, None)
    assert (current and current["consumed_kg_per_mwh"]) == value
    assert not current or current["is_forecast"] == (hours_later > 0)
    assert all(word in said for word in words) and ("too old" in said) == (value is None)
