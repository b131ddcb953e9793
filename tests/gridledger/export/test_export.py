import csv
import shutil
from datetime import datetime

import duckdb
import pytest

from gridledger.access.selection import Selection
from gridledger.errors import UserError
from gridledger.export.writing import export
from loaders import load_files
from tests import building
from tests.processes import gridledger, shell
from tests.standin.compare import stored
from warehouse import store

ONE_DAY = {"start": datetime(2024, 3, 27), "end": datetime(2024, 3, 28)}


@pytest.fixture
def exported(tmp_path):
    def rows(db, table, *regions, **period):
        export(db, table, Selection(regions, **period), tmp_path / "out.csv", "csv")
        with (tmp_path / "out.csv").open(newline="") as file:
            return list(csv.DictReader(file))

    return rows


def test_the_command_writes_chosen_regions_and_days(before, tmp_path):
    chosen = ["--region", "ciso,BPAT", "--start", "2024-03-27", "--end", "2024-03-28"]
    text = gridledger(before, "export", "hourly_carbon", *chosen).stdout
    rows = list(csv.DictReader(text.splitlines()))
    assert [row["region"] for row in rows] == ["BPAT", "CISO"] * 48
    assert rows[-1]["hour_start_utc"] == "2024-03-28 23:00:00"
    gridledger(before, "export", "hourly_carbon", *chosen, "-o", tmp_path / "new/c.parquet")
    masses = duckdb.sql(f"select consumed_kg from '{tmp_path}/new/c.parquet'").fetchall()
    assert masses == [(float(row["consumed_kg"]),) for row in rows]


@pytest.mark.parametrize(
    ("table", "column", "expected"),
    [
        ("daily_emissions", "utc_day", "2024-03-27"),
        ("local_monthly_emissions", "local_month", "2024-03-01"),
    ],
)
def test_dates_choose_the_periods_that_they_overlap(before, exported, table, column, expected):
    assert {row[column] for row in exported(before, table, **ONE_DAY)} == {expected}


def test_findings_are_chosen_by_overlap(built_2023, exported):
    day = {"start": datetime(2023, 6, 15), "end": datetime(2023, 6, 16)}
    findings = exported(built_2023, "data_quality", **day)
    assert 0 < len(findings) < building.one(built_2023, "select count(*) from data_quality")
    assert any(row["start_utc"] < "2023-06-15" for row in findings)


def test_wide_electricity_loads_back_as_the_reconciled_values(before, exported, tmp_path):
    first = exported(before, "wide_electricity")[0]
    assert first["period"] == "2023-11-10T01"
    assert {"E_CISO_NG", "E_CISO_GAS", "E_CISO-BPAT_ID"} < first.keys()
    reconciled = "select hour_start_utc, region, field, fuel, partner, reconciled_mwh"
    with store.writing(tmp_path / "again.duckdb") as connection:
        load_files(connection, [tmp_path / "out.csv"])
        assert stored(connection) == set(building.rows(before, f"{reconciled} from hourly_values"))


def test_wide_carbon_balances_and_gives_the_wide_intensity(before, exported):
    first_hours = [
        exported(before, table, "CISO", **ONE_DAY)[0]
        for table in ("wide_electricity", "wide_co2", "wide_co2_intensity")
    ]
    assert {row.pop("period") for row in first_hours} == {"2024-03-27T01"}
    hour = {name: float(value) for row in first_hours for name, value in row.items()}
    assert all("_CISO" in name for name in hour)
    assert hour["CO2_CISO_NG"] == pytest.approx(
        469 * hour["E_CISO_GAS"] + 12 * hour["E_CISO_WND"] + 42 * hour["E_CISO_GEO"]
    )
    assert hour["CO2_CISO_D"] + hour["CO2_CISO_TI"] == pytest.approx(hour["CO2_CISO_NG"])
    assert hour["CO2_CISO-BPAT_ID"] + hour["CO2_CISO-AZPS_ID"] == pytest.approx(hour["CO2_CISO_TI"])
    assert hour["CO2i_CISO_D"] == pytest.approx(hour["CO2_CISO_D"] / hour["E_CISO_D"])


@pytest.mark.parametrize("table", ["hourly_carbon", "wide_co2"])
def test_a_period_without_data_gives_no_rows(before, exported, table, capsys):
    assert exported(before, table, end=datetime(2001, 1, 1)) == []
    assert "no hours in this period" in capsys.readouterr().err


@pytest.mark.parametrize("table", ["monthly_emissions", "wide_co2_intensity"])
def test_hours_without_fuels_say_why_they_have_no_emissions(islands, exported, table, capsys):
    assert exported(islands, table, end=datetime(2020, 1, 1)) == []
    assert f"{table} needs generation by fuel" in capsys.readouterr().err


def test_text_stays_text_and_numbers_stay_numbers(before, exported, tmp_path):
    db = building.copied(before, tmp_path)
    building.execute(db, """create table "My notes" as select '=1+1' as "@note", -5 as size""")
    assert exported(db, "My notes") == [{"'@note": "'=1+1", "size": "-5"}]


@pytest.mark.parametrize("table", ["hourly_balance", "wide_co2_intensity"])
def test_simulated_data_is_labelled(built_demo, exported, table):
    assert {row["is_simulated"] for row in exported(built_demo, table, "CISO")} == {"true"}


def test_the_warehouse_is_read_if_it_is_ahead_and_free(published_db, after, exported, capsys):
    shutil.copy(after, published_db)
    assert len(exported(published_db, "hourly_solves")) == 216
    with shell(published_db):
        assert len(exported(published_db, "hourly_solves")) == 168
    assert "from the published copy" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("table", "regions", "period", "message"),
    [
        ("carbon; drop table x", (), {}, r"There is no table .* hourly_carbon, .* wide_co2"),
        ("hourly_carbon", ("O'Hare",), {}, "There is no region"),
        ("hourly_solves", ("CISO",), {}, "--region does not apply"),
        ("regions", (), ONE_DAY, "--start and --end do not apply"),
    ],
)
def test_a_wrong_request_names_its_cause(before, exported, table, regions, period, message):
    with pytest.raises(UserError, match=message):
        exported(before, table, *regions, **period)
