"""What the package declares, and which Python `make` takes."""

import ast
import re
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

ROOT = Path(__file__).resolve().parent.parent
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
PROJECT = PYPROJECT["project"]
SHIPPED = PYPROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
# It claims a version. Asked to make an environment, it notes that version and stops the recipe.
PYTHON = """#!{real}
import sys
sys.version_info = (3, {minor}, 0)
if sys.argv[1] == "-c":
    exec(sys.argv[2])
open("taken", "w").write("3.{minor}")
sys.exit(1)
"""


def names(requirements):
    return {re.match(r"[\w.-]+", one)[0].lower().replace("_", "-") for one in requirements}


def imports(folders):
    for folder, file in ((one, file) for one in folders for file in (ROOT / one).rglob("*.py")):
        # The peers' scripts have an environment of their own, and dbt writes into target/.
        # Only a developer makes seeds.
        if not {"peer_scripts", "target", "seeding"} & set(file.relative_to(ROOT / folder).parts):
            for node in ast.walk(ast.parse(file.read_bytes())):
                if isinstance(node, ast.Import):
                    yield from (alias.name.partition(".")[0] for alias in node.names)
                elif isinstance(node, ast.ImportFrom) and not node.level:
                    yield node.module.partition(".")[0]


@pytest.mark.parametrize(
    ("folders", "extras"),
    [
        (SHIPPED, []),
        (
            ["tests", "benchmarks", "harness", "warehouse/seeding"],
            PROJECT["optional-dependencies"]["dev"],
        ),
    ],
)
def test_every_import_is_declared(folders, extras):
    declared, providers = names(PROJECT["dependencies"] + extras), packages_distributions()
    foreign = set(imports(folders)) - {*sys.stdlib_module_names, *SHIPPED, *folders}
    assert {one for one in foreign if not names(providers.get(one, [])) & declared} == set()


def test_the_lock_pins_each_dependency_and_names_no_address():
    lines = (ROOT / "requirements.lock").read_text().splitlines()
    assert [line for line in lines if "/" in line or not re.match(r"[\w.-]+==", line)] == []
    assert names(PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]) <= names(lines)


def make(folder, pythons, *arguments):
    """The version that `make` chose among these programs, and what it said."""
    for name in ("Makefile", "pyproject.toml", "requirements.lock"):
        shutil.copy(ROOT / name, folder)
    for name, minor in pythons.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(PYTHON.format(real=Path(sys.executable).resolve(), minor=minor))
        (folder / name).chmod(0o755)
    command = [shutil.which("make"), ".venv/installed", *arguments]
    done = subprocess.run(
        command, cwd=folder, env={"PATH": str(folder)}, capture_output=True, text=True
    )
    taken = folder / "taken"
    return taken.read_text() if taken.exists() else None, done.stderr


@pytest.mark.parametrize("minor", range(10, 16))
def test_make_accepts_the_declared_range_and_says_so_at_once(tmp_path, minor):
    taken, said = make(tmp_path, {"python3": minor})
    if f"3.{minor}" in SpecifierSet(PROJECT["requires-python"]):
        assert taken == f"3.{minor}"
    else:
        assert taken is None and "needs Python 3.11, 3.12 or 3.13" in said


def test_make_passes_over_a_python_and_an_environment_that_are_too_new(tmp_path):
    pythons = {"python3": 14, "python3.13": 13, ".venv/bin/python": 14, ".venv/bin/pip": 14}
    assert make(tmp_path, pythons)[0] == "3.13"


def test_make_checks_the_python_that_it_is_given(tmp_path):
    taken, said = make(tmp_path, {"python3": 13, "mine": 14}, "PYTHON=mine")
    assert taken is None and "needs Python" in said
