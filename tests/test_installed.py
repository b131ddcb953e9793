"""The package works from a wheel and a git URL, in a clean environment outside the checkout."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import requests

from harness import browser

ROOT = Path(__file__).resolve().parent.parent
UV = Path(sys.executable).with_name("uv")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    run(UV, "build", "--wheel", "--out-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def installed_files(environment):
    [packages] = environment.glob("lib/*/site-packages")
    ours = [
        packages / name
        for name in ("gridledger", "warehouse", "loaders", "reconcile", "dbt_project")
    ]
    files = [
        path for package in ours for path in package.rglob("*") if "__pycache__" not in path.parts
    ]
    return {path: path.stat().st_mtime_ns for path in files if path.is_file()}


def test_a_git_url_installs_the_same_files_as_the_wheel(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    names = []
    for source in (f"gridledger @ git+{ROOT.as_uri()}", wheel(tmp_path)):
        environment = tmp_path / f"environment{len(names)}"
        run(UV, "venv", "--python", sys.executable, environment)
        run(UV, "pip", "install", "--python", environment, "--no-deps", source)
        names.append({path.relative_to(environment) for path in installed_files(environment)})
    assert len(names[0]) > 300 and names[0] == names[1], "Is there a file that is not committed?"


def test_the_commands_work(tmp_path):
    environment, home = tmp_path / "énv of mine", tmp_path / "l'été données"
    home.mkdir()
    run(UV, "venv", "--python", sys.executable, environment)
    lock = ROOT / "requirements.lock"
    run(UV, "pip", "install", "--python", environment, "--constraint", lock, wheel(tmp_path))
    before = installed_files(environment)
    program = environment / "bin" / "gridledger"
    options = {
        "cwd": home,
        "env": os.environ | {"PYTHONPATH": "", "XDG_CACHE_HOME": str(home / "cache")},
    }

    run(
        program,
        "--db",
        "mön grid.duckdb",
        "load",
        *(ROOT / "docs/example").glob("*.csv"),
        **options,
    )
    assert "Hours solved: 2" in run(program, "--db", "mön grid.duckdb", "build", **options)
    run(program, "--db", "mön grid.duckdb", "report", "--output", "rapport é.html", **options)
    assert "CITY" in (home / "rapport é.html").read_text(encoding="utf-8")

    assert "ISNE" in run(program, "regions", "02139", **options)

    assert "SIMULATED" in run(program, "demo", **options)
    with browser.served(program, **options) as address:
        assert "<script" in requests.get(address, timeout=60).text
        assert "CISO" in requests.get(f"{address}/api/carbon/latest?region=CISO", timeout=60).text
    assert installed_files(environment) == before
