"""The default method on real data: PJM's clocks, Mexico, Europe, and the years without ties."""

import duckdb
import pytest

from benchmarks.score.cases import read_cases
from benchmarks.score.measuring import measure
from tests import building
from tests.building import one, rows
from tests.dbt_project.compare import failing_laws

EUROPE = "('AT', 'CH', 'CZ', 'DE', 'FR', 'IT')"
CORRECTED = "select distinct field from hourly_values where region = 'PJM' and status = 'corrected'"


def test_only_the_shipped_shifts_that_help_are_applied(built_2023):
    assert sorted(rows(built_2023, CORRECTED)) == [("fuel_generation",), ("interchange",)]


def test_the_clock_errors_of_pjm_and_ciso_are_found_unaided(built_2023, tmp_path):
    db = building.built(building.copied(built_2023, tmp_path), shipped_corrections="off")
    assert rows(db, CORRECTED) == []
    found = rows(
        db,
        "select region, field, partner, shift_hours from data_quality "
        "where finding = 'clock_shift' and hours > 100",
    )
    assert {("PJM", "fuel_generation", None, 1), ("PJM", "interchange", "CPLE", -3)} <= set(found)
    assert ("CPLE", "interchange", "PJM", 3) not in found
    mended = "select count(*) from hourly_values where region = 'CISO' and field = 'demand'"
    assert one(db, f"{mended} and status = 'repaired'") > 230


def test_every_case_of_the_real_window_holds(built_2023, shared_data):
    cases = [case for case in read_cases() if case.scene == "june_2023"]
    figures = measure(cases, built_2023, shared_data.parent)
    verdicts = [case.verdict(None, figure) for case, figure in zip(cases, figures, strict=True)]
    assert set(verdicts) == {"pass"}, list(zip(cases, figures, strict=True))


def test_bpats_imbalance_and_swpps_spike_are_findings(built_2023):
    size = "select max(size_mwh) from data_quality where region = '{}' and finding = '{}'"
    assert one(built_2023, size.format("BPAT", "imbalance")) == pytest.approx(4314, rel=0.02)
    assert one(built_2023, size.format("SWPP", "out_of_limits")) > 3e6


def test_mexico_passes_no_power_and_ontario_is_clean(built_2023):
    assert rows(
        built_2023,
        "select distinct region, partner from hourly_interchange "
        "where partner like 'CEN%' order by 1",
    ) == [
        ("CISO", "CENBC"),
        ("ERCO", "CEN"),
    ]
    assert (
        one(built_2023, "select max(produced_kg_per_mwh) from hourly_carbon where region = 'IESO'")
        < 100
    )


@pytest.fixture(scope="module")
def mixed(tmp_path_factory, shared_data):
    """Europe in 2017, the US in 2016 and 2022, and five weeks of totals in which regions change."""
    folder = tmp_path_factory.mktemp("mixed")
    duckdb.sql(f"""
        from '{shared_data}/history/2015-2021_totals.parquet'
        where hour_start_utc between '2020-02-12' and '2020-03-18'
    """).write_parquet(str(folder / "totals.parquet"))
    files = [
        *shared_data.glob("entsoe/*.csv"),
        *shared_data.glob("grid/20[12][26]*"),
        folder / "totals.parquet",
    ]
    return building.built(folder / "grid.duckdb", *files, solver="batch")


def test_every_hour_solves_and_obeys_the_laws(mixed):
    assert failing_laws(mixed) == set()


def test_a_shift_is_skipped_where_the_clock_was_right(mixed):
    assert rows(mixed, CORRECTED + " and year(hour_start_utc) = 2016") == []


def test_a_retired_region_is_not_filled(mixed):
    query = (
        "select count(*) from hourly_values "
        "where region = 'EEI' and status = 'missing' and hour_start_utc > '2020-03-01'"
    )
    assert one(mixed, query) == 0


def test_six_countries_get_a_whole_day(mixed):
    hours = rows(
        mixed,
        f"select count(consumed_kg_per_mwh) from hourly_carbon where region in {EUROPE} "
        "and hour_start_utc::date = '2017-02-01' group by region",
    )
    assert hours == [(24,)] * 6


def test_austrias_imports_raise_its_intensity(mixed):
    produced, consumed = one(
        mixed,
        "select produced_kg_per_mwh, consumed_kg_per_mwh from daily_emissions "
        "where region = 'AT' and utc_day = '2017-02-01' and factor_set = 'ipcc_2011'",
    )
    assert consumed > 1.2 * produced


def test_ten_real_days_have_a_few_major_findings_and_no_repair(built_2023):
    counts = "select count(*) filter (severity = 'major'), count(*) filter (is_repaired)"
    major, repaired = one(built_2023, f"{counts} from data_quality")
    assert 1 <= major <= 25 and repaired == 0


def test_a_flip_that_outlasts_the_look_back_stays_mended(shared_data, tmp_path):
    duckdb.sql(f"""
        from '{shared_data}/history/2015-2021_totals.parquet'
        where region = 'SOCO' and hour_start_utc between '2018-09-01' and '2019-10-01'
    """).write_parquet(str(tmp_path / "soco.parquet"))
    db = building.built(tmp_path / "grid.duckdb", tmp_path / "soco.parquet", solver="batch")
    months = """
        with hours as (
            pivot hourly_values on field
            using sum(reported_mwh) as reported, sum(reconciled_mwh) as final
            group by hour_start_utc
        )
        select avg(total_interchange_final) / avg(generation_reported - demand_reported)
        from hours where hour_start_utc < '2019-10-01' group by date_trunc('month', hour_start_utc)
    """
    assert [ratio for (ratio,) in rows(db, months)] == pytest.approx([1] * 13, abs=0.05)
