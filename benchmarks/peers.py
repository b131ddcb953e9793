"""gridemissions and PIQP, installed apart from the product because they need older libraries."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from benchmarks.processes import PROGRAMS, run
from gridledger.access import database
from loaders.eia.codes import FUELS, TOTALS

SCRIPTS = Path(__file__).parent / "peer_scripts"
REQUIREMENTS = SCRIPTS / "requirements.txt"
# Its rolling filter needs 100 hours.
GRIDEMISSIONS_HOURS = 120
GRIDEMISSIONS_FUELS = ("COL", "GAS", "NUC", "OIL", "WAT", "SUN", "WND", "OTH", "UNK", "GEO", "BIO")


@dataclass(frozen=True)
class Peers:
    venv: Path
    scratch: Path

    def install(self) -> None:
        installed = self.venv / REQUIREMENTS.name
        if installed.exists() and installed.read_text() == REQUIREMENTS.read_text():
            return
        click.echo(f"Installing the peers in {self.venv}", err=True)
        python = self.venv / "bin" / "python"
        if (uv := PROGRAMS / "uv").exists():
            run(uv, "venv", "--clear", "--python", sys.executable, self.venv)
            run(uv, "pip", "install", "--compile-bytecode", "--python", python, "-r", REQUIREMENTS)
        else:
            run(sys.executable, "-m", "venv", "--clear", self.venv)
            run(python, "-m", "pip", "install", "-r", REQUIREMENTS)
        installed.write_text(REQUIREMENTS.read_text())

    def run_script(self, name: str, argument: Path) -> dict[str, Any]:
        self.install()
        # gridemissions would otherwise make folders in the user's home.
        environment = {
            f"GRIDEMISSIONS_{kind}_DIR_PATH": str(self.scratch / "gridemissions")
            for kind in ("CONFIG", "DATA", "TMP")
        }
        python = self.venv / "bin" / "python"
        output = run(python, SCRIPTS / name, argument, environment=environment).output
        return json.loads([line for line in output.splitlines() if line.startswith("{")][-1])

    def gridemissions_seconds_per_hour(self, db: Path) -> float:
        """Its whole pipeline, on the warehouse's first days of reports."""
        folder = self.scratch / f"gridemissions_{db.stem}"
        folder.mkdir()
        _write_wide_reports(db, folder / "data_raw.csv")
        result = self.run_script("time_gridemissions.py", folder)
        return result["seconds"] / result["hours"]


def _write_wide_reports(db: Path, file: Path) -> None:
    """A fuel that gridemissions has no code for is added to `other`."""
    codes = {word: code for code, word in TOTALS.items()}
    codes |= {FUELS[code]: code for code in GRIDEMISSIONS_FUELS}
    with database.reading(db) as connection:
        reports = connection.execute(f"""
            select
                hour_start_utc + interval 1 hour as period,
                'E_' || region || coalesce(
                    '-' || partner || '_ID',
                    '_' || coalesce(map {codes}[coalesce(fuel, field)], 'OTH')
                ) as name,
                sum(value_mwh) as value_mwh
            from raw.reports inner join raw.series using (series_id)
            where hour_start_utc
                < (select min(hour_start_utc) from raw.reports) + to_hours({GRIDEMISSIONS_HOURS})
            group by all
        """).df()
    reports.pivot(index="period", columns="name", values="value_mwh").to_csv(file)
