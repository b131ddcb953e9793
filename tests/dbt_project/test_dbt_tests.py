"""dbt's unit tests pass, its data tests pass on real data, and each law fails on broken data."""

from gridledger.paths import DBT_PROJECT
from tests import building
from tests.dbt_project.compare import failing_laws, failing_tests
from warehouse.pipeline import dbt_runner


def change(table, assignment, rows):
    return f"update intermediate.int_{table} set {assignment} where {rows}"


def nudge(hour, series):
    return change(
        "solutions",
        "reconciled_mwh = reconciled_mwh - 0.01",
        f"hour_start_utc = '2023-06-12 {hour:02}:00' "
        f"and series_id in (select series_id from intermediate.int_series where {series})",
    )


SOME = "rowid % 5000 = 0"
BREAKAGES = {
    "energy_balances": change("region_hours", "demand_mwh = null", SOME),
    "fuels_add_up": nudge(1, "region = 'ERCO' and fuel = 'gas'"),
    "ties_add_up": nudge(2, "region = 'ERCO' and partner = 'SWPP'"),
    "both_ends_agree": nudge(3, "region = 'TVA' and partner = 'SOCO'"),
    "values_keep_their_bounds": nudge(4, "region = 'AVRN' and field = 'demand'"),
    "emissions_balance": change("intensities", "produced_kg = produced_kg + 5", SOME),
    "origins_add_up": change("origins", "share = share + 0.001", SOME),
    "intensities_are_not_negative": change("intensities", "consumed_kg_per_mwh = -1", SOME),
    "every_hour_is_solved": change(
        "solutions", "status = 'time_limit'", "hour(hour_start_utc) = 5"
    ),
}


def test_unit_tests_pass(built_demo, tmp_path):
    """They read no row of the warehouse, but take their inputs' column types from it."""
    assert failing_tests(building.copied(built_demo, tmp_path), "test_type:unit") == {}


def test_keys_and_laws_pass(built_2023, tmp_path):
    assert failing_tests(building.copied(built_2023, tmp_path), "test_type:data") == {}


def test_each_law_fails_on_broken_data(built_2023, tmp_path):
    assert set(BREAKAGES) == {path.stem for path in DBT_PROJECT.glob("tests/laws/*.sql")}
    db = building.copied(built_2023, tmp_path)
    for statement in BREAKAGES.values():
        building.execute(db, statement)
    assert failing_laws(db) == set(BREAKAGES)


def test_old_reports_are_not_fresh_though_they_were_loaded_today(built_2023, tmp_path):
    results = dbt_runner.invoke(building.copied(built_2023, tmp_path), "source", "freshness")
    [reports] = [one for one in results if one.node.resource_type == "source"]
    assert (reports.node.name, reports.status) == ("reports", "error")
    assert f"{reports.max_loaded_at:%Y-%m}" == "2023-06"
