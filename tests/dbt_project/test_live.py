"""Early reports, the newest day without them, and the forecast."""

import numpy as np
import pandas as pd
import pytest

from tests import building
from tests.building import one, rows
from tests.dbt_project.compare import assert_same_tables
from tests.dbt_project.grids import hours, lively_pair, write_long
from warehouse.stress.backtest import run_backtest

HOURS = hours("2024-01-01", 14 * 24)
GRID = pd.concat([lively_pair(HOURS, "FEED"), lively_pair(HOURS, "NONE")], axis=1)
LAST_DAY = f"hour_start_utc >= '{HOURS[-24]}'"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """The operator's clock is an hour late, its levels differ, and it has a label of its own."""
    folder = tmp_path_factory.mktemp("live")
    fuels = GRID["FEED"][["gas", "hydro", "solar", "nuclear"]]
    told = (fuels * 1.05 + 30).assign(battery=5.0).shift(1, freq="h").loc[: HOURS[-1]]
    early = write_long(folder / "early.csv", pd.concat({"FEED": told}, axis=1))
    pd.read_csv(early).assign(is_early=True).to_csv(early, index=False)
    late = GRID.copy()
    late.iloc[-24:, late.columns.get_level_values(1) != "D"] = np.nan
    return early, write_long(folder / "late.csv", late), write_long(folder / "whole.csv", GRID)


@pytest.fixture(scope="module")
def waiting(files):
    return building.built(files[0].with_name("waiting.duckdb"), *files[:2], solver="batch")


@pytest.fixture(scope="module")
def whole(files):
    return building.built(files[0].with_name("whole.duckdb"), files[2], solver="batch")


def guesses(db, region, fuel):
    query = f"from hourly_values where region = '{region}' and fuel = '{fuel}' and {LAST_DAY}"
    return rows(db, f"select first_guess_mwh, status {query} order by hour_start_utc")


def test_an_early_report_stands_in_on_the_scale_and_clock_of_the_reports(waiting):
    values, statuses = zip(*guesses(waiting, "FEED", "gas"), strict=True)
    # The operator's last stamp is for the hour before.
    assert statuses == ("early",) * 23 + ("missing",)
    assert values[:23] == pytest.approx(GRID["FEED", "gas"].iloc[-24:-1].tolist(), rel=0.005)
    early = "select count(*) from hourly_values where status = 'early' and"
    assert one(waiting, f"{early} not {LAST_DAY}") == 0
    assert one(waiting, f"select bool_and(is_provisional) from hourly_carbon where {LAST_DAY}")


def test_without_a_feed_demand_speaks_for_the_flexible_fuels(waiting):
    truth = GRID["NONE", "gas"].to_numpy()
    ours = np.array([value for value, _ in guesses(waiting, "NONE", "gas")])
    assert np.abs(ours - truth[-24:]).mean() < 0.6 * np.abs(truth[-48:-24] - truth[-24:]).mean()


def test_nothing_of_it_remains_when_the_report_arrives(waiting, whole, files, tmp_path):
    assert_same_tables(building.built(building.copied(waiting, tmp_path), files[2]), whole)


def test_early_reports_alone_give_an_intensity_and_a_plain_forecast(files, tmp_path):
    pd.read_csv(files[0]).query("hour_start_utc < '2024-01-02'").to_csv(
        tmp_path / "a.csv", index=False
    )
    db = building.built(tmp_path / "early.duckdb", tmp_path / "a.csv", solver="batch")
    assert one(db, "select count(*) from hourly_carbon where consumed_kg > 0") == 23
    methods = "select method, count(consumed_kg_per_mwh) from hourly_carbon_forecast group by 1"
    assert rows(db, methods) == [("plain", 72)]


def test_the_forecast_covers_three_days_within_its_band(whole):
    assert rows(
        whole,
        """
        select distinct count(*), min(hour_start_utc), min(method),
            bool_and(consumed_kg_per_mwh between low_kg_per_mwh and high_kg_per_mwh)
        from hourly_carbon_forecast group by region
        """,
    ) == [(72, HOURS[-1] + pd.Timedelta(hours=1), "regression", True)]


def day_ahead(db, days):
    results = run_backtest(db, start=HOURS[9 * 24].to_pydatetime(), days=days)
    return next(row for row in results if row.region == "all")


def test_the_forecast_beats_yesterday(whole):
    result = day_ahead(whole, 4)
    assert result.ratio < 0.83 and 0.7 < result.in_band_share < 0.9


def test_the_backtest_scores_what_a_warehouse_that_ends_there_forecasts(whole, tmp_path):
    file = write_long(tmp_path / "then.csv", GRID.iloc[: 9 * 24])
    then = building.built(tmp_path / "then.duckdb", file, solver="batch")
    query = "select (region, hour_start_utc), consumed_kg_per_mwh from "
    outcomes = dict(rows(whole, f"{query} hourly_carbon"))
    forecast = rows(then, f"{query} hourly_carbon_forecast where horizon_hours <= 24")
    error = np.mean([abs(value - outcomes[key]) for key, value in forecast])
    assert day_ahead(whole, 1).error_kg_per_mwh == pytest.approx(error, abs=0.001)
