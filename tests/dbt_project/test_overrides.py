"""What the user knows better applies under both methods."""

import pytest
from pytest import approx

from gridledger.errors import UserError
from tests import building
from tests.building import one, rows
from tests.dbt_project.grids import hours, steady, write_long
from warehouse.pipeline.build import build

SOUND = {"D": 100, "G": 100, "T": 0, "gas": 100}
GRID = steady(
    hours("2024-01-01", 30),
    NORTH={"D": 500, "G": 800, "T": 300, "coal": 800, "SOUTH": 300},
    SOUTH={"D": 900, "G": 700, "T": -200, "gas": 700, "NORTH": -200},
    GIVEN=SOUND,
    HEAVY=SOUND | {"D": 160},
    CAPPED=SOUND,
    TWICE=SOUND | {"gas": 60, "geothermal": 40, "other": 40},
    BOTH=SOUND | {"gas": 45, "geothermal": 40, "biomass": 10, "other": 55},
    CLASH=SOUND,
)
OVERRIDES = """kind,region,field,fuel,partner,start_utc,end_utc,value,other_fuel,reason
pin,SOUTH,interchange,,NORTH,,,,,Trust South's meter
value,GIVEN,demand,,,2024-01-01 05:00,2024-01-01 06:00,110,,From the invoice
weight,HEAVY,demand,,,,,0.0001,,
maximum,CAPPED,fuel_generation,gas,,2024-01-01 05:00,2024-01-01 06:00,90,,
subtract,TWICE,fuel_generation,other,,,,,geothermal,
subtract,BOTH,fuel_generation,other,,,,,geothermal,
subtract,BOTH,fuel_generation,other,,,,,biomass,
subtract,BOTH,fuel_generation,other,,2024-01-01 05:00,,,biomass,Said again
drop,NOWHERE,demand,,,,,,,A typing slip
pin,CLASH,demand,,,2024-01-01 09:00,2024-01-01 10:00,150,,first claim
pin,CLASH,generation,,,2024-01-01 09:00,2024-01-01 10:00,,,second claim
pin,CLASH,total_interchange,,,2024-01-01 09:00,2024-01-01 10:00,,,third claim
"""


@pytest.fixture(scope="module", params=["robust", "paper"])
def outcome(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("overrides")
    (folder / "overrides.csv").write_text(OVERRIDES)
    db = building.started(folder / "grid.duckdb", method=request.param)
    building.load(db, write_long(folder / "grid.csv", GRID), folder / "overrides.csv")
    return db, build(db)


@pytest.fixture
def value(outcome):
    def read(region, name, columns):
        return one(
            outcome[0],
            f"select {columns} from hourly_values where region = '{region}' "
            f"and coalesce(fuel, partner, field) = '{name}' "
            "and hour_start_utc = '2024-01-01 05:00'",
        )

    return read


def test_a_pin_holds_and_the_other_end_follows(value):
    assert value("SOUTH", "NORTH", "reconciled_mwh, override") == (-200, "pin: Trust South's meter")
    assert value("NORTH", "SOUTH", "reconciled_mwh") == approx(200)


def test_a_given_value_replaces_the_report_and_says_so(value):
    assert value("GIVEN", "demand", "reported_mwh, first_guess_mwh, status, override") == (
        100, 110, "overridden", "value 110: From the invoice"
    )  # fmt: skip


def test_a_low_weight_takes_the_whole_error(value):
    assert value("HEAVY", "demand", "weight, reconciled_mwh") == approx((0.0001, 100), rel=1e-3)


def test_a_limit_rejects_the_report_and_bounds_the_result(value):
    status, reconciled_mwh = value("CAPPED", "gas", "status, reconciled_mwh")
    assert status == "out_of_limits"
    assert reconciled_mwh <= 90


def test_a_double_count_is_subtracted(value):
    assert value("TWICE", "other", "reported_mwh, first_guess_mwh, status") == (40, 0, "corrected")


def test_each_of_two_double_counts_is_subtracted_once(value):
    assert value("BOTH", "other", "reported_mwh, first_guess_mwh") == (55, 55 - 40 - 10)


def test_an_override_that_names_nothing_is_a_finding(outcome):
    query = "select region from data_quality where finding = 'unused_override'"
    assert rows(outcome[0], query) == [("NOWHERE",)]


def test_pins_that_contradict_fail_their_hour_alone_and_are_named(outcome):
    db, result = outcome
    assert (result.solved_hours, result.failed_hours) == (29, 1)
    with pytest.raises(UserError, match=r"09:00.*first claim.*second claim.*third claim"):
        result.require_all_solved()
    assert one(db, "select count(distinct hour_start_utc) from hourly_carbon") == 29
