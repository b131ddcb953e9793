from datetime import datetime

import pandas as pd
import pytest

from gridledger.report import plots
from gridledger.report.stage_panels import Window

HOURS = pd.date_range("2024-03-01", periods=2, freq="h")


@pytest.mark.parametrize(
    ("values_mwh", "expected"),
    [([0.04, 0.06], [0.0385, 0.0615]), ([1000, 1001], [995, 1006]), ([0, 0], [-5, 5])],
    ids=["microgrid", "rounding", "idle"],
)
def test_the_scale_suits_the_region(values_mwh, expected):
    stages = pd.DataFrame(
        dict.fromkeys(["reported", "first_guess", "reconciled"], values_mwh), HOURS
    )
    window = Window(HOURS[0], datetime(2024, 3, 1, 2), None, plots.rounding_mwh(values_mwh))
    assert window.panel("Demand", stages).layout["yaxis"]["range"] == pytest.approx(expected)
