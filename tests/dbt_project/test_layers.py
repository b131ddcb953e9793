"""Data flows one way through the folders of the method."""

import re

from gridledger.paths import DBT_PROJECT

MODELS = DBT_PROJECT / "models"
STEPS = ["staging", *sorted(path.name for path in MODELS.glob("intermediate/[0-9]_*")), "findings"]


def test_no_step_reads_a_later_one():
    files = {
        path: number
        for number, step in enumerate(STEPS)
        for path in MODELS.glob(f"**/{step}/**/*")
        if path.suffix in (".sql", ".py")
    }
    step_of = {path.stem: number for path, number in files.items()}
    reads = [
        (path.stem, name)
        for path in files
        for name in re.findall(r"""['"]((?:int|stg)_\w+)['"]""", path.read_text())
    ]
    assert ("int_limited_values", "int_repairs") in reads
    assert [pair for pair in reads if step_of[pair[1]] > step_of[pair[0]]] == []
