"""Shipped corrections and facts, on simulated reports under real codes, with no totals or ties."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests import building
from tests.building import one, rows
from tests.dbt_project.grids import hours, steady, write_long

EARLY_FUELS, ON_TIME, HIGH_GAS = (hours(f"{year}-04-01", 12 * 24) for year in (2021, 2020, 2024))
SOLAR_NOON_UTC = {"CISO": 20, "PSCO": 19}


def sun(index, region, late_hours=0):
    hour = index.hour.to_numpy() + 0.5 - late_hours - SOLAR_NOON_UTC[region]
    return np.round(8000 * np.maximum(np.cos(2 * np.pi * hour / 24), 0))


def california(index, late_hours):
    """Only its fuels are on a wrong clock."""
    wobble = np.random.default_rng(0).integers(0, 200, len(index))
    solar = sun(index, "CISO", late_hours)
    return steady(
        index,
        CISO={
            "D": 24_000 + np.round(sun(index, "CISO") / 2) + wobble,
            "solar": solar + (solar > 0) * wobble,
            "other": 800 - np.round(solar / 4) + wobble,
            "gas": 9000 + wobble,
        },
    )


def cloudy_afternoons(index):
    solar = sun(index, "PSCO") * np.where((index.hour + 5) % 24 < 8, 0.3, 1)
    return steady(index, PSCO={"solar": np.round(solar) + (solar > 0) * index.day.to_numpy()})


GRIDS = [
    california(EARLY_FUELS, -1),
    california(ON_TIME, 0),
    california(HIGH_GAS, 1),
    cloudy_afternoons(HIGH_GAS),
    steady(HIGH_GAS, FPL={"gas": 16_000, "other": 2600}),
    steady(HIGH_GAS, IID={"D": 1000, "other": 720, "gas": 280}),
]


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dated")
    file = write_long(folder / "grid.csv", *GRIDS)
    return building.built(folder / "grid.duckdb", file, solver="batch")


def ours(db, name, index):
    query = f"from hourly_values where region = 'CISO' and coalesce(fuel, field) = '{name}'"
    return pd.Series(dict(rows(db, f"select hour_start_utc, first_guess_mwh {query}")))[index[1:-1]]


def assert_moved(db, name, grid, hours_later):
    key = "D" if name == "demand" else name
    expected = grid["CISO", key].shift(hours_later).iloc[1:-1]
    assert ours(db, name, grid.index).tolist() == expected.tolist()


def test_a_dated_shift_is_applied_only_if_the_sun_confirms_it(db):
    assert_moved(db, "solar", GRIDS[0], 1)
    assert_moved(db, "solar", GRIDS[1], 0)
    assert_moved(db, "solar", GRIDS[2], -1)


def test_demand_is_moved_only_in_the_years_that_caisos_record_shows(db):
    assert_moved(db, "demand", GRIDS[0], 0)
    assert_moved(db, "demand", GRIDS[2], -1)


def test_californias_gas_gives_up_charging_solar_and_geothermal(db):
    reported = GRIDS[2]["CISO"].shift(-1).iloc[1:-1]
    charging = -reported.other.clip(upper=0)
    assert charging.max() > 1000
    expected = reported.gas - 0.99 * charging - 0.14 * reported.solar - 726
    assert ours(db, "gas", HIGH_GAS).tolist() == approx(expected.tolist())
    assert set(ours(db, "geothermal", HIGH_GAS)) == {726}
    assert_moved(db, "gas", GRIDS[1], 0)


def test_cloud_is_no_wrong_clock(db):
    assert rows(db, "from data_quality where finding = 'clock_shift'") == []


def test_other_has_the_make_up_of_the_regions_own_plants(db):
    intensity, carbon_free = one(
        db,
        "select avg(consumed_kg_per_mwh), avg(consumed_carbon_free_share) from hourly_carbon "
        "inner join hourly_clean_shares using (hour_start_utc, region) where region = 'IID'",
    )
    # In eGRID2023 its `other` is 3,687,547 MWh of geothermal, 201,906 of biomass and a battery.
    assert intensity == approx(0.28 * 469 + 0.72 * (0.948 * 42 + 0.052 * 230), rel=0.01)
    assert carbon_free == approx(0.72 * 0.948, rel=0.01)


def test_more_other_than_its_plants_can_give_is_a_finding_and_widens_the_band(db):
    finding = "select region, severity from data_quality where finding = 'other_beyond_plants'"
    assert rows(db, finding) == [("FPL", "major")]
    width = "select min(high_kg_per_mwh / low_kg_per_mwh) from hourly_carbon where region = '{}'"
    assert one(db, width.format("FPL")) > 1.1 > 1.02 > one(db, width.format("IID"))


def test_a_users_factor_for_other_holds_in_every_region(db, tmp_path):
    db = building.copied(db, tmp_path)
    building.execute(
        db,
        "insert into overrides (kind, factor_set, pollutant, fuel, value) "
        "values ('factor', 'ipcc_2011', 'co2e', 'other', 100)",
    )
    query = "select avg(consumed_kg_per_mwh) from hourly_carbon where region = 'IID'"
    assert one(building.built(db), query) == approx(0.28 * 469 + 0.72 * 100)
