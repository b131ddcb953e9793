import pytest
from click.testing import CliRunner

from warehouse import store
from warehouse.cli import cli
from warehouse.store import runs


@pytest.mark.parametrize("arguments", [["build", "--db", "x"], ["sql", "select 1", "--db=x"]])
def test_a_late_db_option_is_told_where_to_go(arguments):
    result = CliRunner().invoke(cli, arguments)
    assert result.exit_code == 2
    assert f"--db goes before the command: gridledger --db FILE {arguments[0]}" in result.stderr


def test_the_help_of_stress_warns_of_its_length():
    text = CliRunner().invoke(cli, ["stress", "--help"]).stdout
    assert "It takes minutes. Fewer --repeats shorten it." in text


@pytest.mark.parametrize(
    "arguments", [["publish"], ["report"], ["footprint", "meter.csv", "--region", "A"]]
)
def test_a_command_that_finds_nothing_built_is_not_a_run(tmp_path, arguments):
    db = tmp_path / "grid.duckdb"
    store.connect(db).close()
    result = CliRunner().invoke(cli, ["--db", str(db), *arguments])
    assert "has not been built" in str(result.exception)
    assert runs.history(db) == []
