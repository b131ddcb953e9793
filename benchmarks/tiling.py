"""A long stretch of real-shaped reports: the real window's days, over and over, with noise."""

import csv
import gzip
from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path

import click
import duckdb

from gridledger.sql_text import literal, name

STAMP = "%m/%d/%Y %-I:%M:%S %p"
# Every report of an hour is scaled alike, so equations that held still hold to their rounding,
# and those that were broken stay broken. The scale is seeded by the day and the hour.
DAILY_NOISE, HOURLY_NOISE = 0.03, 0.003


@click.command()
@click.argument("folder", type=Path)
@click.argument("files", nargs=-1, type=Path)
@click.option("--start", "first_day", type=click.DateTime(), required=True)
@click.option("--days", type=int, required=True)
def tile(folder: Path, files: Sequence[Path], first_day: datetime, days: int) -> None:
    """Write six-month files into FOLDER, in the layout of FILES."""
    folder.mkdir(parents=True, exist_ok=True)
    with duckdb.connect(config={"memory_limit": "500MB"}) as connection:
        connection.execute("set enable_progress_bar = false")
        for number, file in enumerate(files):
            with gzip.open(file, "rt", encoding="utf-8-sig") as text:
                header = next(csv.reader(text))
            connection.execute(f"""
                create or replace table source as
                from read_csv({literal(str(file))}, all_varchar = true)
                select *, strptime("UTC Time at End of Hour", '{STAMP}') - interval 1 hour as at_utc
            """)
            for first in range(0, days, 183):
                start = first_day + timedelta(days=first)
                path = folder / f"{start:%Y-%m-%d}_{number}.csv"
                connection.sql(_query(header, start, min(183, days - first))).write_csv(str(path))


def _query(header: list[str], start: datetime, days: int) -> str:
    end = start + timedelta(days=days)

    def cell(column: str) -> str:
        if column.endswith("Time at End of Hour"):
            return f"strftime(strptime({name(column)}, '{STAMP}') + shift, '{STAMP}')"
        if column == "Data Date":
            return f"strftime(strptime({name(column)}, '%m/%d/%Y') + shift, '%m/%d/%Y')"
        if "(MW)" in column:
            return f"round(replace({name(column)}, ',', '')::double * scale)::bigint"
        return name(column)

    return f"""
        with whole_days as (
            select at_utc::date as source_day from source
            group by all having count(distinct at_utc) = 24
        ),
        numbered as (
            select source_day, row_number() over (order by source_day) - 1 as turn from whole_days
        ),
        tiled as (
            select
                source.*,
                days.day - source_day::timestamp as shift,
                1 + {DAILY_NOISE} * (hash(days.day) % 2001 / 1000 - 1)
                + {HOURLY_NOISE} * (hash(days.day, at_utc) % 2001 / 1000 - 1) as scale,
            from range(timestamp '{start}', timestamp '{end}', interval 1 day) as days (day)
            inner join numbered on epoch(days.day) // 86400 % (select count(*) from numbered) = turn
            inner join source on at_utc::date = source_day
        )
        select {", ".join(f"{cell(column)} as {name(column)}" for column in header)}
        from tiled
        order by "Balancing Authority", at_utc + shift
    """


if __name__ == "__main__":
    tile()
