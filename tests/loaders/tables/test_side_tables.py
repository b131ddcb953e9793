from datetime import date, datetime

import pytest

from tests.loaders.samples import NOAA, OVERRIDES, REGIONS

TEMPERATURES = "select max_celsius, min_celsius from raw.temperatures order by day"
ALL_COLUMNS = "kind,region,field,fuel,value,start_utc,end_utc,other_fuel,factor_set,pollutant\n"


def test_loading_twice_adds_nothing_and_a_new_value_replaces(raw):
    raw.load(OVERRIDES)
    assert raw.load(OVERRIDES)[0].changed == 0
    [landed] = raw.load(OVERRIDES.replace("1250.5", "1300"))
    assert (landed.added, landed.revised) == (0, 1)
    assert raw.sql("select kind, partner, start_utc, value from overrides order by 1") == [
        ("pin", "BBB", None, None),
        ("value", None, datetime(2024, 3, 14, 1), 1300),
    ]


def test_every_kind_can_be_typed_with_short_rows_and_comments(raw):
    raw.load(
        ALL_COLUMNS
        + "# Until the meter is mended\n"
        + "".join(
            f"{kind},A,demand,,2\n"
            for kind in ("value", "weight", "pin", "minimum", "Maximum", "shift")
        )
        + "flip,A,interchange\ndrop,A,,Gas\nsubtract,A,,other,,,,geothermal\n"
        + "factor,,,coal,900,,,,direct,CO2\n"
    )
    assert raw.sql("select count(distinct kind) from overrides") == [(10,)]
    assert raw.sql(
        "select region, field, fuel, other_fuel, pollutant from overrides "
        "where fuel is not null order by fuel"
    ) == [
        (None, None, "coal", None, "co2"),
        ("A", "fuel_generation", "gas", None, None),
        ("A", "fuel_generation", "other", "geothermal", None),
    ]


def test_an_override_for_one_hour(raw):
    raw.load("kind,hour_start_utc,region,field,value_mwh\nvalue,2024-03-14 05:00,A,demand,7\n")
    assert raw.sql("select hour(start_utc), hour(end_utc), value from overrides") == [(5, 6, 7)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("trust,A,demand", "the kind 'trust' is not one of value, weight"),
        ("value,A,demand", "needs a value"),
        ("value,A,demand,,lots", "not a number"),
        ("value,,demand,,1", "region is empty"),
        ("value,A,,,1", "needs a field"),
        ("flip,A,demand,,1", "takes no value"),
        ("weight,A,demand,,0", "above 0"),
        ("shift,A,demand,,1.5", "whole hours"),
        ("subtract,A,,gas", "needs other_fuel"),
        ("factor,,,coal,900", "needs factor_set"),
        ("factor,,,coal,-1,,,,direct,co2", "negative"),
        ("drop,A,demand,,,2024-03-14,2024-03-14", "not after start_utc"),
        ("pin,A,demand,,2", "same rule as line 2"),
    ],
)
def test_a_bad_override_is_named_by_its_line(raw, row, cause):
    message = raw.refusal(f"{ALL_COLUMNS}pin,A,demand,,1\n{row}\n")
    assert message.startswith("file0, line 3: ")
    assert cause in message


def test_a_misspelt_column_is_not_ignored(raw):
    assert "Is it start_utc?" in raw.refusal(OVERRIDES.replace("start_utc", "strat_utc"))


def test_regions_are_added_and_replaced(raw):
    raw.load(REGIONS)
    assert raw.sql(
        "select columns(* exclude (interconnection, country, retired_on)) from user_regions"
    ) == [("Île", "Île Verte", "Europe/Paris", date(2020, 1, 15), 48.857, 2.352, None, False)]
    raw.load("Region;Name;Time zone;Lat;Country\nîle;=1+1';america/new york;40,713;u.s.\n")
    assert raw.sql("select region, name, time_zone, latitude, country from user_regions") == [
        ("Île", "=1+1'", "America/New_York", 40.713, "US")
    ]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Europe/Paris", "Paris", "time zone 'Paris' is unknown"),
        ("48.857", "148.857", "latitude"),
        ("false", "maybe", "neither true nor false"),
    ],
)
def test_a_bad_region_is_named(raw, old, new, cause):
    assert cause in raw.refusal(REGIONS.replace(old, new))


def test_temperatures_in_degrees_are_revised(raw):
    raw.load(NOAA)
    raw.load(NOAA.replace("8.0", "9.0"))
    assert raw.sql(TEMPERATURES) == [(12.2, -1.1), (9, None)]
    assert raw.sql("select load_id from raw.temperatures order by day") == [(1,), (2,)]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["  251", "  130", "  200", "-9999"], [(25.1, 13), (20, None)]),
        (["56", "-11", "28", "6"], [(5.6, -1.1), (2.8, 0.6)]),
    ],
)
def test_whole_numbers_are_tenths(raw, cells, expected):
    raw.load("STATION,DATE,TMAX,TMIN\nS,2020-03-13,{},{}\nS,2020-03-14,{},{}\n".format(*cells))
    assert raw.sql(TEMPERATURES) == expected


@pytest.mark.parametrize("cells", ["54,30", "75.2,60.8"])
def test_fahrenheit_is_not_taken_for_celsius(raw, cells):
    assert "units=metric" in raw.refusal(f"STATION,DATE,TMAX,TMIN\nS,2020-03-13,{cells}\n")
