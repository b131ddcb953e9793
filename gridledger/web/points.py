"""A region's intensity hour by hour up to the present: as built, and from there as forecast."""

from datetime import datetime, timedelta
from typing import NamedTuple

from gridledger.access.provenance import Provenance
from gridledger.outlook import Outlook
from gridledger.web.snapshot import Snapshot

PROVISIONAL, FORECAST = "PROVISIONAL", "FORECAST"
FITTED_SPAN = timedelta(days=14)
INTENSITIES = """
    select hour_start_utc, consumed_kg_per_mwh as value, is_provisional from hourly_emissions
    where region = $region and factor_set = $factor_set and pollutant = $pollutant
        and hour_start_utc >= $start and hour_start_utc < $end and consumed_kg_per_mwh is not null
    order by hour_start_utc
"""
CLEAN_SHARES = """
    select hour_start_utc, consumed_carbon_free_share as value from hourly_clean_shares
    where region = $region and hour_start_utc >= $start and hour_start_utc < $end
"""
LINE = """
    select
        if(var_pop(consumed_kg_per_mwh) > 1e-6, regr_slope(value, consumed_kg_per_mwh), 0) as slope,
        avg(value) - slope * avg(consumed_kg_per_mwh) as intercept,
    from ({figures}) inner join (
        from hourly_carbon
        where region = $region and hour_start_utc >= $start and consumed_kg_per_mwh is not null
    ) using (hour_start_utc)
"""


class Point(NamedTuple):
    hour_start_utc: datetime
    kg_per_mwh: float
    estimation: str | None


def present_hour(outlook: Outlook) -> datetime:
    return outlook.now.replace(minute=0, second=0, microsecond=0)


def between(
    snapshot: Snapshot, outlook: Outlook, factors: Provenance, start: datetime, end: datetime
) -> list[Point]:
    asked = {
        "region": outlook.region,
        "factor_set": factors.factor_set,
        "pollutant": factors.pollutant,
    }
    built = snapshot.execute(INTENSITIES, asked | {"start": start, "end": end}).fetchall()
    forecast = {
        one.hour_start_utc: one.consumed_kg_per_mwh
        for one in outlook.forecast
        if start <= one.hour_start_utc < end and one.hour_start_utc <= outlook.now
    }
    if forecast and factors != outlook.provenance:
        forecast = _carried_over(snapshot, outlook, INTENSITIES, asked, forecast)
    return [
        *(Point(hour, value, PROVISIONAL if is_so else None) for hour, value, is_so in built),
        *(Point(hour, value, FORECAST) for hour, value in forecast.items()),
    ]


def carbon_free_share(snapshot: Snapshot, outlook: Outlook, hour: datetime) -> float | None:
    asked = {"region": outlook.region}
    for one in outlook.forecast:
        if one.hour_start_utc == hour:
            forecast = {hour: one.consumed_kg_per_mwh}
            share = _carried_over(snapshot, outlook, CLEAN_SHARES, asked, forecast).get(hour)
            return share and min(share, 1)
    found = snapshot.execute(CLEAN_SHARES, asked | {"start": hour, "end": datetime.max}).fetchall()
    return dict(found).get(hour)


def _carried_over(
    snapshot: Snapshot,
    outlook: Outlook,
    figures: str,
    asked: dict[str, str],
    forecast: dict[datetime, float],
) -> dict[datetime, float]:
    """Only one intensity is forecast. Another figure follows it as it has lately, by a line."""
    span = {"start": outlook.newest.hour_start_utc - FITTED_SPAN, "end": datetime.max}
    line = snapshot.execute(LINE.format(figures=figures), {**asked, **span})
    [(slope, intercept)] = line.fetchall()
    if intercept is None:
        return {}
    return {hour: max(intercept + slope * value, 0) for hour, value in forecast.items()}
