"""Each statement that `data_quality` advises, when run, mends its finding and nothing else."""

import pandas as pd
import pytest

from tests import building
from tests.building import rows
from tests.dbt_project.grids import TOTALS, hours, lively_pair, write_long

HOURS = hours("2024-01-01", 9 * 24)
FAULTY = HOURS[2 * 24 : 7 * 24]
LATE_HOURS = 2
FUELS = ["gas", "hydro", "solar"]
# The finding, the series that are spoiled, and the field, fuel and partner that it must name.
FAULTS = {
    "FLIPFUEL": ("sign_flip", ["hydro"], ("fuel_generation", "hydro", None)),
    "FLIP'TIE": ("sign_flip", ["FLIP'TIEX"], ("interchange", None, "FLIP'TIEX")),
    "FLIPTOTAL": ("sign_flip", ["T"], ("total_interchange", None, None)),
    "LATETOTAL": ("clock_shift", ["D"], ("demand", None, None)),
    "LATETIE": ("clock_shift", ["LATETIEX"], ("interchange", None, "LATETIEX")),
    "LATEFUELS": ("clock_shift", FUELS, ("fuel_generation", None, None)),
}


def spoiled(name):
    finding, keys, _ = FAULTS[name]
    grid = lively_pair(HOURS, name)
    columns = [(name, key) for key in keys]
    wrong = -grid[columns] if finding == "sign_flip" else grid[columns].shift(LATE_HOURS)
    grid.loc[FAULTY, columns] = wrong.loc[FAULTY]
    return grid


@pytest.fixture(scope="module")
def advised(tmp_path_factory):
    """The findings of a build without repairs, and the warehouse once their advice is taken."""
    folder = tmp_path_factory.mktemp("advice")
    file = write_long(folder / "grid.csv", *map(spoiled, FAULTS))
    db = building.built(folder / "grid.duckdb", file, solver="batch", repairs="off")
    findings = rows(
        db,
        "select region, finding, field, fuel, partner, is_repaired, correction "
        "from data_quality where correction like 'insert %'",
    )
    for *_, statement in findings:
        building.execute(db, statement)
    return [finding[:-1] for finding in findings], building.built(db)


def test_each_fault_has_one_statement(advised):
    assert sorted(advised[0]) == sorted(
        (name, finding, *series, False) for name, (finding, _, series) in FAULTS.items()
    )


def test_no_statement_is_advised_afterwards(advised):
    assert rows(advised[1], "from data_quality where correction like 'insert %'") == []


@pytest.mark.parametrize("name", FAULTS)
def test_a_statement_restores_its_series_and_changes_no_other(advised, name):
    finding, keys, _ = FAULTS[name]
    values = rows(
        advised[1],
        """
        select hour_start_utc, region, coalesce(fuel, partner, field::varchar), first_guess_mwh
        from hourly_values
        """,
    )
    ours = pd.DataFrame(values).pivot(index=0, columns=[1, 2], values=3)
    truth = lively_pair(HOURS, name).rename(columns=TOTALS, level=1)
    errors = ours[truth.columns] - truth
    if finding == "clock_shift":
        # The reports of the fault's last hours were overwritten when the clock was put right.
        errors.loc[FAULTY[-LATE_HOURS:], [(name, TOTALS.get(key, key)) for key in keys]] = 0
    assert errors.columns[(errors != 0).any()].tolist() == []
