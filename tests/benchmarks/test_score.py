"""The score's cases and measures, on empty marts that are made from their contracts."""

import duckdb
import pytest
import yaml
from click.testing import CliRunner

from benchmarks.score import cases, scenes
from benchmarks.score.__main__ import main
from benchmarks.score.cases import MEASURES, RECORDS, Case
from benchmarks.score.measuring import measure
from gridledger import paths

CASES = cases.read_cases()
# Simulated. A's demand is reported as 100 in each hour, but the third is rejected and restored.
VALUES = """
    insert into hourly_values by name
    select
        timestamp '2024-01-01' + to_hours(hour) as hour_start_utc, 'A' as region, 'demand' as field,
        if(hour = 2, 300, 100) as reported_mwh, 100 as first_guess_mwh,
        if(hour = 2, 250, 100) as reconciled_mwh, if(hour = 2, 'outlier', 'reported') as status,
    from range(5) as hours (hour);
    insert into data_quality (region, finding, field, start_utc, end_utc, severity, is_repaired)
    values
        ('A', 'outlier', 'demand', '2024-01-01 02:00', '2024-01-01 03:00', 'major', false),
        ('A', 'clock_shift', null, '2024-01-01 00:00', '2024-01-02 00:00', 'major', true),
        ('A', 'sign_flip', 'generation', '2024-01-01 00:00', '2024-01-02 00:00', 'major', true)
"""


def marts(db, statements):
    with duckdb.connect(db) as connection:
        for file in (paths.SHIPPED_PROJECT / "models/marts").rglob("*.yml"):
            for model in yaml.safe_load(file.read_text("utf-8")).get("models", []):
                columns = ", ".join(f'"{c["name"]}" {c["data_type"]}' for c in model["columns"])
                connection.execute(f"create table {model['name']} ({columns})")
        connection.execute(statements)
    return db


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    return marts(tmp_path_factory.mktemp("score") / "scored.duckdb", VALUES)


def test_the_cases_use_every_scene_measure_and_record_and_no_other():
    scored = {case.scene for case in CASES}
    assert scored | {scenes.SCENES[name].clean for name in scored} - {None} == set(scenes.SCENES)
    assert {case.measure for case in CASES} == set(MEASURES)
    assert {name for one in MEASURES for name in cases.records_of(one)} == set(RECORDS)
    assert all(case.least or case.most for case in CASES)


def test_every_case_and_measure_reads_only_the_marts(db, tmp_path):
    built = [case for case in CASES if not scenes.SCENES[case.scene].trials]
    names = sorted({case.measure for case in built if not cases.records_of(case.measure)})
    clean = marts(tmp_path / "clean.duckdb", VALUES)
    figures = measure([Case("", "", name, "true") for name in names], db, tmp_path, clean)
    assert dict(zip(names, figures, strict=True))["from_clean"] == 0
    counts = [Case("", "", "repairs", case.condition) for case in built if "'" in case.rows]
    assert set(measure(counts, db, tmp_path)) == {None, 1}


@pytest.mark.parametrize(
    ("name", "start", "end", "expected"),
    [
        ("mean_value", "", "", 130),
        ("moved", "", "", 100 * 50 / 700),
        ("replaced", "", "", 100 * 200 / 700),
        ("from_hours_around", "2024-01-01 02:00", "2024-01-01 03:00", 150),
        ("taken_as_reported", "", "", 80),
        ("under_major_finding", "", "", 20),
        ("repairs", "", "", 1),
        ("repairs", "2025-01-01", "", None),
    ],
)
def test_a_measure_gives_what_was_worked_by_hand(db, tmp_path, name, start, end, expected):
    case = Case("", "", name, "region = 'A'", start, end)
    assert measure([case], db, tmp_path) == [pytest.approx(expected)]


def test_a_measure_compares_with_a_record_in_the_shared_folder(db, tmp_path):
    file = tmp_path / RECORDS["caiso_load"][0]
    file.parent.mkdir(parents=True)
    duckdb.sql("""
        select timestamp '2024-01-01' + to_hours(unnest([1, 2])) as hour_start_utc,
            'A' as region, 'demand' as field, 110 as value_mwh
    """).write_parquet(str(file))
    assert measure([Case("", "", "from_caiso_load", "true")], db, tmp_path) == [75]


@pytest.mark.parametrize(
    ("least", "most", "paper", "ours", "verdict"),
    [
        ("", "5", None, 5.0, "pass"),
        ("", "5", None, 5.1, "FAIL"),
        ("1", "5", None, 0.9, "FAIL"),
        ("", "5", 1.0, None, "FAIL"),
        ("", "paper", 3.0, 2.0, "pass"),
        ("", "paper", 3.0, 4.0, "FAIL"),
        ("", "paper", None, 4.0, "unjudged"),
    ],
)
def test_a_verdict_follows_from_the_bounds(least, most, paper, ours, verdict):
    assert Case("", "", "", "", least=least, most=most).verdict(paper, ours) == verdict


def test_without_the_shared_folder_each_scene_is_said_to_be_skipped(tmp_path):
    result = CliRunner().invoke(main, ["--shared", str(tmp_path / "absent")])
    assert result.exit_code == 0
    skipped = [line.split()[1] for line in result.output.splitlines() if "there is no" in line]
    assert skipped == list(dict.fromkeys(case.scene for case in CASES))


def test_kept_warehouses_are_scored_as_they_stand(tmp_path):
    source = tmp_path / scenes.SCENES["seventy_days"].source
    source.parent.mkdir(parents=True)
    source.touch()
    for method, mwh in (("paper", 0), ("robust", 900)):
        marts(
            tmp_path / f"seventy_days_{method}.duckdb",
            "insert into hourly_values (region, fuel, reported_mwh, reconciled_mwh) "
            f"values ('SCEG', 'nuclear', 0, {mwh})",
        )
    arguments = ["seventy_days", "--shared", tmp_path, "--keep", tmp_path, "--build", "none"]
    lines = CliRunner().invoke(main, list(map(str, arguments))).output.splitlines()
    assert lines[2].split()[-6:] == ["1", "0", "at", "most", "0", "pass"]
    assert lines[-1] == "Cases passed: 1 of 1."
