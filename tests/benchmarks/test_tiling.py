from click.testing import CliRunner

from benchmarks.tiling import tile
from tests import building


def test_tiled_days_keep_the_real_faults_and_all_differ(files_2023, tmp_path):
    arguments = [tmp_path, *files_2023, "--start=2024-01-01", "--days=20"]
    CliRunner().invoke(tile, list(map(str, arguments)), catch_exceptions=False)
    db = tmp_path / "tiled.duckdb"
    building.load(db, *tmp_path.glob("*.csv"))
    days = """
        select sum(value_mwh) filter (region = 'PJM'), max(value_mwh) > 3e6
        from raw.reports join raw.series using (series_id) group by hour_start_utc::date
    """
    sums, has_spike = zip(*building.rows(db, days), strict=True)
    assert (len(set(sums)), sum(has_spike)) == (20, 2)
