"""An outlook's hours and fuels, and their form in JSON."""

from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from typing import Any

from gridledger.access.provenance import Provenance

HOUR = timedelta(hours=1)
# EIA's demand comes one to two hours late. Anything older is not "now".
OLDEST_NOW = timedelta(hours=3)
USUAL_DAYS = 30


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


@dataclass(frozen=True)
class Outlook:
    """`usual_kg_per_mwh` is the mean of the last 30 days. Times are UTC, without a zone.

    Unless it `has_band`, the edges of the newest hour are its intensity.
    """

    region: str
    name: str | None
    zone: tzinfo
    provenance: Provenance
    now: datetime
    newest: Hour
    is_provisional: bool
    usual_kg_per_mwh: float
    mix: list[Fuel]
    carbon_free_share: float | None
    renewable_share: float | None
    forecast: list[Hour]
    forecast_method: str | None
    has_band: bool = False
    untraced_share: float | None = None
    build_due: str | None = None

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
            "low_kg_per_mwh": self.newest.low_kg_per_mwh if self.has_band else None,
            "high_kg_per_mwh": self.newest.high_kg_per_mwh if self.has_band else None,
            "untraced_share": self.untraced_share,
            "build_due": self.build_due,
            "age_hours": round(self.age / HOUR, 2),
            "is_stale": self.is_stale,
            "is_provisional": self.is_provisional,
            "usual_kg_per_mwh": self.usual_kg_per_mwh,
            "carbon_free_share": self.carbon_free_share,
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
