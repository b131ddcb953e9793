from datetime import date

import numpy as np
import pandas as pd
import pytest

from gridledger.errors import UserError
from warehouse.simulation import faults, simulate
from warehouse.simulation.grid import read_grid
from warehouse.simulation.truth import STORAGE, true_values

GRID = read_grid()


def columns(values, **key):
    rows = GRID.series[(GRID.series[list(key)] == pd.Series(key)).all(axis=1)]
    return values[rows.index]


def by_region(values, field):
    chosen = columns(values, field=field)
    totals = chosen.T.groupby(GRID.series.region).sum().T
    return totals.reindex(columns=GRID.regions.index, fill_value=0)


def read(path):
    return pd.read_csv(path, thousands=",")


@pytest.fixture(scope="module")
def year():
    return true_values(GRID, pd.date_range("2025-06-01", "2026-05-31", freq="h"), seed=1)


@pytest.fixture(scope="module")
def seam(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("seam"), date(2024, 6, 29), 4, seed=3)


@pytest.mark.parametrize(
    ("start", "seed"), [("2015-07-01", 0), ("2018-03-01", 1), ("2026-03-01", 2)]
)
def test_the_truth_obeys_every_law(start, seed):
    true = true_values(GRID, pd.date_range(start, periods=2200, freq="h"), seed)
    generation, total = by_region(true, "generation"), by_region(true, "total_interchange")
    np.testing.assert_allclose(by_region(true, "demand") + total, generation, atol=1e-6)
    np.testing.assert_allclose(by_region(true, "fuel_generation"), generation, atol=1e-6)
    np.testing.assert_allclose(by_region(true, "interchange"), total, atol=1e-6)
    ties = GRID.series.reset_index().dropna(subset="partner")
    pairs = ties.merge(ties, left_on=["region", "partner"], right_on=["partner", "region"])
    np.testing.assert_array_equal(true[pairs.index_x], -true[pairs.index_y])
    signed = GRID.series.field.str.contains("interchange") | GRID.series.fuel.isin(STORAGE)
    assert true.loc[:, ~signed].min().min() > -1e-6


def test_the_grid_has_its_real_size(year):
    assert year.notna().sum(axis=1).between(720, 800).all()
    assert columns(year, region="PJM", field="demand")["2025-06":"2025-06"].mean().item() > 70_000


def test_days_and_seasons_have_their_shapes(year):
    demand = columns(year, region="ERCO", field="demand").squeeze()
    assert demand["2025-07"].mean() > 1.15 * demand["2026-03"].mean()
    assert demand.at_time("22:00").mean() > 1.15 * demand.at_time("09:00").mean()
    solar = columns(year, region="CISO", fuel="solar").squeeze()
    assert solar.at_time("08:00").max() == 0
    assert solar["2025-06"].sum() > 1.5 * solar["2025-12"].sum() > 0


def test_storage_gives_back_less_than_it_takes(year):
    battery = columns(year, region="CISO", fuel="battery").squeeze()
    assert battery.clip(lower=0).sum() / -battery.clip(upper=0).sum() == pytest.approx(
        0.8, abs=0.02
    )


def test_regions_and_their_ties_keep_to_their_dates(year):
    for key in ("region", "partner"):
        assert columns(year, **{key: "WACM"}).last_valid_index() == pd.Timestamp("2026-03-31 23:00")
        assert columns(year, **{key: "SWPW"}).first_valid_index() == pd.Timestamp("2026-04-01")


def test_reports_have_each_kind_of_fault_and_are_mostly_sound(year):
    true = year.iloc[: 24 * 60]
    reported = faults.spoil(GRID, true, seed=1)
    right = (reported - true).abs() <= 0.5
    assert 0.85 < right.sum().sum() / true.count().sum() < 0.97
    assert (reported.isna() & true.notna()).any().any()
    assert ((reported > 10 * true) & (true > 100)).any().any()
    stuck = (reported.rolling(6).std() == 0) & (true.rolling(6).std() > 20) & (reported != 0)
    assert stuck.any().any()
    late = ((reported - true.shift(3)).abs() <= 0.5).mean() > right.mean() + 0.5
    assert GRID.series.region[late].nunique() == 1
    gain = (reported / true).median()
    assert ((gain - 1).abs() > 0.1).sum() > 3


def test_files_are_cut_at_local_midnight_and_say_simulated(seam):
    assert [path.name for path in seam.reports] == [
        f"SIMULATED_{kind}_2024_{half}.csv"
        for half in ("Jan_Jun", "Jul_Dec")
        for kind in ("BALANCE", "INTERCHANGE")
    ]
    assert all(set(read(path)["Region"]) == {"SIMULATED"} for path in seam.reports)
    balance = read(seam.reports[2])
    assert len(balance.columns) == 65
    first = balance.groupby("Balancing Authority").first()
    assert set(first["Local Time at End of Hour"]) == {"07/01/2024 1:00:00 AM"}
    assert first["UTC Time at End of Hour"]["CISO"] == "07/01/2024 8:00:00 AM"


def test_reports_match_the_truth_hour_for_hour(seam):
    reports = pd.concat([read(seam.reports[0]), read(seam.reports[2])])
    ends = pd.to_datetime(reports["UTC Time at End of Hour"], format="%m/%d/%Y %I:%M:%S %p")
    reports = reports.assign(
        hour_start_utc=ends - pd.Timedelta(hours=1), region=reports["Balancing Authority"]
    )
    truth = pd.read_parquet(seam.truth)
    assert truth.is_simulated.all()
    assert not truth.duplicated(["hour_start_utc", "region", "field", "fuel", "partner"]).any()
    both = reports.merge(truth[truth.field == "generation"], validate="1:1")
    assert len(both) == len(reports) == 96 * both.region.nunique()
    assert (both["Net Generation (MW)"] == both.value_mwh.round()).mean() > 0.95


def test_an_hour_depends_on_the_seed_alone(seam, tmp_path):
    def lines(files):
        return {line for path in files.reports for line in path.read_text().splitlines()}

    assert lines(simulate(tmp_path, date(2024, 7, 1), 1, seed=3)) < lines(seam)
    other = simulate(tmp_path, date(2024, 7, 2), 1, seed=4)
    assert not lines(other) < lines(seam)
    assert set(tmp_path.iterdir()) == {*other.reports, other.truth}


def test_the_day_the_clocks_go_back_has_25_hours(tmp_path):
    balance = read(simulate(tmp_path, date(2024, 11, 3), 2, seed=0).reports[0])
    day = balance[
        (balance["Balancing Authority"] == "PJM") & (balance["Data Date"] == "11/03/2024")
    ]
    assert list(day["Hour Number"]) == list(range(1, 26))


@pytest.mark.parametrize(("start", "days"), [(date(1900, 1, 1), 1), (date(2024, 1, 1), 10**12)])
def test_an_absurd_period_is_refused(tmp_path, start, days):
    with pytest.raises(UserError, match="between 1990"):
        simulate(tmp_path, start, days, seed=0)
