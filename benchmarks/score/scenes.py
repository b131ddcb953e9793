"""The scenes: sets of reports, each of which becomes a warehouse of its own."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import duckdb

from benchmarks import processes
from gridledger.sql_text import literal
from warehouse.stress import faults
from warehouse.stress.backtest import run_backtest
from warehouse.stress.rig import choose_period, rig_for

JUNE_2023 = "data/grid/2023-06-10_wide.csv"
THREE_ISOS = "data/history/2021-2025_three_isos.parquet"
TWO_ISOS = "data/history/2025-2026_two_isos.parquet"
VINTAGES = "data/history/2026-08_vintages.parquet"
NEW_CODES = "cases/real/new_codes.py"
LASTING_FAULTS = "cases/grid/faults.py"
# Until this time, the API gave a day of ERCO's fuels as copies of the day before.
BEFORE_REVISION = "2026-08-16 18:00"

# Takes the scene's source and an empty folder. Gives the files to load, in order.
Reports = Callable[[Path, Path], list[Path]]
# Takes a warehouse. Gives figures by name.
Trials = Callable[[Path], dict[str, float | None]]


@dataclass(frozen=True)
class Scene:
    """`source` is a file of the shared folder.

    `clean` names the scene that has the same reports unspoiled. A scene with `trials` is not built:
    they run the method many times, and their figures are what its cases read.
    """

    source: str
    reports: Reports
    clean: str | None = None
    trials: Trials | None = None


def whole(source: Path, folder: Path) -> list[Path]:
    return [source]


def selected(query: str) -> Reports:
    """The result of a query on the table `source`, in the source's own format."""

    def reports(source: Path, folder: Path) -> list[Path]:
        file = folder / f"reports{source.suffix}"
        with _reading(source) as connection:
            connection.execute(f"copy ({query}) to {literal(str(file))}")
        return [file]

    return reports


def written(name: str) -> Reports:
    """One of the files that the source, a script, writes."""

    def reports(script: Path, folder: Path) -> list[Path]:
        processes.run(sys.executable, script, folder)
        return [folder / name]

    return reports


def replies(source: Path, folder: Path) -> list[Path]:
    """One file for each reply of the API, so that revisions land as they did."""
    with _reading(source) as connection:
        connection.execute(f"""
            copy (from source where fetched_at_utc < '{BEFORE_REVISION}')
            to {literal(str(folder))} (format parquet, partition_by fetched_at_utc)
        """)
    return sorted(folder.rglob("*.parquet"))


def replies_and_feed(source: Path, folder: Path) -> list[Path]:
    """With a simulated feed of ERCO's, which gives its fuels as EIA last revised them."""
    feed = selected(f"""
        select
            * exclude (value_mwh, fetched_at_utc),
            arg_max(value_mwh, fetched_at_utc) as value_mwh,
            true as is_early,
        from source
        where region = 'ERCO' and fuel is not null and hour_start_utc < '{BEFORE_REVISION}'
        group by all
    """)
    return [*replies(source, folder), *feed(source, folder)]


def _reading(source: Path) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(config={"threads": 1})
    connection.execute(f"create view source as from {literal(str(source))}")
    return connection


def three_day_faults(db: Path) -> dict[str, float | None]:
    """The faults of `gridledger stress`, as far as the last that a case reads."""
    period = choose_period(db, None, days=10)
    with rig_for(db, period) as rig:
        scores = islice(faults.three_day_faults(rig, period), 6)
        return {f"{test}: {measure}": figure for test, measure, _, figure in scores}


def backtest(days: int) -> Trials:
    def trials(db: Path) -> dict[str, float | None]:
        results = run_backtest(db, start=None, days=days)
        return {f"{one.region} {one.horizon_hours}": one.ratio for one in results}

    return trials


# As CISO's reports have been since December 2025.
CALIFORNIA_SHORT = """
    select * replace (
        round(E_CISO_GAS - 0.12 * E_CISO_D) as E_CISO_GAS,
        round(E_CISO_NG - 0.12 * E_CISO_D) as E_CISO_NG
    )
    from source
"""
# Fifteen days of reports, the last with demand only, then a hole that no guess reaches across.
NEWEST_DAYS = """
    select * exclude (day)
    from (
        select *, date_diff('hour', timestamp '2020-12-02 06:00', hour_start_utc) // 24 % 30 as day
        from source
    )
    where day < 14 or (day = 14 and field = 'demand')
"""
# SCEG's ten days, ten times over on a slow swing. Its nuclear is filed as other for seventy.
SEVENTY_DAYS = """
    with days as (
        select *, row_number() over () - 1 as hour from source limit 240
    ),
    tiled as (
        select
            240 * tile + hour as step,
            round(columns('^E_SCEG[_-]')::double * (1 + 0.02 * sin(2 * pi() * step / (23 * 24)))),
        from days, range(10) as tiles (tile)
    )
    select
        strftime(timestamp '2023-06-10 01:00' + to_hours(step), '%Y-%m-%dT%H') as period,
        * exclude (step, is_faulty) replace (
            if(is_faulty, 0, E_SCEG_NUC) as E_SCEG_NUC,
            E_SCEG_OTH + if(is_faulty, E_SCEG_NUC, 0) as E_SCEG_OTH
        )
    from (select *, step // 24 between 20 and 89 as is_faulty from tiled)
    order by step
"""
# The window's last day as a refresh sees it: demand only, and no ties for two days.
NEWEST_GRID_DAY = """
    select
        period,
        columns('^E_[A-Z]+_D$'),
        if(hour >= 24, columns('^E_[A-Z]+_[A-Z]{2,}$'), null),
        if(hour >= 48, columns('_ID$'), null),
    from (select *, count(*) over () - row_number() over () as hour from source)
"""
FETCHED_BY = """
    select * exclude (value_mwh, fetched_at_utc), arg_max(value_mwh, fetched_at_utc) as value_mwh
    from source where fetched_at_utc < '{}' group by all
"""
SOCO_FLIP = """
    from source where region = 'SOCO' and hour_start_utc between '2018-09-01' and '2019-10-01'
"""

SCENES = {
    "june_2023": Scene(JUNE_2023, whole),
    "totals_2024": Scene("data/history/2024_totals.parquet", whole),
    "three_isos": Scene(THREE_ISOS, whole),
    "europe": Scene("data/entsoe/2026_western_europe.parquet", whole),
    "two_isos": Scene(TWO_ISOS, selected("from source where hour_start_utc < '2026-04-01'")),
    "california_short": Scene(JUNE_2023, selected(CALIFORNIA_SHORT)),
    "placeholders": Scene(VINTAGES, replies),
    "placeholders_and_feed": Scene(VINTAGES, replies_and_feed),
    "soco_flip": Scene("data/history/2015-2021_totals.parquet", selected(SOCO_FLIP)),
    "seventy_days": Scene(JUNE_2023, selected(SEVENTY_DAYS)),
    "new_codes_clean": Scene(NEW_CODES, written("clean.csv")),
    "new_codes": Scene(NEW_CODES, written("spoiled.csv"), clean="new_codes_clean"),
    "newest_days": Scene(THREE_ISOS, selected(NEWEST_DAYS), clean="three_isos"),
    "newest_grid_day": Scene(JUNE_2023, selected(NEWEST_GRID_DAY), clean="june_2023"),
    "vintage_final": Scene(VINTAGES, selected(FETCHED_BY.format("2027-01-01"))),
    "vintage": Scene(VINTAGES, selected(FETCHED_BY.format("2026-08-19")), clean="vintage_final"),
    "three_day_faults": Scene(JUNE_2023, whole, trials=three_day_faults),
    "forecast_2023": Scene(JUNE_2023, whole, trials=backtest(days=10)),
    "forecast_2026": Scene(
        TWO_ISOS, selected("from source where hour_start_utc < '2026-06-01'"), trials=backtest(24)
    ),
    "lasting_clean": Scene(LASTING_FAULTS, written("totals_clean.csv")),
    "lasting": Scene(LASTING_FAULTS, written("totals_spoiled.csv"), clean="lasting_clean"),
    "no_totals_clean": Scene(LASTING_FAULTS, written("no_totals_clean.csv")),
    "no_totals": Scene(LASTING_FAULTS, written("no_totals_spoiled.csv"), clean="no_totals_clean"),
}
