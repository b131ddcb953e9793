import errno
import itertools
import shutil
from pathlib import Path

import duckdb
import pyarrow.parquet
import pytest

from gridledger.access import database
from gridledger.access.published import open_published, read_manifest
from gridledger.errors import UserError
from loaders.landing import land
from tests import building
from tests.processes import shell
from tests.standin.grids import line_of_three
from warehouse import store
from warehouse.publish import open_current, publish, publish_if_behind, versions
from warehouse.store import runs

# Hours by three tables, which agree only within one version.
HOURS = """select concat_ws(' ',
    (select count(*) from hourly_solves),
    (select count(distinct hour_start_utc) from hourly_carbon),
    (select count(distinct hour_start_utc) from hourly_values))""".replace("\n", "")
HOURS_BEFORE, HOURS_AFTER = "168 168 168", "216 216 216"


@pytest.fixture
def db(published_db):
    return published_db


@pytest.fixture
def folder(db):
    return db.with_suffix(".published")


@pytest.fixture
def no_grace(monkeypatch):
    monkeypatch.setattr(versions, "GRACE_SECONDS", -60)


def hours(folder):
    with open_published(folder) as connection:
        return connection.execute(HOURS).fetchone()[0]


def named_parts(folder):
    tables = read_manifest(folder)["tables"]
    return {folder / part["path"] for parts in tables.values() for part in parts}


def rows_of(connection, mart):
    rows = connection.execute(f"from {mart}").fetchall()
    rounded = [
        tuple(float(f"{round(c, 4):.6g}") + 0 if isinstance(c, float) else c for c in r)
        for r in rows
    ]
    return sorted(rounded, key=repr)


def test_a_refresh_rewrites_only_its_months_and_every_mart_is_as_in_the_warehouse(
    db, folder, after
):
    old = {file: file.stat().st_mtime_ns for file in named_parts(folder) if "2023-11" in file.name}
    shutil.copy(after, db)
    assert publish(db).written_months == ["2024-03", "2024-04"]
    assert len(old) >= 5 and old.keys() <= named_parts(folder)
    assert old == {file: file.stat().st_mtime_ns for file in old}
    with database.reading(db) as warehouse, open_published(folder) as published:
        marts = {name for (name,) in warehouse.execute("show tables").fetchall()}
        for mart in marts:
            assert rows_of(published, mart) == rows_of(warehouse, mart), mart


def test_nothing_changed_makes_no_new_version(db, folder):
    manifest = read_manifest(folder)
    assert publish(db).written_months == []
    assert read_manifest(folder) == manifest


def test_a_setting_changes_no_figure_until_a_build(db, folder):
    building.configure(db, factor_set="direct")
    assert publish(db).written_months == []
    with open_published(folder) as published:
        assert published.sql("select distinct pollutant from hourly_carbon").fetchall() == [
            ("co2e",)
        ]
        assert published.sql("select key from unbuilt_changes").fetchall() == [("factor_set",)]


def test_a_new_series_rewrites_only_the_month_of_its_report(db):
    report = "select '2023-11-10' as hour_start_utc, 'CISO' as region, 'fuel_generation' as field, "
    with store.writing(db) as connection:
        land(connection, f"{report} 'oil' as fuel, null as partner, 5 as value_mwh", "oil", "long")
    assert publish(db).written_months == ["2023-11"]


def test_a_restored_backup_is_published_as_it_is(db, folder, before, after):
    for source in (after, before):
        shutil.copy(source, db)
        publish(db)
    assert hours(folder) == HOURS_BEFORE
    assert sorted(file.stem for file in (folder / "report_history").iterdir()) == [
        "2023-11",
        "2024-03",
    ]


def test_a_users_own_table_is_not_published(db, folder):
    building.execute(db, "create table salaries as select 1 as amount")
    publish(db)
    assert "salaries" not in str(read_manifest(folder))


def test_the_folder_can_be_moved_and_read_from_anywhere(folder, tmp_path):
    moved = folder.rename(tmp_path / "l'été [1]")
    assert hours(moved) == HOURS_BEFORE
    with shell(moved / "views.duckdb", cwd="/") as reader:
        assert reader.ask(HOURS) == HOURS_BEFORE
    with duckdb.connect() as other:
        other.execute("set variable published_folder = ?", [str(moved)])
        other.execute(f"attach '{tmp_path}/l''été [1]/views.duckdb' as grid (read_only); use grid")
        assert other.execute(HOURS).fetchone() == (HOURS_BEFORE,)


def test_a_tables_folder_has_each_row_once_in_order_of_region(db, folder, after):
    shutil.copy(after, db)
    publish(db)
    for table in ("hourly_balance", "hourly_carbon"):
        assert pyarrow.parquet.read_table(folder / table).num_rows == 3 * 216
    april = pyarrow.parquet.read_table(folder / "hourly_balance/2024-04.parquet")
    assert april["region"].to_pylist() == ["AZPS"] * 24 + ["BPAT"] * 24 + ["CISO"] * 24


@pytest.mark.parametrize("is_copied", [False, True])
def test_open_readers_keep_their_version_until_they_leave(db, folder, after, no_grace, is_copied):
    if is_copied:
        shutil.copytree(folder.rename(folder.with_name("original")), folder, symlinks=True)
    with shell(folder / "views.duckdb") as reader:
        shutil.copy(after, db)
        publish(db)
        with open_published(folder) as own:
            building.configure(db, factor_set="direct")
            publish(db)
            assert reader.ask(HOURS) == HOURS_BEFORE
            assert own.execute("select any_value(pollutant) from hourly_carbon").fetchone() == (
                "co2e",
            )
    publish(db)
    assert set((folder / "parts").iterdir()) == named_parts(folder)
    assert len(list((folder / "versions").iterdir())) == 1


def test_a_reader_of_the_old_manifest_still_finds_its_files(db, folder, after):
    old = named_parts(folder)
    shutil.copy(after, db)
    publish(db)
    assert old - named_parts(folder) and all(file.exists() for file in old)


def test_no_step_of_a_publish_shows_half_an_update(db, folder, after, monkeypatch, no_grace):
    """Files appear only by renaming, so looking after each rename sees every state."""
    seen, replace, copies = [], Path.replace, itertools.count()

    def replace_and_look(draft, path):
        replace(draft, path)
        if path.parent == folder:
            copy = shutil.copytree(folder, folder.with_name(f"copy{next(copies)}"), symlinks=True)
            with duckdb.connect(copy / "views.duckdb", read_only=True) as views:
                seen.extend([views.execute(HOURS).fetchone()[0], hours(copy)])
        assert all(file.exists() for file in named_parts(folder))

    shutil.copy(after, db)
    monkeypatch.setattr(Path, "replace", replace_and_look)
    publish(db)
    assert set(seen) == {HOURS_BEFORE, HOURS_AFTER}


@pytest.mark.parametrize("lost", ["views.duckdb", "manifest.json", "parts/hourly_values.2023*"])
def test_a_lost_file_is_written_again(db, folder, lost):
    next(folder.glob(lost)).unlink()
    publish(db)
    assert hours(folder) == HOURS_BEFORE and (folder / "views.duckdb").exists()


def test_only_a_finished_build_is_published(db, folder, after, tmp_path):
    shutil.copy(after, db)
    building.execute(db, "insert into meta.unfinished_build values (null, false)")
    with pytest.raises(UserError, match="did not finish"):
        publish(db)
    assert not publish_if_behind(db) and hours(folder) == HOURS_BEFORE
    with store.writing(tmp_path / "new.duckdb") as connection:
        land(connection, line_of_three("2024-01-01", "2024-01-02"), "day", "long")
    with pytest.raises(UserError, match="has not been built"):
        open_current(tmp_path / "new.duckdb")


def test_publishing_if_behind_never_waits_and_acts_once(db, folder, after):
    assert not publish_if_behind(db)
    shutil.copy(after, db)
    with shell(db), open_current(db) as published:
        assert published.execute(HOURS).fetchone() == (HOURS_BEFORE,)
    assert [publish_if_behind(db), publish_if_behind(db)] == [True, False]
    assert hours(folder) == HOURS_AFTER
    assert [run.outcome for run in runs.history(db)] == ["ok", "ok"]


def test_a_copy_in_a_newer_format_is_refused(folder):
    (folder / "manifest.json").write_text('{"format_version": 2}')
    with pytest.raises(UserError, match="format version 2, newer"):
        open_published(folder)


def test_the_same_change_in_two_hours_does_not_cancel(db):
    for fingerprint in (1, 2):
        building.execute(
            db,
            f"update meta.built_hours set output_fingerprint = {fingerprint} "
            "where hour_start_utc in ('2023-11-10', '2023-11-11')",
        )
        assert publish(db).written_months == ["2023-11"]


def test_an_edit_of_a_raw_report_is_published(db):
    building.execute(db, "update raw.reports set value_mwh = 7 where hour_start_utc = '2023-11-10'")
    assert publish(db).written_months == ["2023-11"]


@pytest.mark.parametrize(
    "error", [OSError(errno.EOPNOTSUPP, "Not supported"), OSError(errno.EINVAL, "No privilege")]
)
def test_without_links_it_publishes_clears_up_and_says_so(
    db, folder, after, no_grace, monkeypatch, error
):
    def refuse(*_):
        raise error

    assert "no links" not in str(publish(db))
    monkeypatch.setattr(Path, "symlink_to", refuse)
    shutil.copy(after, db)
    said = str(publish(db))
    assert "no links" in said and error.strerror in said
    assert hours(folder) == HOURS_AFTER
    assert {one.name for one in folder.iterdir() if one.is_dir()} == {"parts", "versions"}
    assert len(list((folder / "versions").iterdir())) == 1
