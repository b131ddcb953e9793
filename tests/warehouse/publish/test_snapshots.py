import errno
import json
import shutil
from pathlib import Path

import duckdb
import pytest
from click.testing import CliRunner

import gridledger
from gridledger.access.published import read_manifest
from gridledger.errors import UserError
from tests import building
from warehouse.cli import cli
from warehouse.publish import keeping, publish, versions

HOURS = "select count(distinct hour_start_utc) as hours from hourly_carbon"
PIN = "insert into overrides (kind, region, field) values ('pin', 'CISO', 'demand')"


def run(db, *arguments):
    result = CliRunner().invoke(cli, ["--db", *map(str, (db, *arguments))], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def hours(db, snapshot):
    return gridledger.open(db, snapshot=snapshot).sql(HOURS).hours[0]


def part(folder, month):
    [file] = folder.glob(f"parts/hourly_values.{month}.*")
    return file


@pytest.fixture(scope="module")
def kept(before, after, tmp_path_factory):
    """`old` and `new` are from before and after a refresh. Old versions have been swept."""
    db = Path(shutil.copy(before, tmp_path_factory.mktemp("kept") / "grid.duckdb"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(versions, "GRACE_SECONDS", -60)
        run(db, "snapshot", "old")
        shutil.copy(after, db)
        run(db, "snapshot", "new")
    return db


def test_a_snapshot_outlasts_the_sweep_and_shares_unchanged_files(kept):
    old, new = (kept.with_suffix(".snapshots") / name for name in ("old", "new"))
    assert not (kept.with_suffix(".published") / "parts" / part(old, "2024-03").name).exists()
    assert (hours(kept, "old"), hours(kept, "new")) == (168, 216)
    assert part(old, "2023-11").samefile(part(new, "2023-11"))
    with duckdb.connect() as other:
        other.execute(f"attach '{old}/views.duckdb' as old (read_only); use old")
        assert other.execute(HOURS).fetchone() == (168,)


def test_the_list_has_what_to_cite(kept):
    listed = {one["name"]: one for one in json.loads(run(kept, "snapshot", "--format", "json"))}
    version = read_manifest(kept.with_suffix(".published"))["data_version"]
    code = building.one(kept, "select digest from code_version")
    assert listed["old"]["data_version"] != listed["new"]["data_version"] == version
    assert version in listed["new"]["citation"] and code in listed["new"]["citation"]


def test_a_copied_folder_is_read_without_a_warehouse(kept, tmp_path):
    copy = shutil.copytree(kept.with_suffix(".snapshots") / "old", tmp_path / "l'été v1.2")

    def read(*arguments):
        return run(tmp_path / "none.duckdb", "--snapshot", copy, *arguments)

    assert read("sql", HOURS, "--format", "csv").split() == ["hours", "168"]
    assert len(read("export", "hourly_carbon", "--region", "CISO").splitlines()) == 1 + 168
    assert "2024-03-30T23" in read("now", "CISO", "--format", "json")
    assert len(json.loads(read("regions", "--format", "json"))) < 100
    read("report", "--start", "2024-03-30")
    page = (tmp_path / "l'été v1.2.report.html").read_text()
    assert f"Data version {read_manifest(copy)['data_version']}." in page
    assert len(gridledger.open(copy).table("hourly_solves")) == 168
    assert len(list(tmp_path.iterdir())) == 2

    part(copy, "2023-11").unlink()
    with pytest.raises(UserError, match=r"not whole: parts/hourly_values\.2023-11"):
        read("sql", HOURS)


@pytest.mark.parametrize(
    "arguments",
    [["build"], ["config", "method", "paper"], ["snapshot", "x"], ["sql", PIN], ["publish"]],
)
def test_nothing_writes_to_a_snapshot(kept, arguments):
    result = CliRunner().invoke(cli, ["--db", str(kept), "--snapshot", "old", *arguments])
    assert result.exit_code and "can only be read" in f"{result.output}{result.exception}"


@pytest.mark.parametrize("name", ["", "..", "../grid.published", "a/b", ".draft", "a b", "x" * 65])
def test_a_name_is_never_a_path(kept, name):
    for action in (keeping.keep, keeping.delete):
        with pytest.raises(UserError, match="cannot name a snapshot"):
            action(kept, name)


def test_a_name_that_is_taken_or_unknown_is_refused(kept):
    with pytest.raises(UserError, match="never changes"):
        keeping.keep(kept, "OLD")
    with pytest.raises(UserError, match=r"no snapshot 'odl'.*has: new, old"):
        gridledger.open(kept, snapshot="odl")


def test_without_links_files_are_copied_and_deleting_one_spares_the_rest(published_db, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EOPNOTSUPP, "Not supported")

    run(published_db, "snapshot", "linked")
    monkeypatch.setattr(Path, "hardlink_to", refuse)
    monkeypatch.setattr(Path, "symlink_to", refuse)
    assert "were copied" in run(published_db, "snapshot", "copied")
    run(published_db, "snapshot", "--delete", "linked")
    assert [one.name for one in published_db.with_suffix(".snapshots").iterdir()] == ["copied"]
    shutil.rmtree(published_db.with_suffix(".published"))
    assert hours(published_db, "copied") == 168


def test_inputs_that_made_no_results_are_not_kept(published_db):
    building.execute(published_db, PIN)
    with pytest.raises(UserError, match="A build is due: the overrides"):
        keeping.keep(published_db, "early")
    assert not published_db.with_suffix(".snapshots").exists()


def test_diff_finds_a_revision_and_new_hours(kept):
    found = json.loads(run(kept, "diff", "old", "--format", "json"))
    changes = {(one["month"], one["region"]): one for one in found["changes"]}
    assert {month for month, _ in changes} == {"2024-03", "2024-04"}
    assert {cause for one in changes.values() for cause in one["causes"]} == {"reports"}
    revised = [(row["region"], row["revised"]) for row in found["inputs"]["reports"]]
    assert [pair for pair in revised if pair[1]] == [("CISO", 1)]
    assert changes["2024-04", "CISO"]["added_hours"] == 24
    assert changes["2024-04", "CISO"]["consumed_change_kg"] is None

    old, new = (
        gridledger.open(kept, snapshot=name).table(
            "hourly_carbon", region="CISO", start="2024-03-01", end="2024-03-30"
        )
        for name in ("old", "new")
    )
    assert changes["2024-03", "CISO"]["consumed_change_kg"] == pytest.approx(
        new.consumed_kg.sum() - old.consumed_kg.sum(), abs=0.01
    )
    assert "1 revised" in run(kept, "diff", "old", "new")
    assert "The results are the same." in run(kept, "diff", "new")


def test_diff_names_each_cause_for_the_months_that_it_can_reach(published_db):
    run(published_db, "snapshot", "old")
    building.built(published_db, factor_set="direct")
    building.execute(
        published_db,
        """
        insert into overrides (kind, region, field, start_utc, end_utc)
        values ('pin', 'CISO', 'demand', '2023-11-10', '2023-11-11');
        update meta.settings set value = 'highs' where key = 'solver';
        update code_version set digest = 'other'
        """,
    )
    publish(published_db)
    found = json.loads(run(published_db, "diff", "old", "--format", "json"))
    assert {(one["month"], *one["causes"]) for one in found["changes"]} == {
        ("2023-11", "settings", "overrides", "code"),
        ("2024-03", "settings", "code"),
    }
    assert found["inputs"]["settings"] == [
        {"key": "factor_set", "before": "ipcc_2011", "after": "direct"}
    ]
    assert found["inputs"]["overrides"]["added"][0]["kind"] == "pin"
