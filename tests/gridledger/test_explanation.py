import json
from datetime import datetime

import duckdb
import pytest
from click.testing import CliRunner
from pytest import approx

from gridledger.explanation import read_explanation, text
from gridledger.places import Place
from tests import building
from warehouse.cli import cli

SPIKE = datetime(2023, 6, 11, 5)


def run(db, *words):
    return CliRunner().invoke(cli, ["--db", str(db), "explain", *words])


def explained(db, region, hour):
    with duckdb.connect(db, read_only=True) as connection:
        return read_explanation(connection, db, Place(region), hour)


def test_a_real_spike_fits_on_one_screen(built_2023):
    lines = run(built_2023, "salt", "river", "project", "2023-06-11", "05:00").stdout.splitlines()
    [gas] = [line.split() for line in lines if line.startswith("gas") and "rejected" in line]
    assert (gas[1], gas[-1]) == ("37,698", "outlier")
    assert any("2023-06-10_BALANCE" in line for line in lines)
    assert any(line.startswith("  outlier (major)") for line in lines)
    assert len(lines) <= 50 and max(map(len, lines)) <= text.WIDTH


def test_the_parts_add_up_to_the_intensity_and_to_the_usual_one(built_2023):
    hour = json.loads(run(built_2023, "BPAT", "2023-06-11T11:00-07:00", "--format=json").stdout)
    assert hour["hour_start_utc"] == "2023-06-11T18:00:00Z"
    for key, whole in [("part", "consumed"), ("usual_part", "usual")]:
        parts = sum(one[f"{key}_kg_per_mwh"] for one in hour["suppliers"])
        assert parts == approx(hour[f"{whole}_kg_per_mwh"], abs=0.01)
    for key in ("share", "usual_share"):
        assert sum(one[key] for one in hour["fuels"]) == approx(1, abs=0.001)
    rules = {one["partner"] or one["fuel"]: one["rule"] for one in hour["values"]}
    assert (rules["SCL"], rules["unaccounted"]) == ("ties_disagree", "unaccounted")


def test_every_changed_value_has_words_and_every_report_its_load(built_2023):
    changed = "status not in ('reported', 'mirrored', 'inferred')"
    assert building.one(
        built_2023,
        """
        select
            count(*) filter (treatment in ('rejected', 'mended', 'guessed')),
            count(*) filter (length(evidence) < 10),
            count(reported_mwh) - count(load_id),
        from explained_values
        """,
    ) == (building.one(built_2023, f"select count(*) from hourly_values where {changed}"), 0, 0)


def test_the_tables_of_an_earlier_release_still_explain(built_2023, tmp_path):
    db = building.copied(built_2023, tmp_path)
    building.execute(
        db,
        """
        drop view explained_values;
        create table carbon as
        select hour_start_utc, region, consumed_kg_per_mwh, is_provisional from hourly_carbon;
        create or replace view hourly_carbon as from carbon
        """,
    )
    hour = explained(db, "SRP", SPIKE)
    assert (hour.values, hour.low_kg_per_mwh) == (None, None)
    assert hour.consumed_kg_per_mwh == approx(297, abs=10)
    assert "gridledger build" in text.describe(hour)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["SRP"], "a place and then an hour"),
        (["2023-06-11T05:00"], "a place and then an hour"),
        (["SRP", "noon"], "'noon' is not a date or time"),
        (["SRP", "2023-06-31", "05:00"], "not a date or time"),
        (["SRP", "2020-01-01T00"], "Its hours run from 2023-06-09 23:00"),
    ],
)
def test_bad_input_names_its_cause(built_2023, words, cause):
    result = run(built_2023, *words)
    assert result.exit_code and cause in f"{result.output}{result.exception}"
