"""Sound reports are left alone, whether their equations are noisy or hold by construction."""

import pytest

from tests import building
from tests.building import one, rows
from tests.dbt_project.grids import derived_grid, hours, noisy_grid, write_long

HOURS = hours("2024-04-01", 35 * 24)
GRIDS = {"NOISY": noisy_grid(HOURS, "NOISY"), "DERIVED": derived_grid(HOURS, "DERIVED", seed=1)}


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sound")
    file = write_long(folder / "grid.csv", *GRIDS.values())
    return building.built(folder / "grid.duckdb", file, solver="batch")


def test_the_noisy_grids_fuels_miss_load_and_exports_by_15_to_50_percent(db):
    least, most = one(
        db,
        """
        select min(missed_share), max(missed_share) from (
            select 1 - sum(reported_mwh) filter (fuel is not null)
                / sum(reported_mwh) filter (fuel is null) as missed_share
            from hourly_values where region like 'NOISY%' group by region, hour_start_utc
        )
        """,
    )
    assert 0.15 <= least < most <= 0.5


def test_the_derived_grids_equations_hold_exactly(db):
    assert rows(
        db,
        "select distinct energy_imbalance_mwh, fuel_imbalance_mwh, tie_imbalance_mwh "
        "from hourly_imbalances where region like 'DERIVED%' and stage = 'reported'",
    ) == [(0, 0, 0)]


@pytest.mark.parametrize("name", GRIDS)
def test_no_report_is_repaired_or_rejected(db, name):
    assert rows(
        db,
        "select status, count(*), bool_and(first_guess_mwh = reported_mwh) from hourly_values "
        f"where region like '{name}%' and reported_mwh is not null group by status",
    ) == [("reported", GRIDS[name].size, True)]


@pytest.mark.parametrize("name", GRIDS)
def test_no_repair_is_found_or_advised(db, name):
    findings = rows(
        db,
        f"select region, finding from data_quality where region like '{name}%' "
        "and (is_repaired or correction like 'insert %')",
    )
    assert findings == []
