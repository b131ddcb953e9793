import json

import pytest
from click.testing import CliRunner

from gridledger import paths
from gridledger.errors import UserError
from warehouse import store
from warehouse.cli import cli


@pytest.fixture
def run(tmp_path):
    def invoke(*arguments):
        db = str(tmp_path / "grid.duckdb")
        return CliRunner().invoke(cli, ["--db", db, *arguments], catch_exceptions=False).stdout

    return invoke


def test_showing_settings_makes_no_warehouse(run, tmp_path):
    assert run("config", "method") == "robust\n"
    assert "gamma_mwh" in run("config")
    assert list(tmp_path.iterdir()) == []


def test_a_setting_is_stored(run):
    run("config", "gamma_mwh", "10")
    assert run("config", "gamma_mwh") == "10\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["gama"], "no setting 'gama'"),
        (["method", "best"], "paper, robust"),
        (["gamma_mwh", "-1"], "from 0.001"),
        (["gamma_mwh", "nan"], "from 0.001"),
        (["window_days", "2.5"], "whole number"),
        (["factor_set", "mine"], "ipcc_2014"),
    ],
)
def test_a_bad_setting_is_refused_with_its_cause(run, arguments, cause):
    with pytest.raises(UserError, match=cause):
        run("config", *arguments)


def test_each_format(run):
    run("config", "method", "paper")
    query = "select '=1+1' as text, -1.5 as number, null as gap, timestamp '2024-01-01' as hour"
    assert (
        run("sql", query, "--format", "csv")
        == "text,number,gap,hour\n'=1+1,-1.5,,2024-01-01 00:00:00\n"
    )
    assert json.loads(run("sql", query, "--format", "json")) == [
        {"text": "=1+1", "number": -1.5, "gap": None, "hour": "2024-01-01 00:00:00"}
    ]
    assert run("sql", query).splitlines()[2].split()[:3] == ["=1+1", "-1.5", "NULL"]
    assert json.loads(run("sql", "select 'nan'::double as x", "--format", "json")) == [{"x": None}]


def test_a_statement_can_write(run):
    run("sql", "insert into overrides (kind, region, field) values ('pin', 'A', 'demand')")
    assert run("sql", "select region from overrides", "--format", "csv") == "region\nA\n"


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("selec 1", "syntax error"),
        (" ", "empty"),
        ("from hourly_carbon", "run `gridledger build`"),
        ("create table mine (n int check (n > 0)); insert into mine values (0)", "CHECK"),
    ],
)
def test_a_bad_query_is_refused_with_its_cause(run, query, cause):
    run("config", "method", "paper")
    with pytest.raises(UserError, match=cause):
        run("sql", query)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("kind = 'wish'", "kind must be one of value, .* factor"),
        ("kind = null", "needs a kind"),
        ("field = 'load'", "field must be one of demand"),
        ("region = null", "needs a region and a field"),
        ("value = null", "needs a value"),
        ("value = 'inf'", "finite"),
        ("start_utc = '2024-02-01', end_utc = '2024-01-01'", "later than start_utc"),
        ("kind = 'weight', value = 0", "above 0"),
        ("kind = 'shift', value = 0.5", "whole hours"),
        ("kind = 'subtract'", "needs other_fuel"),
        ("kind = 'factor'", "needs fuel, factor_set"),
    ],
)
def test_a_bad_override_is_told_its_rule(run, change, cause):
    sound = "insert into overrides (kind, region, field, value) values ('value', 'A', 'demand', 1)"
    with pytest.raises(UserError, match=f"The override was refused.*{cause}"):
        run("sql", f"{sound}; update overrides set {change}")


def test_the_published_copy_can_be_queried_while_the_warehouse_is_held(published_db):
    views = paths.published_folder(published_db) / "views.duckdb"
    files = set(views.parent.iterdir())

    def query(text):
        arguments = ["--db", str(views), "sql", text, "--format", "csv"]
        return CliRunner().invoke(cli, arguments, catch_exceptions=False).stdout

    with store.writing(published_db):
        assert query("select count(*) as hours from hourly_solves") == "hours\n168\n"
    with pytest.raises(UserError, match="can only be read"):
        query("delete from overrides")
    with pytest.raises(UserError, match="nothing"):
        query("from nothing")
    assert set(views.parent.iterdir()) == files
