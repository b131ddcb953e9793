"""How soon the everyday commands answer."""

from collections.abc import Iterator
from datetime import timedelta
from functools import partial

from benchmarks.figures import Figure
from benchmarks.processes import PROGRAMS, gridledger, median_seconds, run
from benchmarks.workbench import END, Workbench
from gridledger.paths import DB_VARIABLE, DBT_PROJECT

DAY = timedelta(days=1)
REGION_YEAR = f"""
    select * from hourly_carbon
    where region = 'CISO' and hour_start_utc >= timestamp '{END}' - interval 365 days
"""


def responses(bench: Workbench) -> Iterator[Figure]:
    built = bench.longest
    command = partial(gridledger, built.db)
    environment = {
        DB_VARIABLE: str(built.db),
        "DBT_TARGET_PATH": str(bench.scratch / "dbt"),
        "DBT_LOG_PATH": str(bench.scratch / "dbt"),
    }
    dbt_run = partial(run, PROGRAMS / "dbt", "run", environment=environment, folder=DBT_PROJECT)
    for name, once, limit_seconds in (
        ("`build` with nothing new", partial(command, "build"), 2),
        ("`dbt run` with nothing new", dbt_run, None),
        ("`now`", partial(command, "now", "94110", "--for=3h"), 1),
        ("`explain`", partial(command, "explain", "CISO", f"{END - DAY:%Y-%m-%dT%H:%M}"), 1),
        ("`status`", partial(command, "status"), 1),
        ("`sql`", partial(command, "sql", "select count(*) from regions"), 1),
        ("`--help`", partial(command, "--help"), 1),
        (
            "a region's year of hourly_carbon",
            partial(command, "sql", REGION_YEAR, "--format=csv"),
            1,
        ),
    ):
        yield Figure(
            f"{built.label}: {name}",
            median_seconds(once),
            "s",
            ("under", limit_seconds) if limit_seconds else None,
        )
