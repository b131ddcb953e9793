import json

import pandas as pd
import pytest
from click.testing import CliRunner

from gridledger.errors import UserError
from tests import building
from tests.gridledger.islands import ZONE
from warehouse.cli import cli

# SOUTH imports a tenth of its demand from hydro, and makes the rest from gas or coal.
DAY_KG_PER_MWH = 0.1 * 4 + 0.9 * 469
NIGHT_KG_PER_MWH = 0.1 * 4 + 0.9 * 1000


def run(db, folder, times, readings, *options):
    meter = folder / "meter.csv"
    pd.DataFrame({"Start": times, "Usage (kWh)": readings}).to_csv(meter, index=False)
    arguments = ["--db", str(db), "footprint", str(meter), *map(str, options)]
    return CliRunner().invoke(cli, arguments, catch_exceptions=False).output


def test_use_by_day_beats_the_flat_average(islands, tmp_path):
    times = pd.date_range("2021-03-15", periods=7 * 96, freq="15min")
    readings = 0.25 * times.hour.isin(range(6, 18))
    result = json.loads(
        run(islands, tmp_path, times, readings, "--region", "south", "--format", "json")
    )
    assert result["time_zone"] == ZONE
    assert [month["month"] for month in result["months"]] == ["2021-03"]
    assert result["total"]["emitted_kg"] == pytest.approx(0.084 * DAY_KG_PER_MWH, rel=0.005)
    flat = (DAY_KG_PER_MWH + NIGHT_KG_PER_MWH) / 2
    assert result["total"]["flat_kg"] == pytest.approx(0.084 * flat, rel=0.005)
    assert {row["hour"] for row in result["cleanest_hours"][:12]} == set(range(6, 18))
    assert any(ZONE in note for note in result["notes"])
    assert result["uncovered"] == []
    assert result["total"]["low_kg"] < result["total"]["emitted_kg"] < result["total"]["high_kg"]
    assert result["data_version"] in result["citation"]


def test_the_statement_names_what_is_uncovered_or_provisional(islands, tmp_path):
    times = pd.date_range("2022-03-27", "2022-04-01 23:00", freq="h")
    readings = [None, *[1.0] * (len(times) - 1)]
    text = run(islands, tmp_path, times, readings, "--region", "SOUTH", "--time-zone", "+10:00")
    assert "57.0 kWh in SOUTH emitted" in text
    assert "2022-03-27 00:00 to 2022-03-27 01:00: the reading is blank (line 2)" in text
    assert "no intensity (86 readings, lines 60 to 145, 86.0 kWh)" in text
    assert "24.0 kWh falls in provisional hours" in text
    assert "unknown" in next(line for line in text.splitlines() if "2022-04 " in line)
    assert "SIMULATED" not in text and "untraced" not in text
    assert "80% band: " in text and "leaves out the error of the emission factors" in text


def test_it_is_the_warehouses_intensity_and_says_when_that_is_simulated(built_demo, tmp_path):
    times = ["2025-06-03 10:00", "2025-06-03 11:00"]
    text = run(built_demo, tmp_path, times, [1000, 0], "--region", "CISO")
    kg = building.one(
        built_demo,
        "select consumed_kg_per_mwh from hourly_carbon "
        "where region = 'CISO' and hour_start_utc = '2025-06-03 17:00'",
    )
    assert text.startswith("SIMULATED")
    assert f"emitted {kg:,.1f} kg CO₂e" in text


@pytest.mark.parametrize(
    ("region", "message"),
    [("SOUTH", "first and last are on 2021-03-01 and 2022-03-28"), ("CISO", "NORTH, SOUTH")],
)
def test_no_figure_is_given_without_intensities(islands, tmp_path, region, message):
    with pytest.raises(UserError, match=message):
        run(islands, tmp_path, ["2019-03-02 00:00", "2019-03-02 01:00"], [1, 1], "--region", region)


def test_a_statement_the_hours_and_other_factors(built_demo, tmp_path):
    times, where = ["2025-06-03 10:00", "2025-06-03 11:00"], ["--region", "60601"]
    page, hours = tmp_path / "statement.html", tmp_path / "hours.csv"
    run(built_demo, tmp_path, times, [1000, 0], *where, "--factor-set", "egrid", "-o", hours)
    kg = building.one(
        built_demo,
        "select consumed_kg_per_mwh from hourly_emissions where region = 'PJM' and "
        "factor_set = 'egrid' and pollutant = 'co2e' and hour_start_utc = '2025-06-03 15:00'",
    )
    rows = pd.read_csv(hours)
    assert rows.emitted_kg.tolist() == pytest.approx([kg, 0])
    ratio = building.one(
        built_demo,
        "select high_kg_per_mwh / consumed_kg_per_mwh from hourly_carbon "
        "where region = 'PJM' and hour_start_utc = '2025-06-03 15:00'",
    )
    assert rows.high_kg.tolist() == pytest.approx([kg * ratio, 0])

    run(built_demo, tmp_path, times, [1000, 0], *where, "--factor-set", "egrid", "-o", page)
    loss = building.one(
        built_demo,
        "select arg_max(loss_share, year) from grid_losses where interconnection = 'Eastern'",
    )
    text = page.read_text()
    for fact in (f"{kg:.1f} kg", f"{kg * loss / (1 - loss):.1f} kg", "plants of PJM", "Simulated"):
        assert fact in text
    assert f"Data version {rows.data_version[0]}." in text
    assert "<script" not in text and "://" not in text


def test_missing_dates_give_the_command_that_fetches_them(built_demo, tmp_path):
    times = ["2024-03-02 20:00", "2024-03-02 21:00"]
    with pytest.raises(UserError, match="gridledger backfill --start 2024-03-03 --end 2024-03-03"):
        run(built_demo, tmp_path, times, [1, 1], "--region", "CISO")


def test_a_description_is_saved_and_read_again_and_a_page_shows_no_flags(islands, tmp_path):
    times, saved, page = (
        ["2021-03-15 10:00", "2021-03-15 11:00"],
        tmp_path / "how.json",
        tmp_path / "a.html",
    )
    text = run(
        islands,
        tmp_path,
        times,
        [2, 1],
        "--region",
        "SOUTH",
        "--unit",
        "MWh",
        "--save-description",
        saved,
    )
    assert text.startswith("Read 'Usage (kWh)' as use, in MWh for each interval.\n2 readings from")
    assert "2021-03-15 10:00 to 2021-03-15 11:00  2,000 kWh" in text and "--time-zone" in text
    again = run(
        islands, tmp_path, times, [4, 1], "--region", "SOUTH", "--description", saved, "-o", page
    )
    assert "5,000.0 kWh in SOUTH" in again
    assert f"{ZONE} was assumed." in page.read_text() and " --" not in page.read_text()


def test_a_place_follows_its_region_through_a_merger(tmp_path):
    hours = pd.date_range("2026-03-30", periods=96, freq="h")
    rows = [
        f"{hour},{'WACM' if at < 54 else 'SWPW'},{series},,100"
        for at, hour in enumerate(hours)
        for series in ("demand,", f"fuel_generation,{'coal' if at < 54 else 'gas'}")
    ]
    reports = tmp_path / "reports.csv"
    reports.write_text("\n".join(["hour_start_utc,region,field,fuel,partner,value_mwh", *rows, ""]))
    db = building.built(tmp_path / "grid.duckdb", reports, solver="batch")
    options = ("--region", "80903", "--time-zone", "UTC", "--format", "json")
    text = run(db, tmp_path, hours, [1000] * 96, *options)
    total = json.loads(text[text.index("{") :])["total"]
    assert (total["covered_mwh"], total["emitted_kg"]) == pytest.approx((96, 54 * 1000 + 42 * 469))
