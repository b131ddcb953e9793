"""Faults that last, on islands with and without totals, and real changes that must stay."""

import numpy as np
import pandas as pd
import pytest

from tests import building
from tests.building import one, rows
from tests.dbt_project.compare import assert_same_tables
from tests.dbt_project.grids import hours, lively_pair, write_long

HOURS = hours("2024-01-01", 30 * 24)
WEEKS = slice("2024-01-08 07:00", "2024-01-26 15:00")
TO_THE_END = slice("2024-01-24 07:00", None)
FUELS = ["gas", "hydro", "nuclear", "solar", "oil"]


def times(keys, factor, when=WEEKS):
    def spoil(region, partner):
        region.loc[when, keys] *= factor

    return spoil


def moved(source, target, left):
    def spoil(region, partner):
        region.loc[WEEKS, target] += region.loc[WEEKS, source] * (-1 if target == "G" else 1)
        region.loc[WEEKS, source] = left

    return spoil


def held(key, mwh):
    def spoil(region, partner):
        region.loc[WEEKS, key] = mwh

    return spoil


def tie_flipped_and_demand_derived(region, partner):
    region.loc[WEEKS, "D"] += 2 * region.loc[WEEKS, partner]
    region.loc[WEEKS, ["T", partner]] *= -1


def night_solar_in_every_total(region, partner):
    extra = 650 - region.loc[WEEKS, "solar"]
    for key in ("solar", "G", "D"):
        region.loc[WEEKS, key] += extra


def border_inverted(region, partner):
    region.loc[WEEKS, partner] *= -1


def refiled_among_spikes(region, partner):
    moved("nuclear", "other", 0)(region, partner)
    region.loc[HOURS[9 * 24 + 12 : 16 * 24 : 48], "D"] = 3e6


def refiled_while_the_balance_slips(region, partner):
    region["other"] += np.resize([0, 30, 10, 50, 20], len(HOURS))
    region["gas"] -= region["other"] - 20
    moved("nuclear", "other", 0)(region, partner)
    region.loc[WEEKS, "D"] += 600


def hurricane(region, partner):
    lost = (0.6 * region.loc[WEEKS, "gas"]).round()
    for key in ("gas", "G", "D"):
        region.loc[WEEKS, key] -= lost


def ends(key):
    def spoil(region, partner):
        region.loc["2024-01-20":, "gas"] += region.loc["2024-01-20":, key]
        region.loc["2024-01-20":, key] = np.nan

    return spoil


def begins(region, partner):
    region["geothermal"] = pd.Series(300.0, HOURS).loc["2024-01-20":]
    region["hydro"] -= region["geothermal"].fillna(0)


# A name that ends in 0 has no totals, and one figure for its border.
FAULTS = {
    "BLANK": (times(["nuclear"], np.nan), "dead_series"),
    "LEFTOUT": (moved("hydro", "G", np.nan), "dead_series"),
    "NOLOAD": (times(["D"], 0), "dead_series"),
    "FROZEN": (held("gas", 2500), "dead_series"),
    "EDGE": (times(["gas"], 0, TO_THE_END), "dead_series"),
    "ALLDEAD": (times(["G", *FUELS], 0), "dead_series"),
    "DARK": (times(["solar"], 0, slice("2024-01-09", "2024-01-09")), "dead_series"),
    "OTHER": (moved("nuclear", "other", 0), "filed_as_other"),
    "TENFOLD": (times(["D"], 10), "wrong_scale"),
    "CORE": (times(["nuclear"], 1.3), "wrong_scale"),
    "MINUS": (times(["hydro"], -1), "sign_flip"),
    "DERIVED": (tie_flipped_and_demand_derived, "sign_flip"),
    "NIGHT": (night_solar_in_every_total, "solar_at_night"),
    "ZERO0": (times(["gas"], 0), "dead_series"),
    "TRIPLE0": (times(["hydro"], 3), "wrong_scale"),
    "NIGHT0": (held("solar", 650), "dead_series"),
    "BORDER0": (border_inverted, "sign_flip"),
}
BESIDE_ANOTHER = {"SPIKY": refiled_among_spikes, "SLIP0": refiled_while_the_balance_slips}
REAL = {
    "SOUND": lambda region, partner: None,
    "REFUEL": moved("nuclear", "gas", 0),
    "REFUEL0": moved("nuclear", "gas", 0),
    "DROUGHT": moved("hydro", "gas", 0),
    "STORM": hurricane,
    "ENDS": ends("nuclear"),
    "ENDS0": ends("hydro"),
    "BEGINS": begins,
}


def island(name, spoil):
    grid = lively_pair(HOURS, name)
    region, other = grid[name].assign(other=20.0), grid[name + "X"]
    region["gas"] -= 20
    spoil(region, name + "X")
    if name.endswith("0"):
        region, other = region.drop(columns=["G", "T"]), other.drop(columns=["G", "T", name])
    return pd.concat({name: region, name + "X": other}, axis=1)


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("repairs")
    changes = {name: spoil for name, (spoil, _) in FAULTS.items()} | BESIDE_ANOTHER | REAL
    islands = [island(*pair) for pair in changes.items()]
    gone = lively_pair(HOURS, "GONE").loc["2024-01-08":"2024-01-20"]
    file = write_long(folder / "grid.csv", *islands, gone)
    return building.built(folder / "grid.duckdb", file, solver="batch")


def errors(db, name):
    return one(
        db,
        f"""
        select
            sum(abs(ours.demand_mwh - sound.demand_mwh)) / sum(sound.demand_mwh),
            sum(abs(ours.consumed_kg - sound.consumed_kg)) / sum(sound.consumed_kg)
        from hourly_carbon as ours inner join hourly_carbon as sound using (hour_start_utc)
        where ours.region = '{name}' and sound.region = 'SOUND'
        """,
    )


@pytest.mark.parametrize("name", FAULTS)
def test_a_lasting_fault_is_mended_and_reported_once(db, name):
    assert max(errors(db, name)) < {"ALLDEAD": 0.06, "NIGHT": 0.01}.get(name, 0.001)
    [(finding, description)] = rows(
        db,
        "select finding, description from data_quality "
        f"where region in ('{name}', '{name}X') and (is_repaired or severity = 'major')",
    )
    assert finding == FAULTS[name][1] and "two signs" in description


@pytest.mark.parametrize("name", BESIDE_ANOTHER)
def test_a_fuel_is_moved_back_from_other_whatever_else_is_wrong(db, name):
    worst = "select max(abs(first_guess_mwh - 1200)) from hourly_values where fuel = 'nuclear'"
    assert one(db, f"{worst} and region = '{name}'") < 60


@pytest.mark.parametrize("name", [*REAL, "GONE"])
def test_a_real_change_is_neither_mended_nor_filled(db, name):
    assert (
        rows(db, f"from data_quality where region = '{name}' and finding <> 'unknown_region'") == []
    )
    statuses = rows(db, f"select distinct status from hourly_values where region = '{name}'")
    assert set(statuses) <= {("reported",), ("inferred",)}


def test_only_a_guess_counts_as_estimated(db):
    share = "select max(estimated_share) from hourly_balance where region = '{}'"
    assert one(db, share.format("ALLDEAD")) > 0.5
    assert one(db, share.format("TENFOLD")) == 0


def test_a_pin_overrules_a_repair(db, tmp_path):
    db = building.copied(db, tmp_path)
    building.execute(
        db,
        "insert into overrides (kind, region, field, fuel) "
        "values ('pin', 'OTHER', 'fuel_generation', 'nuclear')",
    )
    building.built(db)
    assert rows(db, "select distinct status from hourly_values where region = 'OTHER'") == [
        ("reported",)
    ]


def test_later_evidence_mends_the_first_hours_of_a_fault(db, tmp_path):
    stepwise = building.copied(db, tmp_path)
    mended = "select count(*) from hourly_values where region = 'EDGE' and status = 'reconstructed'"
    building.execute(stepwise, "delete from raw.reports where hour_start_utc >= '2024-01-25'")
    assert one(building.built(stepwise), mended) == 0
    assert one(building.built(stepwise, db.with_name("grid.csv")), mended) > 0
    assert_same_tables(stepwise, db)
