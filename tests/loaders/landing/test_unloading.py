import pytest

from loaders.errors import LoadError
from loaders.landing.unloading import take_back
from tests.loaders.samples import LONG_HEADER, REGIONS, entsoe_load, entsoe_xml


def day(scale, region="A", hours=range(24)):
    rows = (f"2024-03-14 {h:02}:00,{region},demand,,,{(100 + h) * scale}\n" for h in hours)
    return LONG_HEADER + "".join(rows)


def test_a_wrong_unit_warns_and_can_be_taken_back(raw):
    raw.load(day(1, hours=range(20)))
    before = raw.everything()
    [landed] = raw.load(day(1000) + day(1, "B").removeprefix(LONG_HEADER))
    assert "20 of 20 stored values of A, typically to 1,000 times" in landed.notes[0]
    assert "`gridledger unload 2`" in landed.notes[0]
    assert take_back(raw.connection, 2) == "file0: 20 values restored, 28 removed."
    assert raw.everything() | {"raw.loads": []} == before | {"raw.loads": []}


def test_an_ordinary_revision_gives_no_warning(raw):
    raw.load(day(1))
    assert raw.load(day(1.001))[0].notes == raw.load(day(2, hours=range(3)))[0].notes == []


def test_loads_can_be_taken_back_in_any_order(raw):
    raw.load(day(1))
    first = raw.reports()
    raw.load(day(2))
    raw.load(day(3, hours=range(12)))
    take_back(raw.connection, 2)
    assert raw.reports() == {k: v * (3 if v < 112 else 1) for k, v in first.items()}
    take_back(raw.connection, 3)
    assert raw.reports() == first and raw.sql("from raw.superseded_reports") == []


def test_the_points_of_a_european_load_go_with_it(raw):
    raw.load(entsoe_xml("A65", (entsoe_load("10YAT-APG------L"), "PT60M", {1: 6000})))
    assert raw.reports()
    take_back(raw.connection, 1)
    assert raw.reports() == {} and raw.sql("from raw.entsoe_quarters") == []


def test_what_cannot_be_taken_back_is_named(raw):
    raw.load(REGIONS, day(1))
    take_back(raw.connection, 2)
    for load, cause in {1: "holds no reports", 2: "already", 3: "no load 3"}.items():
        with pytest.raises(LoadError, match=cause):
            take_back(raw.connection, load)
