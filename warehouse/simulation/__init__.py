"""A simulated US grid: true values that obey physics, and reports of them that do not."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pandas as pd

from gridledger.errors import UserError
from warehouse.simulation import faults, files, truth
from warehouse.simulation.grid import read_grid

FIRST_DAY = date(1990, 1, 1)
LAST_DAY = date(2099, 12, 31)
DAY = pd.Timedelta(days=1)


@dataclass(frozen=True)
class SimulatedFiles:
    """The six-month files to load, and the true values in the long format."""

    reports: list[Path]
    truth: Path


def simulate(folder: Path, start: date, days: int, seed: int) -> SimulatedFiles:
    """Write `days` UTC days from `start`, in place of any earlier simulation in `folder`.

    An hour's values depend on the seed alone, so runs that overlap agree.
    """
    if days < 1 or start < FIRST_DAY or days > (LAST_DAY - start).days + 1:
        raise UserError(f"Simulate at least one day, all between {FIRST_DAY} and {LAST_DAY}.")
    grid = read_grid()
    first = pd.Timestamp(start)
    end = first + days * DAY
    files.clear(folder)
    reports = []
    with files.truth_writer(folder) as writer:
        # Half a year at a time, which bounds the memory.
        for half in files.half_years(first - DAY, end):
            since, until = max(first, half.start), min(end, half.end + DAY)
            if since >= until:
                continue
            hours = pd.date_range(since - faults.REACH, until + faults.REACH, freq="h")
            true = truth.true_values(grid, hours, seed)
            reported = faults.spoil(grid, true, seed)[(hours >= since) & (hours < until)]
            reports += files.write_reports(folder, half, grid, reported)
            files.append_truth(writer, grid, true[(hours >= since) & (hours < min(end, half.end))])
    return SimulatedFiles(reports, folder / files.TRUTH_NAME)
