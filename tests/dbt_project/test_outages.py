"""Reports that agree and cannot be true, and real events that look like them."""

import numpy as np
import pandas as pd
import pytest

from tests import building
from tests.building import one, rows
from tests.dbt_project.compare import failing_laws
from tests.dbt_project.grids import derived_grid, hours, with_derived, write_long

HOURS = hours("2024-04-01", 45 * 24)
START = 12 * 24 + 15
SPIKE, WEEKS = HOURS[START : START + 1], HOURS[START : START + 18 * 24]
FUELS = ["nuclear", "wind", "solar", "hydro", "coal", "gas"]


def scaled(keys, when, factor):
    def spoil(grid, name):
        grid.loc[when, [(name, key) for key in keys]] *= factor
        return with_derived(np.round(grid))

    return spoil


def trade_spikes(grid, name):
    grid.loc[SPIKE, (name, "T")] += 12_000
    grid.loc[SPIKE, (name, "D")] -= 12_000
    return grid


def sun_spikes(grid, name):
    """Demand rises by a third with it, which is within the spread of its daily swing."""
    grid.loc[SPIKE, (name, "solar")] += 3600
    return with_derived(grid)


def freezes(grid, name):
    columns = [(name, key) for key in ["D", "G", "T", *FUELS]]
    grid.loc[WEEKS[: 13 * 24], columns] = grid.loc[SPIKE, columns].to_numpy()
    return grid


def load_follows(shares):
    """Demand and the thermal plants fall, or rise, to these shares of demand."""

    def spoil(grid, name):
        when = HOURS[START : START + len(shares)]
        grid.loc[when, [(name, fuel) for fuel in FUELS]] *= np.array(shares)[:, None]
        return with_derived(np.round(grid))

    return spoil


def reactor_stops(grid, name):
    grid.loc[WEEKS, (name, "nuclear")] = 0
    return grid


def only(keys, spoil):
    """The region alone, with just these series."""

    def spoil_and_cut(grid, name):
        return spoil(grid, name)[[(name, key) for key in keys]]

    return spoil_and_cut


def fuels_drop_out(grid, name):
    grid.loc[WEEKS, [(name, "gas"), (name, "coal"), (name, "hydro")]] = 0
    return grid


# Each with the hours that it spoils, and the most by which demand or emissions may then be off.
FAULTS = {
    "TRADE": (only(["D", "G", "T"], trade_spikes), SPIKE, 0.15),
    "SUN": (sun_spikes, SPIKE, 0.1),
    "TRIPLE": (scaled(FUELS, HOURS[START : START + 3], 3), HOURS[START : START + 3], 0.2),
    "FEED": (scaled(FUELS, WEEKS, 0.06), WEEKS, 0.2),
    "TOTALS": (only(["D", "G", "T"], scaled(FUELS, WEEKS, 0.06)), WEEKS, 0.15),
    "BARE": (only(["D", *FUELS], scaled(FUELS, WEEKS, 0.06)), WEEKS, 0.2),
    "FROZEN": (freezes, WEEKS[: 13 * 24], 0.2),
    "DROPOUT": (only(["D", *FUELS], fuels_drop_out), WEEKS, 0.25),
}
HURRICANE = [*np.linspace(1, 0.2, 8), *np.linspace(0.2, 1, 96)]
REAL = {
    "STORM": load_follows(HURRICANE),
    "BLACKOUT": load_follows(np.linspace(0.3, 1, 15)),
    "MERGER": load_follows([2.5] * (len(HOURS) - START)),
    "REACTOR": only(["D", *FUELS], reactor_stops),
    "FORESEEN": load_follows([0.4] * 48),
}


def island(name, spoil):
    return spoil(derived_grid(HOURS, name), name)


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outages")
    changes = {name: spoil for name, (spoil, *_) in FAULTS.items()} | REAL
    islands = {name: island(name, spoil) for name, spoil in changes.items()}
    file = write_long(folder / "grid.csv", derived_grid(HOURS, "SOUND"), *islands.values())
    forecast = islands["FORESEEN"]["FORESEEN", "D"].rename("value_mwh").reset_index()
    forecast.assign(region="FORESEEN", field="demand_forecast").to_csv(
        folder / "forecast.csv", index=False
    )
    return building.built(folder / "grid.duckdb", file, folder / "forecast.csv", solver="batch")


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_replaced_and_does_not_come_back(db, name):
    _, when, most = FAULTS[name]
    demand_error, generation_error, emissions_error = one(
        db,
        f"""
        select
            sum(abs(ours.demand_mwh - sound.demand_mwh)) / sum(sound.demand_mwh),
            sum(abs(ours.generation_mwh - sound.generation_mwh)) / sum(sound.generation_mwh),
            abs(sum(ours.consumed_kg) / sum(sound.consumed_kg) - 1)
        from hourly_carbon as ours inner join hourly_carbon as sound using (hour_start_utc)
        where ours.region = '{name}' and sound.region = 'SOUND'
            and hour_start_utc between '{when[0]}' and '{when[-1]}'
        """,
    )
    assert max(demand_error, generation_error) < most
    assert name in ("TRADE", "TOTALS") or emissions_error < 2 * most


@pytest.mark.parametrize("name", FAULTS)
def test_a_major_finding_covers_a_fault_and_no_other_hour_is_touched(db, name):
    when = FAULTS[name][1]
    span = (when[0], when[-1] + pd.Timedelta(hours=1))
    assert span == one(
        db,
        "select min(start_utc), max(end_utc) from data_quality "
        f"where region = '{name}' and severity = 'major'",
    )
    assert (when[0], when[-1]) == one(
        db,
        "select min(hour_start_utc), max(hour_start_utc) from hourly_values "
        f"where region = '{name}' and reported_mwh is not null and status <> 'reported'",
    )


def test_a_rejected_demand_takes_its_cause_and_no_other_series(db):
    assert rows(
        db,
        "select field, status from hourly_values "
        f"where region = 'TRADE' and hour_start_utc = '{SPIKE[0]}' and fuel is null order by 1",
    ) == [
        ("demand", "out_of_limits"),
        ("generation", "reported"),
        ("total_interchange", "outlier"),
    ]


@pytest.mark.parametrize("name", REAL)
def test_a_real_event_stays_as_reported(db, name):
    statuses, moved_share = one(
        db,
        "select list(distinct status), sum(abs(adjustment_mwh)) / sum(abs(reported_mwh)) "
        f"from hourly_values where region = '{name}' and reported_mwh is not null",
    )
    assert statuses == ["reported"] and moved_share < 0.002


def test_the_laws_hold(db):
    assert failing_laws(db) == set()
