from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from click.testing import CliRunner

import gridledger
from gridledger.errors import UserError
from gridledger.places import Places, SeveralPlaces, gazetteer
from gridledger.places.positions import place_at
from warehouse.cli import cli

EVERYWHERE = Places(gazetteer.shipped_names(), date(2024, 1, 1))


@pytest.mark.parametrize(
    ("text", "region"),
    [
        ("caiso", "CISO"),
        ("ERCOT", "ERCO"),
        ("new england", "ISNE"),
        ("GERMANY", "DE"),
        ("ComEd", "PJM"),
        ("PG&E", "CISO"),
        ("pge", "PGE"),
        ("Con Edison", "NYIS"),
        ("Pacific Gas and Electric", "CISO"),
        ("Georgia Power", "SOCO"),
        ("02139", "ISNE"),
        (" 60601-1234 ", "PJM"),
        ("79401", "ERCO"),
        ("36420", "SOCO"),
        ("Denver", "PSCO"),
        ("Portland, Maine", "ISNE"),
        ("US-CAL-CISO", "CISO"),
        *zip(["95814", "90401", "91401", "98004"], ["BANC", "CISO", "LDWP", "PSEI"], strict=True),
        *zip(["85283", "32601", "88201", "75961"], ["SRP", "GVL", "SWPP", "ERCO"], strict=True),
        *zip(["98848", "98371", "95814 PG&E"], ["GCPD", "PSEI", "CISO"], strict=True),
        ("Lubbock Power & Light", "ERCO"),
        ("Clark Public Utilities", "BPAT"),
        *zip(["us-east-1", "us-west-2", "us-west2"], ["PJM", "BPAT", "LDWP"], strict=True),
        ("San Francisco, CA 94110", "CISO"),
        ("10001 Main St, Houston, TX 77002, USA", "ERCO"),
        ("Sausalito", "CISO"),
    ],
)
def test_a_place_has_its_region(text, region):
    assert EVERYWHERE.find(text).region == region


def test_the_choice_is_said_unless_it_was_a_code():
    assert EVERYWHERE.find("ciso").said == ""
    assert "Using AZPS" in (said := EVERYWHERE.find("85004").said) and "SRP" in said


@pytest.mark.parametrize(
    ("texts", "hours"),
    [(["Chicago", "ComEd"], -6), (["Atlanta", "Georgia Power", "Detroit", "Knoxville"], -5)],
)
def test_a_place_has_its_own_clock(texts, hours):
    zones = (ZoneInfo(EVERYWHERE.find(text).time_zone) for text in texts)
    assert {zone.utcoffset(datetime(2024, 1, 1)) for zone in zones} == {timedelta(hours=hours)}


def test_a_zip_code_that_nothing_settles_is_asked_and_each_answer_works():
    asked = [row["zips"][:5] for row in gazetteer.rows("zips") if row["rivals"] != "0"]
    assert asked and "approximate" in EVERYWHERE.find("eastus").said
    for code in asked:
        with pytest.raises(SeveralPlaces) as several:
            EVERYWHERE.find(code)
        for text, label in several.value.choices:
            assert EVERYWHERE.find(text).region == label.split()[0]


def test_a_code_wins_over_a_name():
    assert Places({"TEXAS": None, "ERCO": None}).find("Texas").region == "TEXAS"
    assert Places({"A": "B", "B": "A"}).find("a").region == "A"


def test_a_place_follows_its_region_into_another():
    assert EVERYWHERE.find("Cheyenne").region == "WACM"
    assert Places(EVERYWHERE.names, date(2026, 5, 1)).find("Cheyenne").region == "SWPW"
    assert EVERYWHERE.find("Black Hills Power").regions == ("WACM", "BHBA")


@pytest.mark.parametrize("text", ["PacifiCorp", "Duke Energy", "Dominion", "Springfield"])
def test_several_are_listed(text):
    with pytest.raises(SeveralPlaces, match=r"(?s)several.*\n.*: [A-Z]+ .*\n.*: [A-Z]+ "):
        EVERYWHERE.find(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Hawaii", "outside the data"),
        ("96813", "outside the data"),
        ("Califronia", "Did you mean 'California'"),
        ("99999", "no region or place"),
        ("", "no region or place"),
        ("'; drop table regions", "no region or place"),
    ],
)
def test_no_place_is_guessed(text, cause):
    with pytest.raises(UserError, match=cause):
        EVERYWHERE.find(text)


def test_a_position_is_placed_only_in_the_us():
    assert place_at(EVERYWHERE, 37.78, -122.41).region == "CISO"
    with pytest.raises(UserError, match="outside the US"):
        place_at(EVERYWHERE, 43.65, -79.38)


def test_every_list_names_shipped_regions():
    named = {entry.region for entry in gazetteer.entries()}
    named |= {code for row in gazetteer.rows("zips") for code in row["regions"].split()}
    assert named - {""} <= gazetteer.shipped_names().keys()


def test_commands_and_notebooks_take_places(built_demo, capsys):
    assert set(gridledger.open(built_demo).table("hourly_carbon", region="ComEd").region) == {"PJM"}
    assert "Using PJM" in capsys.readouterr().err

    def run(*arguments):
        return CliRunner().invoke(cli, ["--db", str(built_demo), *arguments]).stdout

    assert "ISNE" in run("regions", "02139") and "DUK" in run("regions", "duke", "energy")
    assert len(run("regions").splitlines()) > 60
