"""An imbalance that no evidence assigns is booked under its own name."""

import pytest
from pytest import approx

from tests import building
from tests.building import one, rows
from tests.dbt_project.compare import failing_laws
from tests.dbt_project.grids import hours, steady, write_long

HOURS = hours("2024-03-10", 72)
FUELS = {"coal": 250, "hydro": 750}
GRID = steady(
    HOURS,
    # Only this end reports the tie. Demand and exports are 200 more than the fuels, or 200 less.
    SHORT={"D": 900, "G": 1000, "T": 300, "ABROAD": 300, **FUELS},
    LONG={"D": 500, "G": 1000, "T": 300, "BEYOND": 300, **FUELS},
    # The ends of this tie differ by 400. That explains 400 of the first region's 500.
    WRONG={"D": 1000, "G": 1000, "T": 500, "RIGHT": 500, **FUELS},
    RIGHT={"D": 600, "G": 500, "T": -100, "WRONG": -100, "gas": 500},
    IDLE={"D": 100, "G": 0, "T": 0, "gas": 0},
    # It imports a fifth, over no tie that anyone reports.
    NOTIES={"D": 1250, **FUELS},
    SOUND={"D": 1000, "G": 1000, "T": 0, **FUELS},
)
GRID["SOUND", "coal"] += 50 * (HOURS.day % 2)
GRID["SOUND", "hydro"] -= 50 * (HOURS.day % 2)
GRID.loc[HOURS[40], [("SHORT", "coal"), ("SOUND", "coal")]] = None
NOON = "hour_start_utc = '2024-03-11 12:00'"
OWN_KG_PER_MWH = (250 * 1000 + 750 * 4) / 1000


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unaccounted")
    return building.built(folder / "grid.duckdb", write_long(folder / "grid.csv", GRID))


def values(db, region, when=NOON):
    query = "select coalesce(fuel, partner, field), reconciled_mwh from hourly_values"
    return dict(rows(db, f"{query} where region = '{region}' and {when}"))


@pytest.mark.parametrize(
    ("name", "tie", "mwh"), [("SHORT", "ABROAD", 200), ("LONG", "BEYOND", -200)]
)
def test_demand_fuels_and_a_tie_that_one_end_reports_stay(db, name, tie, mwh):
    expected = {"demand": 700 + mwh, "generation": 1000 + mwh, "total_interchange": 300}
    expected |= {tie: 300, "unaccounted": mwh, **FUELS}
    assert values(db, name) == approx(expected, abs=0.5)
    where = f"where region = '{name}' and {NOON}"
    assert one(db, f"select unaccounted_mwh from hourly_balance {where}") == approx(mwh, abs=0.5)
    assert one(db, f"select consumed_kg_per_mwh from hourly_carbon {where}") == approx(
        OWN_KG_PER_MWH, rel=0.001
    )
    share = f"select consumed_carbon_free_share from hourly_clean_shares {where}"
    assert one(db, share) == approx(0.75, abs=0.001)


def test_the_mix_shows_what_is_lacking_and_adds_up(db):
    mix = "select fuel, share from hourly_consumed_mix where region = '{}' and " + NOON
    assert dict(rows(db, mix.format("SHORT"))) == approx(
        {"coal": 250 / 1200, "hydro": 750 / 1200, "unaccounted": 200 / 1200}, abs=0.001
    )
    assert dict(rows(db, mix.format("LONG"))) == approx({"coal": 0.25, "hydro": 0.75}, abs=0.001)


def test_a_guess_does_not_take_the_lasting_imbalance(db):
    found = values(db, "SHORT", f"hour_start_utc = '{HOURS[40]}'")
    assert (found["coal"], found["unaccounted"]) == approx((250, 200), abs=1)


def test_a_disputed_tie_takes_its_part_first(db):
    found = values(db, "WRONG")
    assert (found["RIGHT"], found["unaccounted"]) == approx((100, 100), abs=20)
    assert found["demand"] == approx(1000, abs=0.1)


def test_with_no_fuel_running_it_has_the_factor_of_unknown(db):
    query = f"select consumed_kg_per_mwh from hourly_carbon where region = 'IDLE' and {NOON}"
    assert one(db, query) == approx(439)


def test_it_is_a_major_finding_and_the_laws_hold(db):
    assert rows(
        db,
        "select region, round(size_mwh, -2), hours from data_quality "
        "where finding = 'unaccounted' and severity = 'major' order by 1",
    ) == [("IDLE", 100, 72), ("LONG", 200, 72), ("SHORT", 200, 72), ("WRONG", 100, 72)]
    assert failing_laws(db) == set()


def band(db, region, when=NOON):
    """Its width as a share of the intensity, and the untraced share."""
    return one(
        db,
        "select (high_kg_per_mwh - low_kg_per_mwh) / consumed_kg_per_mwh, untraced_share "
        f"from hourly_carbon where region = '{region}' and {when}",
    )


def test_the_band_is_narrow_where_all_agree_and_wide_where_a_fuel_is_guessed(db):
    width, untraced_share = band(db, "SOUND")
    assert 0 < width < 0.02 and untraced_share == 0
    assert band(db, "SOUND", f"hour_start_utc = '{HOURS[40]}'")[0] > 0.1


@pytest.mark.parametrize(
    ("name", "share"), [("SHORT", 200 / 1200), ("NOTIES", 0.2), ("ABROAD", 200 / 1200)]
)
def test_untraced_energy_widens_the_band_and_follows_the_power(db, name, share):
    width, untraced_share = band(db, name)
    assert width > 0.2 and untraced_share == approx(share, abs=0.001)


def test_without_fuels_generation_takes_it(tmp_path):
    file = write_long(tmp_path / "a.csv", steady(HOURS, A={"D": 900, "G": 1000, "T": 300}))
    db = building.built(tmp_path / "grid.duckdb", file)
    assert one(
        db, f"select demand_mwh, generation_mwh, unaccounted_mwh from hourly_balance where {NOON}"
    ) == approx((900, 1200, 200), abs=0.5)
