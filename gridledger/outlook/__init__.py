"""A region's newest hour and the hours ahead: for `gridledger now`, the API and the dashboard."""

from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from duckdb import DuckDBPyConnection

from gridledger.access.provenance import Provenance, read_provenance
from gridledger.access.selection import tables
from gridledger.errors import UserError
from gridledger.places import Place

HOUR = timedelta(hours=1)
# EIA's demand comes one to two hours late. Anything older is not "now".
OLDEST_NOW = timedelta(hours=3)
USUAL_DAYS = 30

KNOWN = "from hourly_carbon where region = ? and consumed_kg_per_mwh is not null"
RECENT = f"""
    select
        max(hour_start_utc),
        arg_max(consumed_kg_per_mwh, hour_start_utc),
        arg_max(is_provisional, hour_start_utc),
        coalesce(sum(consumed_kg) / nullif(sum(demand_mwh), 0), avg(consumed_kg_per_mwh)),
    {KNOWN} and hour_start_utc > ?
"""
MIX = """
    select fuel, coalesce(fuels.name, fuel), mix.share, fuels.is_carbon_free, fuels.is_renewable
    from hourly_consumed_mix as mix
    left join (
        from fuels union all by name select true as is_carbon_free, true as is_renewable where false
    ) as fuels using (fuel)
    where mix.region = ? and hour_start_utc = ?
    order by mix.share desc, fuel
"""
FORECAST = """
    select hour_start_utc, consumed_kg_per_mwh, low_kg_per_mwh, high_kg_per_mwh, method
    from hourly_carbon_forecast where region = ? order by hour_start_utc
"""


@dataclass(frozen=True)
class Hour:
    hour_start_utc: datetime
    consumed_kg_per_mwh: float
    low_kg_per_mwh: float
    high_kg_per_mwh: float


@dataclass(frozen=True)
class Fuel:
    fuel: str
    name: str
    share: float
    is_carbon_free: bool | None
    is_renewable: bool | None


@dataclass(frozen=True)
class Outlook:
    """`usual_kg_per_mwh` is the mean of the last 30 days. Times are UTC, without a zone."""

    region: str
    name: str | None
    zone: tzinfo
    provenance: Provenance
    now: datetime
    newest: Hour
    is_provisional: bool
    usual_kg_per_mwh: float
    mix: list[Fuel]
    forecast: list[Hour]
    forecast_method: str | None

    @property
    def age(self) -> timedelta:
        """The time since the newest hour ended."""
        return max(self.now - self.newest.hour_start_utc - HOUR, timedelta())

    @property
    def is_stale(self) -> bool:
        return self.age > OLDEST_NOW

    @property
    def is_ahead(self) -> bool:
        """Whether the forecast reaches the present."""
        return bool(self.forecast) and self.now < self.forecast[-1].hour_start_utc + HOUR

    @property
    def ahead(self) -> list[Hour]:
        """From the present hour on. If the forecast is wholly past, all of it."""
        if not self.is_ahead:
            return self.forecast
        return [
            one for one in (self.newest, *self.forecast) if one.hour_start_utc + HOUR > self.now
        ]

    def share(self, kind: str) -> float | None:
        """Of the fuels that are carbon_free, or renewable."""
        flags = [getattr(fuel, f"is_{kind}") for fuel in self.mix]
        if all(flag is None for flag in flags):
            return None
        return min(1.0, sum(fuel.share for fuel, flag in zip(self.mix, flags, strict=True) if flag))

    def local(self, time: datetime) -> datetime:
        return time.replace(tzinfo=UTC).astimezone(self.zone)

    def as_dict(self) -> dict[str, Any]:
        return {
            "region": self.region,
            "name": self.name,
            "time_zone": str(self.zone),
            **asdict(self.provenance),
            "hour_start_utc": stamp(self.newest.hour_start_utc),
            "consumed_kg_per_mwh": self.newest.consumed_kg_per_mwh,
            "age_hours": round(self.age / HOUR, 2),
            "is_stale": self.is_stale,
            "is_provisional": self.is_provisional,
            "usual_kg_per_mwh": self.usual_kg_per_mwh,
            "carbon_free_share": self.share("carbon_free"),
            "mix": [{"fuel": fuel.fuel, "share": fuel.share} for fuel in self.mix],
            "forecast_method": self.forecast_method,
            "forecast": [stamped(hour) for hour in self.ahead],
        }


def stamp(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%SZ}"


def stamped(record: Any) -> dict[str, Any]:
    """A dataclass as JSON takes it."""
    pairs = asdict(record).items()
    return {name: stamp(one) if isinstance(one, datetime) else one for name, one in pairs}


def now_utc() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None, second=0, microsecond=0)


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
    [(name, zone)] = ask("select name, time_zone from regions where region = ?")
    forecast = ask(FORECAST) if "hourly_carbon_forecast" in built else []
    return Outlook(
        region=place.region,
        name=name,
        zone=_zone(place.time_zone or zone),
        provenance=read_provenance(connection, db),
        now=now_utc(),
        newest=Hour(last, kg_per_mwh, kg_per_mwh, kg_per_mwh),
        is_provisional=bool(is_provisional),
        usual_kg_per_mwh=usual,
        mix=[Fuel(*row) for row in ask(MIX, last)],
        forecast=[Hour(*row[:-1]) for row in forecast],
        forecast_method=forecast[0][-1] if forecast else None,
    )


def _zone(name: str | None) -> tzinfo:
    try:
        return ZoneInfo(name or "UTC")
    except (ZoneInfoNotFoundError, ValueError):
        return UTC
