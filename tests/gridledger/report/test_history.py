from tests import building


def test_the_spring_of_2020_shows_in_real_demand(islands, shared_data, tmp_path):
    """The view alone, over reported demand: building the whole history takes minutes."""
    db = building.copied(islands, tmp_path)
    building.execute(
        db,
        f"""
        create table history as from '{shared_data}/history/2015-2021_totals.parquet'
        where region in ('NYIS', 'MISO') and field = 'demand';
        create or replace view hourly_values as select *, value_mwh as reconciled_mwh from history;
        create or replace view hourly_solves as select distinct hour_start_utc from history;
        """,
    )
    rows = building.rows(
        db,
        """
        select region, strftime(day, '%Y-%m'), avg(change_percent) from year_comparison
        where measure = 'demand' and baseline_years = [2016, 2017, 2018, 2019] group by all
        """,
    )
    change = {(region, month): percent for region, month, percent in rows}
    assert change["NYIS", "2020-02"] > -4
    assert max(change["NYIS", f"2020-0{month}"] for month in (3, 4, 5)) < -7
    assert all(-12 < change["MISO", month] < -8 for month in ("2020-04", "2020-05"))
