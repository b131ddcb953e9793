"""The warehouses that the cases measure. Each is built once, when a case first asks for it."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path
from shutil import rmtree

from benchmarks import tiling
from benchmarks.peers import Peers
from benchmarks.processes import Run, gridledger, run
from gridledger.access import database
from gridledger.errors import UserError

# Every long warehouse ends here, so that the same reports can refresh them all.
END = datetime(2025, 6, 20)
REAL_WINDOW = ("grid/2023-06-10_BALANCE.csv.gz", "grid/2023-06-10_INTERCHANGE.csv.gz")
HISTORY = ("history/2015-2021_totals.parquet",)


class Skipped(Exception):
    """A case cannot run here. The message says why."""


@dataclass(frozen=True)
class Built:
    """A warehouse, and what it took to make it from files."""

    label: str
    db: Path
    load: Run
    build: Run
    hours: int
    failed_hours: int
    disk_bytes: int

    @property
    def seconds(self) -> float:
        return self.load.seconds + self.build.seconds

    @property
    def peak_gb(self) -> float:
        return max(self.load.peak_bytes, self.build.peak_bytes) / 1e9


@dataclass
class Workbench:
    scratch: Path
    real_data: Path
    peers: Peers
    method: str
    days_per_year: int
    has_ten_years: bool
    _built: dict[int, Built] = field(default_factory=dict)

    @property
    def two_months(self) -> Built:
        return self._days(max(1, round(self.days_per_year / 6)))

    @property
    def year(self) -> Built:
        return self._days(self.days_per_year)

    @property
    def longest(self) -> Built:
        return self._days(self.days_per_year * (10 if self.has_ten_years else 1))

    @cached_property
    def real_window(self) -> Built:
        return self._build("real 2023 window", self._real_files(REAL_WINDOW))

    @cached_property
    def history(self) -> Built:
        return self._build("real history", self._real_files(HISTORY))

    @cached_property
    def gridemissions(self) -> tuple[str, float]:
        """The reports that it was timed on, of the year's kind, and its seconds an hour."""
        built = self.real_window if self.is_real else self.year
        return built.label, self.peers.gridemissions_seconds_per_hour(built.db)

    @property
    def is_real(self) -> bool:
        """Whether long warehouses are tiled from real days. Otherwise they are simulated."""
        return all((self.real_data / name).exists() for name in REAL_WINDOW)

    def reports(self, start: datetime, days: int) -> list[Path]:
        """Six-month files, in place of the last ones. Another process makes them, to keep this
        one small."""
        folder = self.scratch / "reports"
        rmtree(folder, ignore_errors=True)
        options = [str(folder), f"--start={start:%Y-%m-%d}", f"--days={days}"]
        if self.is_real:
            run(sys.executable, "-m", tiling.__name__, *options, *self._real_files(REAL_WINDOW))
        else:
            gridledger(self.scratch / "none.duckdb", "simulate", *options)
        return sorted(folder.glob("*.csv"))

    def _days(self, days: int) -> Built:
        if days not in self._built:
            files = self.reports(END - timedelta(days=days), days)
            label = f"{days:,} {'real-shaped' if self.is_real else 'simulated'} days"
            self._built[days] = self._build(label, files, self.is_real)
            rmtree(files[0].parent)
        return self._built[days]

    def _real_files(self, names: Sequence[str]) -> list[Path]:
        files = [self.real_data / name for name in names]
        for file in files:
            if not file.exists():
                raise Skipped(f"{file} is absent")
        return files

    def _build(self, label: str, files: list[Path], is_real: bool = True) -> Built:
        db = self.scratch / f"{label.replace(' ', '_').replace(',', '')}.duckdb"
        gridledger(db, "config", "method", self.method)
        if not is_real:
            gridledger(db, "config", "shipped_corrections", "off")
        load = gridledger(db, "load", *files)
        # A build also fails for an unsolved hour, which is a figure and not a reason to stop.
        build = gridledger(db, "build", must_succeed=False)
        if build.exit_code and "could not be solved" not in build.output:
            raise UserError(f"The build of the {label} failed:\n{build.output[-2000:]}")
        with database.reading(db) as connection:
            [(hours, failed_hours)] = connection.execute(
                "select count(*), count(*) filter (status <> 'optimal') from hourly_solves"
            ).fetchall()
        return Built(label, db, load, build, hours, failed_hours, db.stat().st_size)
