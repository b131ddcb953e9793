"""The paper's method on three real periods in one warehouse, against the reference's results."""

import duckdb
import pandas as pd
import pytest

from tests import building
from tests.building import one, rows
from tests.dbt_project.compare import assert_same_tables, failing_laws
from warehouse.pipeline import dbt_runner

SETTINGS = {"method": "paper", "gamma_mwh": 10, "solver": "batch"}


@pytest.fixture(scope="module")
def older_files(shared_data):
    return [
        *shared_data.glob("grid/2022-07-10_*.json.gz"),
        shared_data / "grid/2016-07-10_wide.csv",
    ]


@pytest.fixture(scope="module")
def db(tmp_path_factory, files_2023, older_files):
    folder = tmp_path_factory.mktemp("paper")
    return building.built(folder / "grid.duckdb", *files_2023, *older_files, **SETTINGS)


def beside_reference(db, shared_data):
    """Our consumed intensity and the reference's, for each region and hour."""
    [file] = shared_data.glob("reference/*intensit*.parquet")
    with duckdb.connect(db, read_only=True) as connection:
        return connection.sql(f"""
            select consumed_kg_per_mwh as ours, theirs, demand_mwh
            from (unpivot '{file}' on columns('CO2i_.*_D') into name name value theirs)
            inner join hourly_carbon on name = 'CO2i_' || region || '_D'
                and hour_start_utc = hour_end_utc::timestamp - interval 1 hour
        """).df()


def test_three_periods_share_a_warehouse_and_2016_has_no_emissions(db):
    query = "select year(hour_start_utc), count(distinct hour_start_utc) from {} group by 1"
    assert dict(rows(db, query.format("hourly_balance"))) == {2016: 25, 2022: 25, 2023: 241}
    assert dict(rows(db, query.format("hourly_carbon"))) == {2022: 25, 2023: 241}


def test_every_law_holds(db):
    assert failing_laws(db) == set()
    assert one(db, "select min(generation_mwh) from hourly_generation") >= 1


def test_intensities_from_raw_data_are_near_the_reference(db, shared_data):
    pairs = beside_reference(db, shared_data).query("demand_mwh > 500")
    gap = (pairs.ours - pairs.theirs).abs()
    assert len(pairs) > 9000
    assert (gap / pairs.theirs).median() < 0.0005
    assert ((gap < 0.01 * pairs.theirs) | (gap < 2)).mean() >= 0.95


def test_the_reference_values_give_the_reference_intensities(tmp_path, shared_data):
    [file] = shared_data.glob("reference/*reconciled*.parquet")
    pd.read_parquet(file).set_index("hour_end_utc").to_csv(tmp_path / "wide.csv")
    db = building.built(
        tmp_path / "grid.duckdb", tmp_path / "wide.csv", filter_passes=0, **SETTINGS
    )
    pairs = beside_reference(db, shared_data)
    assert len(pairs) > 15_000
    assert (pairs.ours - pairs.theirs).abs().max() < 0.02


def test_plain_dbt_run_on_the_wide_file_gives_the_same_tables(
    db, tmp_path, shared_data, older_files, built_2023
):
    """It starts from a `robust` warehouse, so the change of settings must rebuild it too."""
    other = building.copied(built_2023, tmp_path)
    building.execute(other, "delete from raw.reports")
    building.load(other, shared_data / "grid/2023-06-10_wide.csv", *older_files)
    building.configure(other, **SETTINGS)
    dbt_runner.invoke(other, "run")
    assert_same_tables(db, other)
