import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gridledger.errors import UserError
from gridledger.footprint.accounting import BLANK, NO_INTENSITY, NO_READING, footprint
from gridledger.footprint.intensities import scaled_bands


def readings(start, minutes, energies):
    edges = pd.Timestamp(start) + pd.to_timedelta(np.arange(len(energies) + 1) * minutes, "min")
    return pd.DataFrame(
        {
            "start_utc": edges[:-1],
            "end_utc": edges[1:],
            "energy_mwh": np.array(energies, dtype=float),
            "line": range(2, len(energies) + 2),
        }
    )


def intensities(start, values, demand=1.0, provisional=False):
    hours = pd.date_range(start, periods=len(values), freq="h")
    columns = {"kg_per_mwh": values, "demand_mwh": demand, "is_provisional": provisional}
    return pd.DataFrame(columns, index=hours).dropna()


def test_two_hours_worked_by_hand():
    grid = intensities("2024-06-01", [100, 500], demand=[3, 1], provisional=[False, True])
    result = footprint(readings("2024-06-01", 30, [1, 1, 2, 4]), grid, "Europe/Paris")
    assert result.total.emitted_kg == 2 * 100 + 6 * 500
    assert result.flat_kg_per_mwh == 200
    assert result.total.flat_kg == 8 * 200
    assert result.total.provisional_mwh == 6
    assert result.kg_per_mwh_by_hour.to_dict() == {2: 100, 3: 500}
    assert result.uncovered.empty


def test_a_reading_across_two_hours_is_shared_by_time():
    grid = intensities("2024-06-01", [100, 500])
    result = footprint(readings("2024-06-01 00:45", 60, [4]), grid, "UTC")
    assert result.total.emitted_kg == 1 * 100 + 3 * 500


@pytest.mark.parametrize(
    ("zone", "start", "june"),
    [("America/Los_Angeles", "2024-07-01 06:00", 1), ("Asia/Kolkata", "2024-06-30 18:00", 0.5)],
)
def test_months_end_at_local_midnight(zone, start, june):
    result = footprint(readings(start, 120, [2]), intensities(start, [10, 10]), zone)
    assert result.months.covered_mwh.rename(str).to_dict() == {"2024-06": june, "2024-07": 2 - june}


def test_what_is_not_covered_is_named_and_never_zero():
    meter = readings("2024-06-30 19:00", 60, [1, None, 1, 1, 1, 2, 3]).drop(3)
    result = footprint(meter, intensities("2024-06-30 19:00", [100] * 5), "UTC")
    stretches = result.uncovered
    assert list(stretches.reason) == [BLANK, NO_READING, NO_INTENSITY]
    assert list(stretches.start.dt.hour) == [20, 22, 0]
    assert list(stretches.readings) == [1, 0, 2]
    assert (stretches.first_line.iloc[2], stretches.last_line.iloc[2]) == (7, 8)
    assert stretches.energy_mwh.isna().tolist() == [True, True, False]
    assert (result.total.covered_mwh, result.total.uncovered_mwh) == (3, 5)
    assert result.total.flat_kg == result.total.emitted_kg == 300
    assert result.months.loc["2024-07", ["emitted_kg", "flat_kg"]].isna().all()


def test_exports_are_subtracted_at_their_own_hour():
    result = footprint(
        readings("2024-06-01", 60, [-1, 2]), intensities("2024-06-01", [50, 400]), "UTC"
    )
    assert (result.total.emitted_kg, result.exported_mwh) == (750, 1)


def test_a_totals_band_is_the_sum_of_its_edges_and_an_export_takes_the_other():
    grid = intensities("2024-06-01", [100] * 3).assign(
        low_kg_per_mwh=90, high_kg_per_mwh=120, untraced_share=[0, 0.4, 1]
    )
    result = footprint(readings("2024-06-01", 60, [3, 1, -1]), grid, "UTC")
    assert (result.total.low_kg, result.total.high_kg) == (4 * 90 - 120, 4 * 120 - 90)
    assert result.untraced_share == pytest.approx(0.1)


def test_a_total_has_no_band_if_one_of_its_hours_has_none():
    edges = [100, 100, None]
    grid = intensities("2024-06-30 23:00", [100] * 3)
    grid = grid.assign(low_kg_per_mwh=edges, high_kg_per_mwh=edges)
    result = footprint(readings("2024-06-30 23:00", 60, [1, 1, 1]), grid, "UTC")
    assert result.months.high_kg.isna().tolist() == [False, True]
    assert pd.isna(result.total.high_kg)


def test_another_set_scales_the_band_unless_it_is_around_zero():
    bands = pd.DataFrame(
        {"consumed_kg_per_mwh": [100, 0], "low_kg_per_mwh": [90, 0], "high_kg_per_mwh": [120, 3]}
    )
    scaled = scaled_bands(bands.assign(untraced_share=0), pd.Series([50, 4]))
    assert scaled[["low_kg_per_mwh", "high_kg_per_mwh"]].to_numpy().tolist() == [[45, 60], [4, 7]]


def test_nothing_covered_is_an_error():
    with pytest.raises(UserError, match="No reading is covered"):
        footprint(readings("2024-06-01", 60, [None, 1]), intensities("2024-06-01", [50]), "UTC")


@settings(max_examples=15)
@given(st.integers(1, 1500), st.integers(0, 59), st.lists(st.floats(0, 9), min_size=1, max_size=6))
def test_any_interval_agrees_with_counting_minute_by_minute(minutes, offset, energies):
    values = np.random.default_rng(0).uniform(0, 900, 152)
    meter = readings(f"2024-10-31 00:{offset:02}", minutes, energies)
    result = footprint(meter, intensities("2024-10-31", values), "America/New_York")
    by_minute = np.repeat(energies, minutes) / minutes
    expected = by_minute @ np.repeat(values, 60)[offset : offset + len(by_minute)]
    assert result.months.emitted_kg.sum() == pytest.approx(expected)
    assert result.total.covered_mwh == pytest.approx(sum(energies))
