"""After any sequence of loads, edits and runs, every table equals a single full build."""

import os
import random

import numpy as np
import pandas as pd
import pytest

from tests import building
from tests.building import one
from tests.dbt_project.compare import assert_same_tables
from tests.dbt_project.grids import hours, lively_pair, write_long
from tests.dbt_project.own_project import Project
from warehouse.pipeline import dbt_runner
from warehouse.pipeline.build import build

HOURS = hours("2024-01-01", 80 * 24)
# `make test ARGS="-k any_sequence" SEEDS=10` tries more sequences.
SEEDS = range(int(os.environ.get("SEEDS", "1")))
REGIONS = """region,active_from,retired_on
NEW,2024-02-05,
OLD,,2024-01-25
"""


PARTIAL_RUNS = [
    ["--select=int_hours+"],
    ["--select=+int_screened"],
    ["--select=int_series+"],
    ["--select=int_estimates+"],
    ["--exclude=int_series_ids"],
    ["--select=int_screened", "--full-refresh"],
    ["--empty"],
]
RAW_EDITS = [
    "update raw.reports set value_mwh = value_mwh * 1.1 where hour_start_utc::date = '{day}'",
    "delete from raw.reports where hour_start_utc::date = '{day}' and hour(hour_start_utc) < 9",
]
# In a view that several models share, in a macro, and in a seed.
CODE_EDITS = [
    ("int_reports.sql", "reports.value_mwh,", "reports.value_mwh * 2 as value_mwh,"),
    ("formulas.sql", "'reported' as status from", "'corrected' as status from"),
    ("limits.csv", ",,demand,,-1,200000", ",,demand,,-1,11000"),
]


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
        building.load(building.started(db, method=method, solver="batch"), tmp_path / "regions.csv")
    for frames in deliveries(spoiled_grid(generator), generator):
        file = write_long(tmp_path / "delivery.csv", *frames)
        edit = generator.choice(RAW_EDITS).format(day=frames[0].index[0].date())
        for db in (stepwise, whole):
            building.load(db, file)
            building.execute(db, edit)
        if len(frames) == 1 and one(stepwise, "select count(*) from hourly_solves"):
            dbt_runner.invoke(stepwise, "run", *PARTIAL_RUNS[generator.integers(len(PARTIAL_RUNS))])
        last = build(stepwise)
        # This takes the shortcut past dbt, which the next change must undo.
        assert build(stepwise).solved_hours == 0
    # An edit may delete the grid's first hours.
    first_hour = one(whole, "select min(hour_start_utc) from raw.reports")
    assert build(whole).solved_hours == len(HOURS) - HOURS.get_loc(first_hour)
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


def test_a_region_that_a_partial_run_missed_and_an_edited_report_both_arrive(tmp_path):
    file = tmp_path / "a.csv"
    db = building.built(tmp_path / "grid.duckdb", write_long(file, lively_pair(HOURS[:24], "A")))
    building.load(db, write_long(file, lively_pair(HOURS[:24], "B")))
    dbt_runner.invoke(db, "run", "--select=int_hours+")
    build(db)
    assert one(db, "select count(*) from hourly_carbon where region = 'B'") == 24

    before = one(db, "select sum(demand_mwh) from hourly_carbon")
    building.execute(db, "update raw.reports set value_mwh = value_mwh * 2")
    build(db)
    assert one(db, "select sum(demand_mwh) from hourly_carbon") == pytest.approx(2 * before)


def test_each_edit_of_the_code_takes_effect(tmp_path):
    file = write_long(tmp_path / "a.csv", lively_pair(HOURS[:48], "A"))
    project = Project.copied(tmp_path / "project", building.built(tmp_path / "grid.duckdb", file))
    digest = "select sum(hash(reconciled_mwh, status)) from hourly_values"
    for edit in CODE_EDITS:
        before = one(project.db, digest)
        project.edit(*edit)
        if edit is CODE_EDITS[0]:
            project.invoke("run", "--select=int_screened+")
        project.build()
        assert one(project.db, digest) != before, edit
    building.load(tmp_path / "whole.duckdb", file)
    project.build(tmp_path / "whole.duckdb")
    assert_same_tables(project.db, tmp_path / "whole.duckdb")


def test_a_shortcut_is_taken_only_while_it_leaves_nothing_stale(tmp_path, monkeypatch):
    file = write_long(tmp_path / "a.csv", lively_pair(HOURS[:48], "A"))
    db = building.built(tmp_path / "grid.duckdb", file, solver="batch")
    runs, run_models = [], dbt_runner.run_models

    def noted(db, keeps_views):
        runs.append("tables" if keeps_views else "all")
        return run_models(db, keeps_views=keeps_views)

    monkeypatch.setattr(dbt_runner, "run_models", noted)
    for change, run in [
        (None, None),
        ("update raw.reports set value_mwh = value_mwh + 7", "tables"),
        ("create or replace view hourly_carbon as select 1 as wrong", "all"),
        ("insert into meta.settings values ('method', 'paper')", "all"),
        (None, None),
    ]:
        if change:
            building.execute(db, change)
        build(db)
        assert runs == ([run] if run else []), change
        assert one(db, "select count(*) from meta.unfinished_build") == 0
        runs.clear()
    whole = building.started(tmp_path / "whole.duckdb", method="paper", solver="batch")
    building.load(whole, file)
    building.execute(whole, "update raw.reports set value_mwh = value_mwh + 7")
    assert_same_tables(db, building.built(whole))


def test_a_warehouse_with_no_hours_gains_the_columns_of_a_later_release(tmp_path):
    db = building.started(tmp_path / "grid.duckdb")
    building.execute(db, "alter table intermediate.int_estimates drop column most_mwh")
    dbt_runner.invoke(db, "run", "--select=int_estimates")
    assert one(db, "select count(most_mwh) from intermediate.int_estimates") == 0
