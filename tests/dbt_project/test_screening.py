"""`robust` on islands that each have one fault, or one real oddity."""

import pandas as pd
import pytest

from tests import building
from tests.building import one, rows
from tests.dbt_project.grids import hours, lively_pair, write_long

HOURS = hours("2024-01-01", 12 * 24)
DAY = slice("2024-01-06 00:00", "2024-01-06 23:00")
MOST_OF_A_DAY = slice("2024-01-06 03:00", "2024-01-06 23:00")
NOON = slice("2024-01-06 12:00", "2024-01-06 12:00")
EVENING = slice("2024-01-06 16:00", "2024-01-06 23:00")
LAST_WEEK = slice("2024-01-06", None)
SUPPLY = ["D", "G", "gas"]


def scaled(keys, when, factor):
    def spoil(region):
        region.loc[when, keys] *= factor

    return spoil


def frozen(keys):
    def spoil(region):
        region.loc[MOST_OF_A_DAY, keys] = region.loc[MOST_OF_A_DAY, keys].iloc[0].to_numpy()

    return spoil


def repeated(keys):
    def spoil(region):
        region.loc[DAY, keys] = region[keys].shift(24).loc[DAY]

    return spoil


def cold_snap(region):
    region.loc["2024-01-06":"2024-01-07", ["D", "G", "oil"]] += 3500


def plant_trips(region):
    region.loc[DAY, "gas"] += region.loc[DAY, "nuclear"]
    region.loc[DAY, "nuclear"] = 0


def plant_is_shut(region):
    region.loc[LAST_WEEK, "gas"] += region.loc[LAST_WEEK, "nuclear"]
    region.loc[LAST_WEEK, "nuclear"] = 0


def feed_dies(region):
    region.loc[LAST_WEEK] = 0


def demand_alone_drops_out(region):
    region.loc[:, region.columns != "D"] = float("nan")
    region.loc["2024-01-06 02:00":"2024-01-06 05:00", "D"] *= 0.55


def demand_gap_hides_an_imbalance(region):
    region[["G", "gas"]] -= 1500
    region.loc[DAY, "D"] = float("nan")


def code_splits(region):
    region["geothermal"] = pd.Series(500.0, HOURS).loc["2024-01-06":]
    region["hydro"] -= region["geothermal"].fillna(0)


def late_fuels(region):
    fuels = ["gas", "hydro", "solar"]
    region[fuels] = region[fuels].shift(2)


def scaled_everywhere(key):
    return scaled([key], slice(None), -1)


FAULTS = {
    "SPIKE": (scaled(["D"], NOON, 3), "outlier"),
    "HUGE": (scaled(SUPPLY, NOON, 1e5), "out_of_limits"),
    "JOINT": (scaled(SUPPLY, NOON, 4), "outlier"),
    "OFTEN": (scaled(["hydro"], HOURS[::7], 30), "outlier"),
    "ZEROS": (scaled(["D", "G"], EVENING, 0), "zero_run"),
    "NOGAS": (scaled(["gas"], EVENING, 0), "zero_run"),
    "STUCK": (frozen(["D"]), "stuck"),
    "FLAT": (frozen(["gas"]), "stuck"),
    "AGAIN": (repeated(["gas", "hydro", "solar"]), "repeated"),
}
REAL = {
    "SOUND": lambda region: None,
    "COLD": cold_snap,
    "TRIP": plant_trips,
    "SHUT": plant_is_shut,
    "SPLIT": code_splits,
}
UNCHECKED = {
    "DEAD": feed_dies,
    "ALONE": demand_alone_drops_out,
    "HIDDEN": demand_gap_hides_an_imbalance,
}
CLOCKS = {"LATE": late_fuels, "FLIP": scaled_everywhere("FLIPX")}


def island(name, spoil):
    grid = lively_pair(HOURS, name)
    region = grid[name].copy()
    spoil(region)
    return pd.concat({name: region, name + "X": grid[name + "X"]}, axis=1)


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("screening")
    changes = {name: spoil for name, (spoil, _) in FAULTS.items()} | REAL | UNCHECKED | CLOCKS
    changes["HIGH"] = scaled(["D"], slice("2024-01-06", "2024-01-07"), 1.25)
    grid = write_long(folder / "grid.csv", *(island(*pair) for pair in changes.items()))
    return building.built(folder / "grid.duckdb", grid, solver="batch")


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_rejected_found_and_repaired(db, name):
    status = FAULTS[name][1]
    spoiled, caught, worst_error_mwh = one(
        db,
        f"""
        select
            count(*) filter (abs(ours.reported_mwh - sound.reported_mwh) > 100),
            count(*) filter (abs(ours.reported_mwh - sound.reported_mwh) > 100
                and ours.status = '{status}'),
            max(abs(ours.reconciled_mwh - sound.reported_mwh))
        from (from hourly_values where region = '{name}') as ours
        inner join (from hourly_values where region = 'SOUND') as sound
            on ours.hour_start_utc = sound.hour_start_utc and ours.field = sound.field
            and ours.fuel is not distinct from sound.fuel
        """,
    )
    assert caught == spoiled > 0
    assert worst_error_mwh < 300
    assert (status,) in rows(db, f"select finding from data_quality where region = '{name}'")


@pytest.mark.parametrize("name", UNCHECKED)
def test_a_fault_that_no_equation_shows_is_replaced_by_a_guess(db, name):
    worst_error = one(
        db,
        f"""
        select max(abs(ours.demand_mwh / sound.demand_mwh - 1))
        from hourly_balance as ours inner join hourly_balance as sound using (hour_start_utc)
        where ours.region = '{name}' and sound.region = 'SOUND'
        """,
    )
    assert 0 < worst_error < 0.15


@pytest.mark.parametrize("name", REAL)
def test_what_the_other_fields_confirm_is_left_alone(db, name):
    reported = f"from hourly_values where region = '{name}' and reported_mwh is not null"
    assert rows(db, f"select distinct status {reported}") == [("reported",)]
    assert one(db, f"select max(abs(adjustment_mwh)) {reported}") < 0.001


def test_a_demand_that_leaves_its_history_and_its_balance_is_moved_back(db):
    demand = (
        "select list(demand_mwh order by hour_start_utc) from hourly_balance where region = '{}'"
    )
    assert one(db, demand.format("HIGH")) == pytest.approx(one(db, demand.format("SOUND")), abs=1)


def test_a_fuel_that_is_off_stays_at_zero(db):
    off = "from hourly_values where fuel is not null and reported_mwh = 0 and status = 'reported'"
    assert one(db, f"select max(abs(reconciled_mwh)) {off}") == 0


def test_a_clock_or_sign_fault_is_repaired(db):
    assert rows(
        db,
        "select region, field, partner, shift_hours, is_repaired from data_quality "
        "where finding in ('clock_shift', 'sign_flip') order by region",
    ) == [("FLIP", "interchange", "FLIPX", None, True), ("LATE", "fuel_generation", None, -2, True)]
