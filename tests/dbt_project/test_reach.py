"""Change one day's reports, and nothing beyond a model's reach moves.

An hour's input fingerprint covers all that lies within the model's stated reach. If it is the same
in two full builds and the output is not, the model reads further than it says, and an incremental
build would leave that hour stale.
"""

import duckdb
import numpy as np
import pandas as pd

from gridledger.paths import DBT_PROJECT
from tests import building
from tests.dbt_project.grids import hours, lively_pair, noisy_grid, write_long
from tests.dbt_project.own_project import Project

# The repairs look about 70 days back, and some hours must lie beyond that.
HOURS = hours("2024-01-01", 100 * 24)
CHANGED_DAY = 22
RAISED = {"clock_pooling_days": 6, "pooling_days": 9, "sun_pooling_days": 10, "storage_days": 10}
# A model with no reach reads only the hours that it builds.
HOURLY_MODELS = {
    path.stem for path in DBT_PROJECT.glob("models/**/*.sql") if "'reach_days':" in path.read_text()
}


def days(first, last):
    """The hours of these days, counted from the changed one."""
    return HOURS[(CHANGED_DAY + first) * 24 : (CHANGED_DAY + last + 1) * 24]


def two_grids(clock_pooling_days):
    """They differ in one day, on which the treatment of faults near and far from it depends."""
    pairs = [lively_pair(HOURS, name, seed) for seed, name in enumerate(["PJM", "DEAD", "LATE"])]
    grid = pd.concat([*pairs, noisy_grid(HOURS, "NOISY")], axis=1)
    grid["NOISYX", "battery"] = np.round(200 * np.sin(2 * np.pi * HOURS.hour / 24))
    # The fault that a shipped correction mends.
    trade = [("PJM", "T"), ("PJM", "PJMX")]
    grid[trade] = grid[trade].shift(4)
    # The changed day has the last reports before a long gap, and is among the last before a fault.
    for span in (days(-20, -1), days(1, 30)):
        grid.loc[span, [("NOISY", "D"), ("NOISY", "wind")]] = np.nan
    grid.loc[days(3, 77), ("DEAD", "hydro")] = 0
    grid.loc[days(-18, 18)[::31], ("DEADX", "D")] *= 3
    factors = np.random.default_rng(0).uniform(1.1, 1.4, grid.shape[1])
    changed = np.round(grid.loc[days(0, 0)] * factors)
    # A clock is judged on the days around, of which the changed one is the furthest.
    late = days(0, clock_pooling_days)
    grid.loc[late, ("LATE", "D")] = grid["LATE", "D"].shift(2)
    other = grid.copy()
    other.loc[changed.index] = changed
    return grid, other


def built_hours(db):
    """The fingerprints of the hourly models. The table's other rows are those of their sources."""
    with duckdb.connect(db, read_only=True) as connection:
        frame = connection.sql("from meta.built_hours").df()
    return (
        frame[frame.model.isin(HOURLY_MODELS)].set_index(["model", "hour_start_utc"]).sort_index()
    )


def models_with(condition):
    return set(condition[condition].index.unique("model"))


def test_nothing_beyond_the_reach_moves(tmp_path):
    """Some thresholds are raised, so that a reach which does not follow them falls short."""
    project = Project.copied(tmp_path / "project", tmp_path / "unused.duckdb")
    seed = project.folder / "seeds/thresholds.csv"
    thresholds = pd.read_csv(seed, dtype=str, index_col="name")
    for name, value in RAISED.items():
        assert value > float(thresholds.value[name])
        thresholds.loc[name, "value"] = str(value)
    thresholds.to_csv(seed)

    warehouses = [tmp_path / "first.duckdb", tmp_path / "second.duckdb"]
    grids = two_grids(int(thresholds.value["clock_pooling_days"]))
    for db, reports in zip(warehouses, grids, strict=True):
        building.load(db, write_long(tmp_path / "grid.csv", reports))
        building.execute(
            db,
            "insert into overrides (kind, region, field, value) "
            "values ('shift', 'LATEX', 'demand', 20)",
        )
        building.configure(db, solver="batch", storage_emissions="passed_on")
        project.build(db)

    differs = built_hours(warehouses[0]) != built_hours(warehouses[1])
    in_reach, moved = differs.input_fingerprint, differs.output_fingerprint
    assert models_with(moved & ~in_reach) == set()
    # Each model is put to the test: the change moves some of its hours, and cannot reach others.
    assert models_with(moved) == models_with(~in_reach) == HOURLY_MODELS
