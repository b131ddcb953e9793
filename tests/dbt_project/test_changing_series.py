"""Series that begin, end, are counted twice, are copied, or change with the seasons."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests import building
from tests.building import one, rows
from tests.dbt_project.grids import hours, noisy_grid, weather_grid, write_long

HOURS = hours("2024-02-01", 90 * 24)
LATER = HOURS[60 * 24 :]
LONG_FAULT = HOURS[10 * 24 : 80 * 24]
COPIED = HOURS[-24:]
FUELS = ["nuclear", "wind", "solar", "hydro", "coal", "gas"]


def alone(name, keys=("D", *FUELS)):
    return weather_grid(HOURS, name)[[(name, key) for key in keys]].copy()


def counted_twice(name, totals):
    grid = weather_grid(HOURS, name)
    grid[name, "wind_with_battery"] = (0.4 * grid[name, "wind"]).round().loc[LATER]
    return grid if totals else grid.drop(columns=["G", "T"], level=1)


def hands_over(name, has_heir):
    grid = alone(name)
    charge = np.round(-600 * np.maximum(np.sin(2 * np.pi * HOURS.hour / 24), 0))
    grid[name, "unknown_storage"] = pd.Series(charge, HOURS).drop(LATER)
    grid[name, "battery"] = np.roll(-charge, 12) + has_heir * charge * HOURS.isin(LATER)
    return grid


def filed_as_other_for_seventy_days():
    grid = weather_grid(HOURS, "SEVENTY")
    grid["SEVENTY", "other"] = 0.0
    grid.loc[LONG_FAULT, ("SEVENTY", "other")] = grid.loc[LONG_FAULT, ("SEVENTY", "nuclear")]
    grid.loc[LONG_FAULT, ("SEVENTY", "nuclear")] = 0
    return grid


def noisy_country():
    """Its sun trebles in spring, unseen by its load, and next door a reactor stops."""
    grid = noisy_grid(HOURS, "NOISY")
    grid["NOISY", "solar"] = np.round(grid["NOISY", "solar"] * np.geomspace(1, 6, len(HOURS)))
    grid.loc[LATER, ("NOISYX", "D")] += 2500
    grid.loc[LATER, ("NOISYX", "nuclear")] = 0
    grid.loc[LATER[240:250], ("NOISYX", "hydro")] = None
    return grid


def dead_in_a_heat_wave():
    grid = weather_grid(HOURS, "HEAT")
    grid.loc[LATER, [("HEAT", "D"), ("HEAT", "G")]] += 2000
    grid.loc[LATER, ("HEAT", "gas")] = 0
    return grid


def with_placeholders(name):
    grid = alone(name)
    columns = [(name, fuel) for fuel in FUELS]
    grid.loc[COPIED, columns] = grid[columns].shift(24).loc[COPIED]
    return grid


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("changing")
    islands = [
        counted_twice("TWICE", totals=True),
        counted_twice("TWICE0", totals=False),
        hands_over("HEIR", has_heir=True),
        hands_over("NOHEIR", has_heir=False),
        filed_as_other_for_seventy_days(),
        noisy_country(),
        dead_in_a_heat_wave(),
        with_placeholders("COPY"),
        with_placeholders("FEED"),
        alone("DIFFERS"),
    ]
    lower = alone("DIFFERS", FUELS).loc[LATER]
    lower["DIFFERS", "gas"] -= 900
    early = write_long(folder / "early.csv", alone("FEED", FUELS).loc[LATER], lower)
    pd.read_csv(early).assign(is_early=True).to_csv(early, index=False)
    file = write_long(folder / "grid.csv", *islands)
    return building.built(folder / "grid.duckdb", file, early, solver="batch")


def series(db, region, fuel, column="reconciled_mwh"):
    query = f"from hourly_values where region = '{region}' and fuel = '{fuel}'"
    return pd.Series(dict(rows(db, f"select hour_start_utc, {column} {query}"))).sort_index()


@pytest.mark.parametrize("name", ["TWICE", "TWICE0"])
def test_a_new_code_is_taken_out_of_the_old_one(db, name):
    both = series(db, name, "wind").add(series(db, name, "wind_with_battery"), fill_value=0)
    assert both.tolist() == approx(weather_grid(HOURS, name)[name, "wind"].tolist(), abs=0.01)
    assert rows(
        db,
        "select finding, fuel, start_utc from data_quality "
        f"where region = '{name}' and (is_repaired or severity = 'major')",
    ) == [("counted_twice", "wind", LATER[0])]


def test_a_series_ends_if_another_takes_over_and_is_otherwise_filled(db):
    assert series(db, "HEIR", "unknown_storage").index[-1] < LATER[0]
    assert series(db, "NOHEIR", "unknown_storage").index[-1] == LATER[14 * 24 - 1]


def test_a_fault_that_outlasts_its_repair_is_major_to_its_last_day(db):
    mended, left = rows(
        db,
        "select start_utc, end_utc, is_repaired from data_quality "
        "where region = 'SEVENTY' and severity = 'major' order by 1",
    )
    assert mended == (LONG_FAULT[0], left[0], True)
    assert left[1:] == (LONG_FAULT[-1] + pd.Timedelta(hours=1), False)


def test_a_noisy_equation_revives_no_reactor_and_cuts_no_sun(db):
    assert rows(db, "from data_quality where region like 'NOISY%' and is_repaired") == []
    assert series(db, "NOISYX", "nuclear")[LATER].max() == 0
    assert series(db, "NOISY", "solar").sum() == approx(
        series(db, "NOISY", "solar", "reported_mwh").sum(), rel=0.005
    )


def test_a_guess_takes_no_more_of_an_imbalance_than_its_series_has_given(db):
    hydro = series(db, "NOISYX", "hydro")
    assert hydro[LATER[240:250]].max() <= 1.151 * hydro.drop(LATER[240:250]).max()


def test_a_mended_value_stays_near_what_its_series_has_done(db):
    gas = series(db, "HEAT", "gas")
    assert 1 < gas[LATER].max() / gas.drop(LATER).max() <= 1.151
    assert series(db, "HEAT", "unaccounted").max() > 500


def test_placeholders_are_provisional_guesses(db):
    assert set(series(db, "COPY", "wind", "status")[COPIED]) == {"repeated"}
    provisional = "select count(*) from hourly_balance where region = 'COPY' and is_provisional"
    assert one(db, provisional) == 24


def test_an_early_report_outranks_placeholders(db):
    assert set(series(db, "FEED", "wind", "status")[COPIED]) == {"early"}
    truth = alone("FEED")["FEED", "wind"][COPIED].tolist()
    assert series(db, "FEED", "wind")[COPIED].tolist() == approx(truth, rel=0.01)


def test_a_feed_that_differs_for_weeks_is_a_finding(db):
    assert rows(
        db,
        "select region, fuel, size_mwh, severity from data_quality where finding = 'feed_differs'",
    ) == [("DIFFERS", "gas", approx(900), "major")]
