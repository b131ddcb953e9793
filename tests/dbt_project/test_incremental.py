"""After any sequence of loads and builds, every table equals a single full build."""

import os
import random

import numpy as np
import pandas as pd
import pytest

from tests import building
from tests.building import one
from tests.dbt_project.compare import assert_same_tables
from tests.dbt_project.grids import hours, lively_pair, write_long
from warehouse.pipeline.build import build

HOURS = hours("2024-01-01", 80 * 24)
# `make test ARGS="-k any_sequence" SEEDS=10` tries more sequences.
SEEDS = range(int(os.environ.get("SEEDS", "1")))
REGIONS = """region,active_from,retired_on
NEW,2024-02-05,
OLD,,2024-01-25
"""


def spoiled_grid(generator):
    """Pairs that run throughout, start, retire and gain a fuel. PJM has shipped corrections."""
    pairs = {
        name: lively_pair(HOURS, name, seed)
        for seed, name in enumerate(["PJM", "NEW", "OLD", "ALL"])
    }
    pairs["PJM"]["PJM", "PJMX"] = (
        pairs["PJM"]["PJM", "PJMX"]
        .shift(4)
        .where(HOURS > "2024-02-01", pairs["PJM"]["PJM", "PJMX"])
    )
    pairs["NEW"] = pairs["NEW"].loc["2024-02-05":]
    pairs["OLD"] = pairs["OLD"].loc[:"2024-01-24"]
    pairs["ALL"]["ALL", "battery"] = pd.Series(
        generator.normal(0, 90, len(HOURS)).round(), HOURS
    ).loc["2024-03-01":]
    grid = pd.concat(pairs.values(), axis=1, sort=True)
    for _ in range(120):
        column, start = generator.integers(grid.shape[1]), generator.integers(len(grid))
        span = slice(start, start + generator.choice([1, 8, 30, 400]))
        stuck = grid.iloc[start, column]
        grid.iloc[span, column] = generator.choice([np.nan, 0, stuck, 9 * stuck])
    return grid


def deliveries(grid, generator):
    """History out of order, a gap filled late, a revision of old hours, and one more hour."""
    cuts = sorted(generator.choice(np.arange(100, len(grid) - 100), 2, replace=False))
    late = grid.iloc[cuts[0] - 90 : cuts[0] + 20, ::3]
    early = grid.copy()
    early.loc[late.index, late.columns] = np.nan
    parts = [early.iloc[: cuts[0]], early.iloc[cuts[0] : cuts[1]], early.iloc[cuts[1] : -1]]
    random.Random(int(cuts[0])).shuffle(parts)
    start = generator.integers(len(grid) - 30)
    revised = (grid.iloc[start : start + 24, ::2] * 1.3).round()
    return [[parts[0]], parts[1:], [late], [revised, grid.iloc[-1:]]]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", ["robust", "paper"])
def test_any_sequence_equals_a_full_build(tmp_path, method, seed):
    generator = np.random.default_rng([seed, len(method)])
    (tmp_path / "regions.csv").write_text(REGIONS)
    stepwise, whole = tmp_path / "stepwise.duckdb", tmp_path / "whole.duckdb"
    for db in (stepwise, whole):
        building.load(db, tmp_path / "regions.csv")
        building.configure(db, method=method, solver="batch")
    for frames in deliveries(spoiled_grid(generator), generator):
        file = write_long(tmp_path / "delivery.csv", *frames)
        building.load(whole, file)
        building.load(stepwise, file)
        last = build(stepwise)
    assert build(whole).solved_hours == len(HOURS)
    assert 0 < last.solved_hours < len(HOURS) * 0.7
    assert_same_tables(stepwise, whole)


def test_the_newest_hours_are_provisional_until_their_reports_arrive(tmp_path):
    grid = lively_pair(HOURS[: 6 * 24], "LAG")
    early = grid.copy()
    early.iloc[-24:, early.columns.get_level_values(1) != "D"] = np.nan
    db = building.built(
        tmp_path / "grid.duckdb", write_long(tmp_path / "a.csv", early), solver="batch"
    )
    provisional = "select count(*), min(hour_start_utc) from hourly_balance where is_provisional"
    assert one(db, provisional) == (2 * 24, HOURS[5 * 24])
    assert one(db, "select min(estimated_share) from hourly_balance where is_provisional") > 0.5

    building.built(db, write_long(tmp_path / "b.csv", grid))
    assert one(db, provisional) == (0, None)
    assert one(db, "select max(estimated_share) from hourly_balance") == 0
    assert build(db).solved_hours == 0
