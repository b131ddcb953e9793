"""Reading a region's outlook from the marts."""

import os
import re
from datetime import UTC, timedelta, tzinfo
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from duckdb import DuckDBPyConnection

from gridledger import uncertainty
from gridledger.access.provenance import build_due, read_provenance
from gridledger.access.selection import tables
from gridledger.errors import UserError
from gridledger.outlook.records import USUAL_DAYS, Fuel, Hour, Outlook
from gridledger.places import Place, gazetteer
from loaders import clock
from loaders.feeds.operators import FEEDS

KNOWN = "from hourly_carbon where region = ? and consumed_kg_per_mwh is not null"
RECENT = f"""
    select
        max(hour_start_utc),
        arg_max(consumed_kg_per_mwh, hour_start_utc),
        arg_max(is_provisional, hour_start_utc),
        coalesce(sum(consumed_kg) / nullif(sum(demand_mwh), 0), avg(consumed_kg_per_mwh)),
    {KNOWN} and hour_start_utc > ?
"""
BAND = f"""
    select {", ".join(uncertainty.COLUMNS)} from {uncertainty.BANDED_CARBON}
    where region = ? and hour_start_utc = ?
"""
MIX = """
    select fuel, coalesce(fuels.name, fuel), mix.share
    from hourly_consumed_mix as mix left join fuels using (fuel)
    where mix.region = ? and hour_start_utc = ?
    order by mix.share desc, fuel
"""
CLEAN_SHARES = """
    select consumed_carbon_free_share, consumed_renewable_share
    from hourly_clean_shares where region = ? and hour_start_utc = ?
"""
FEEDS_CHOSEN = "select coalesce(upper(max(value)), '') from settings where key = 'operator_feeds'"
FORECAST = """
    select hour_start_utc, consumed_kg_per_mwh, low_kg_per_mwh, high_kg_per_mwh, method
    from hourly_carbon_forecast where region = ? order by hour_start_utc
"""


def read_outlook(connection: DuckDBPyConnection, db: Path, place: Place) -> Outlook:
    def ask(query: str, *more: object) -> list[tuple[Any, ...]]:
        return connection.execute(query, [place.region, *more]).fetchall()

    built = tables(connection)
    if "hourly_carbon" not in built:
        raise UserError(f"{db} has not been built. Run `gridledger build` first.")
    usual_span = timedelta(days=USUAL_DAYS)
    [(last,)] = connection.execute("select max(hour_start_utc) from hourly_balance").fetchall()
    [recent] = ask(RECENT, last and last - usual_span)
    if recent[0] != last or last is None:
        [(last,)] = ask(f"select max(hour_start_utc) {KNOWN}")
        if last is None:
            raise UserError(f"{place.region} has no fuel data in this warehouse, so no intensity.")
        [recent] = ask(RECENT, last - usual_span)
    _, kg_per_mwh, is_provisional, usual = recent
    [(low, high, untraced_share)] = ask(BAND, last)
    band = None if low is None else (low, high)
    [(name, zone)] = ask("select name, time_zone from regions where region = ?")
    [(feeds,)] = connection.execute(FEEDS_CHOSEN).fetchall()
    forecast = ask(FORECAST) if "hourly_carbon_forecast" in built else []
    clean = ask(CLEAN_SHARES, last) if "hourly_clean_shares" in built else []
    [(carbon_free_share, renewable_share)] = clean or [(None, None)]
    return Outlook(
        region=place.region,
        name=name,
        zone=_zone(place.time_zone or zone),
        provenance=read_provenance(connection, db),
        now=clock.utc_now(clock.MINUTE),
        newest=Hour(last, kg_per_mwh, *(band or (kg_per_mwh, kg_per_mwh))),
        is_provisional=bool(is_provisional),
        usual_kg_per_mwh=usual,
        mix=[Fuel(*row) for row in ask(MIX, last)],
        carbon_free_share=carbon_free_share,
        renewable_share=renewable_share,
        forecast=[Hour(*row[:-1]) for row in forecast],
        forecast_method=forecast[0][-1] if forecast else None,
        has_band=band is not None,
        untraced_share=untraced_share,
        build_due=build_due(connection),
        could_use_key=gazetteer.is_in_us(place.region) and not os.environ.get("EIA_API_KEY"),
        could_use_feed=place.region in FEEDS
        and not {"ALL", place.region} & set(re.findall(r"\w+", feeds)),
    )


def _zone(name: str | None) -> tzinfo:
    try:
        return ZoneInfo(name or "UTC")
    except (ZoneInfoNotFoundError, ValueError):
        return UTC
