import random
from datetime import datetime

import pytest

from loaders import load_files
from loaders.errors import LoadError
from loaders.landing import land, transaction
from tests.loaders.samples import BALANCE, LONG, LONG_HEADER, LONG_REPORTS, NOAA, OVERRIDES, REGIONS
from warehouse import store

REVISED = LONG.replace("1200.5", "1300")
SIMULATED = BALANCE.replace("CAL", "SIMULATED")
HISTORY = "select value_mwh, load_id, superseded_by_load_id from raw.superseded_reports order by 2"


def test_the_newest_report_wins_and_the_old_one_is_kept(raw):
    raw.load(LONG)
    [landed] = raw.load(REVISED)
    assert (landed.read, landed.added, landed.revised) == (3, 0, 1)
    assert raw.reports() == LONG_REPORTS | {("2024-03-14 00", "Île demand"): 1300}
    assert raw.sql(HISTORY) == [(1200.5, 1, 2)]
    assert raw.sql("select load_id from raw.reports order by 1") == [(1,), (1,), (2,)]


def test_a_file_and_its_revision_can_be_loaded_again_and_again(raw):
    raw.load(LONG, REVISED)
    before = raw.everything()
    assert [landed.changed for landed in raw.load(LONG, REVISED)] == [0, 0]
    assert raw.everything() == before
    assert raw.sql(HISTORY) == [(1200.5, 1, 2)]


def test_any_sequence_of_loads_leaves_the_last_value_of_each_key(raw):
    rng, expected = random.Random(1), {}
    keys = [(f"2024-03-14 0{hour}", region) for hour in range(3) for region in "AB"]
    for _ in range(8):
        files = [{key: rng.randrange(3) for key in rng.sample(keys, 3)} for _ in range(3)]
        raw.load(
            *(
                LONG_HEADER + "".join(f"{h}:00,{r},demand,,,{v}\n" for (h, r), v in file.items())
                for file in files
            )
        )
        for file in files:
            expected |= {(hour, f"{region} demand"): v for (hour, region), v in file.items()}
        assert raw.reports() == expected


def test_a_load_that_changes_nothing_leaves_the_file_as_it_was(raw):
    db = raw.folder / "grid.duckdb"
    paths = [raw.write(text, f"f{at}") for at, text in enumerate([LONG, OVERRIDES, REGIONS, NOAA])]
    contents = []
    for _ in range(2):
        with store.writing(db) as connection:
            load_files(connection, paths)
        contents.append(db.read_bytes())
    assert contents[0] == contents[1]


def test_one_bad_file_undoes_the_others(raw):
    assert "file3" in raw.refusal(LONG, OVERRIDES, NOAA, LONG[:-8])


def test_an_empty_value_neither_lands_nor_erases(raw):
    raw.load(LONG)
    raw.load(LONG.replace("1200.5", "") + "2024-03-14 00:00,New,demand,,,\n")
    assert raw.reports() == LONG_REPORTS
    assert raw.sql("select count(*) from raw.series") == [(3,)]


def test_repeated_rows_land_once_but_two_values_are_refused(raw):
    raw.load(LONG + "2024-03-14T00:00Z,Île,Demand,,,1200.50\n")
    assert raw.reports() == LONG_REPORTS
    message = raw.refusal(LONG + "2024-03-14T01:00+01:00,île,demand,,,7\n")
    assert "two values for Île demand in the hour starting 2024-03-14 00:00" in message
    assert "1200.5 and 7" in message


def test_simulated_and_real_data_never_mix(raw):
    assert "never mix" in raw.refusal(SIMULATED, LONG)
    assert "never mix" in raw.refusal(BALANCE.replace("CAL", "SIMULATED", 1))
    raw.load(OVERRIDES)
    raw.load(SIMULATED, NOAA)
    raw.load("hour_start_utc,region,field,value_mwh,is_simulated\n2024-03-14,A,demand,1,TRUE\n")
    assert "holds real data" in raw.refusal(LONG)


def test_only_the_chosen_hours_land(raw):
    raw.load(LONG, hours=(datetime(2024, 3, 14), datetime(2024, 3, 14, 13)))
    assert {hour for hour, _ in raw.reports()} == {"2024-03-14 00"}
    [landed] = raw.load(LONG, hours=(datetime(2020, 1, 1), datetime(2021, 1, 1)))
    assert landed.read == 0


def test_a_query_lands_inside_the_callers_transaction(raw):
    query = """select '2024-03-14' as hour_start_utc, 'A' as region, 'demand' as field,
        null as fuel, null as partner, 5 as value_mwh"""
    with pytest.raises(LoadError), transaction(raw.connection):
        land(raw.connection, query, "query", "long")
        assert raw.reports() == {("2024-03-14 00", "A demand"): 5}
        raise LoadError
    assert raw.reports() == {}


def test_reports_are_stored_in_order_of_time(raw):
    raw.load(
        LONG_HEADER + "".join(f"2024-03-14 0{h}:00,{r},demand,,,1\n" for r in "AB" for h in "210")
    )
    assert raw.sql("select hour(hour_start_utc) from raw.reports") == [
        (h,) for h in (0, 0, 1, 1, 2, 2)
    ]
