"""A statement as one HTML page, with nothing to fetch."""

from base64 import b64encode
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from duckdb import DuckDBPyConnection

from gridledger import palette
from gridledger.footprint import how_read
from gridledger.footprint.statement import Statement

MOST_STRETCHES = 25
FACTORS = """
    select
        coalesce(fuels.name, fuel) as fuel,
        min(kg_per_mwh) as low,
        max(kg_per_mwh) as high,
        string_agg(distinct source, '; ' order by source) as source,
    from (
        from emission_factors
        where factor_set = $factor_set and pollutant = $pollutant
            and coalesce(region, $region) = $region
            and (start_utc <= $last) is not false and (end_utc > $first) is not false
        qualify region is not null or count(region) over (partition by fuel) = 0
    )
    left join fuels using (fuel)
    where fuel in (
        select fuel from hourly_generation
        where region = $region and hour_start_utc between $first and $last and generation_mwh > 0
    )
    group by all
    order by high desc, fuel
"""
HAS_UNACCOUNTED = """
    select count(*) > 0 from hourly_generation
    where region = $region and hour_start_utc between $first and $last and fuel = 'unaccounted'
"""


def environment(*folders: Path) -> jinja2.Environment:
    """For pages in the statement's style. Their only script is the Print button's."""
    made = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*folders, Path(__file__).parent]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.tests["known"] = pd.notna
    made.filters["without_commands"] = how_read.without_commands
    print_hash = f"sha256-{b64encode(sha256(b'print()').digest()).decode()}"
    made.globals.update(version=version("gridledger"), palette=palette, print_hash=print_hash)
    return made


def render(statement: Statement, connection: DuckDBPyConnection, *, has_button: bool = True) -> str:
    result, provenance = statement.footprint, statement.provenance
    hours = {
        "region": statement.place.region,
        "first": result.hours.index[0],
        "last": result.hours.index[-1],
    }
    measure = {"factor_set": provenance.factor_set, "pollutant": provenance.pollutant}
    factors = connection.execute(FACTORS, hours | measure).fetchall()
    [(has_unaccounted,)] = connection.execute(HAS_UNACCOUNTED, hours).fetchall()
    readings = statement.meter.readings
    edges = (readings.start_utc.min(), readings.end_utc.max() - pd.Timedelta(seconds=1))
    return (
        environment()
        .get_template("statement.html")
        .render(
            has_button=has_button,
            reading=how_read.lines(statement.meter, statement.zone),
            statement=statement,
            result=result,
            days=[f"{at.tz_localize('UTC').tz_convert(statement.zone):%d %b %Y}" for at in edges],
            use=_bars(result.use_mwh_by_hour),
            intensity=_bars(result.kg_per_mwh_by_hour),
            stretches=list(result.uncovered.head(MOST_STRETCHES).itertuples()),
            factors=factors,
            has_unaccounted=has_unaccounted,
        )
    )


def _bars(by_hour: pd.Series) -> dict[str, Any]:
    """Each bar's hour, value, top and height. The last two are percentages, from the top."""
    high, low = max(by_hour.max(), 0), min(by_hour.min(), 0)
    scale = 100 / (high - low or 1)
    return {
        "high": high,
        "low": low,
        "bars": [
            (hour, value, scale * (high - max(value, 0)), scale * abs(value))
            for hour, value in by_hour.items()
        ],
    }
