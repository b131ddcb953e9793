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


def git_url(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    return f"gridledger @ git+{ROOT.as_uri()}"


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


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_commands_work(tmp_path, source):
    environment, home = tmp_path / "énv of mine", tmp_path / "l'été données"
    home.mkdir()
    run(UV, "venv", "--python", sys.executable, environment)
    lock = ROOT / "requirements.lock"
    run(UV, "pip", "install", "--python", environment, "--constraint", lock, source(tmp_path))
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
