import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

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


@pytest.mark.parametrize(
    "text",
    [
        "period,respondent,type,value\n2024-11-13T01,CISO,DF,{}\n",
        "datetime_beginning_utc,fuel_type,mw\n2024-11-13T00:00:00,Gas,{}\n",
        "YEAR,BACODE,PLFUELCT,PLNGENAN,PLCO2AN\n2030,IID,GAS,{},5\n",
    ],
    ids=["forecast", "early report", "plant"],
)
def test_what_is_no_report_is_restored_too(raw, text):
    raw.load(text.format(100))
    before = raw.everything()
    raw.load(text.format(200))
    raw.load(text.format(300))
    assert take_back(raw.connection, 2).endswith("0 values restored, 0 removed.")
    assert take_back(raw.connection, 3).endswith("1 values restored, 0 removed.")
    assert raw.everything() | {"raw.loads": []} == before | {"raw.loads": []}


def test_a_sheet_of_one_region_leaves_the_others_and_says_so(raw):
    header = "YEAR,ORISPL,BACODE,PLFUELCT,PLNGENAN,PLCO2AN\n"
    raw.load(header + "2030,1,IID,GAS,10,5\n2030,2,SRP,GAS,20,5\n")
    [landed] = raw.load(header + "2030,1,IID,GAS,30,5\n" * 2)
    assert raw.sql("select generation_mwh from raw.egrid_plants order by 1") == [(20,), (30,)]
    assert any("only 1 of the regions" in note for note in landed.notes)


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


@pytest.mark.parametrize(
    "text",
    [
        LONG_HEADER + "2024-03-14 00:00,A,demand,,,{}\n",
        "period,respondent,type,value\n2024-11-13T01,CISO,DF,{}\n",
        "datetime_beginning_utc,fuel_type,mw\n2024-11-13T00:00:00,Gas,{}\n",
        "YEAR,BACODE,PLFUELCT,PLNGENAN,PLCO2AN\n2030,IID,GAS,{},5\n",
    ],
    ids=["report", "forecast", "early report", "plant"],
)
def test_a_load_that_changed_nothing_keeps_what_it_brought(raw, text):
    raw.load(raw.write(text.format(100), "first"))
    raw.load(raw.write(text.format(100), "second"))
    assert raw.sql("select source from raw.loads") == [("first",)]
    assert take_back(raw.connection, 1).endswith("0 removed. 1 stay, which load 2 brought too.")
    assert take_back(raw.connection, 2) == "second: 0 values restored, 1 removed."


@given(st.lists(st.tuples(st.sets(st.integers(0, 4), min_size=1), st.integers(1, 2))), st.randoms())
@settings(max_examples=25)
def test_taking_back_is_as_if_the_load_had_never_come(raw, loads, random):
    raw.emptied(raw.folder)
    standing = {}
    for at, (hours, scale) in enumerate(loads[:6]):
        raw.load(raw.write(day(scale, hours=sorted(hours)), f"load{at}"))
        standing[f"load{at}"] = {hour: (100 + hour) * scale for hour in hours}
    while live := raw.sql("select load_id, source from raw.loads where format = 'long'"):
        load_id, source = random.choice(live)
        take_back(raw.connection, load_id)
        del standing[source]
        expected = {hour: mwh for load in standing.values() for hour, mwh in load.items()}
        assert dict(raw.sql("select hour(hour_start_utc), value_mwh from raw.reports")) == expected
