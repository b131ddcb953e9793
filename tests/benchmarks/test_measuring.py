import math
import sys

import pytest
from click.testing import CliRunner

from benchmarks import __main__ as command
from benchmarks.figures import Figure
from benchmarks.processes import run
from gridledger.errors import UserError


@pytest.mark.parametrize(
    ("value", "target", "verdict"),
    [
        (19.9, ("under", 20), "met"),
        (20, ("under", 20), "MISSED"),
        (0, ("at most", 0), "met"),
        (1, ("at most", 0), "MISSED"),
        (3, ("at least", 3), "met"),
        (2.9, ("at least", 3), "MISSED"),
        (math.nan, ("at least", 3), "MISSED"),
        (5, None, ""),
    ],
)
def test_a_figure_is_judged_against_its_target(value, target, verdict):
    assert Figure("speed", value, "s", target).row()[-1] == verdict


def test_a_run_reports_its_memory_and_output():
    result = run(sys.executable, "-c", "print(len(b'x' * 200_000_000))")
    assert result.peak_bytes > 200e6
    assert result.output == "200000000\n"


def test_a_command_that_fails_is_never_a_measurement():
    with pytest.raises(UserError, match="out of luck"):
        run(sys.executable, "-c", "raise SystemExit('out of ' + 'luck')")


def test_a_case_that_is_skipped_or_breaks_does_not_stop_the_others(tmp_path, monkeypatch):
    def broken(bench):
        raise UserError("no disk")

    monkeypatch.setitem(command.CASES, "year", broken)
    monkeypatch.setitem(
        command.CASES, "refresh", lambda bench: [Figure("x", 21, "s", ("under", 20))]
    )
    options = [f"--folder={tmp_path}", f"--real-data={tmp_path}"]
    result = CliRunner().invoke(command.main, ["year", "history", "refresh", *options])

    assert result.exit_code == 1
    for text in ("no disk", "totals.parquet is absent", "missed: 1 of 1", "cases broke: year"):
        assert text in result.output
    assert not list(tmp_path.iterdir())
