"""An outlook's hours and fuels, and their form in JSON."""

from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from typing import Any

from gridledger.access.provenance import Provenance

HOUR = timedelta(hours=1)
# EIA's demand comes one to two hours late. Anything older is not "now".
OLDEST_NOW = timedelta(hours=3)
# EIA's files, which need no key, come once a day.
USUAL_KEYLESS_AGE = timedelta(hours=36)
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
    # The ways to fresher data that this warehouse does not use yet.
    could_use_key: bool = False
    could_use_feed: bool = False

    @property
    def current(self) -> Hour | None:
        """The present hour: the newest if it is that, or else the forecast's, if it reaches."""
        present = self.now.replace(minute=0, second=0, microsecond=0)
        hours = (self.newest, *self.forecast)
        return next((one for one in hours if one.hour_start_utc == present), None)

    @property
    def advice(self) -> str | None:
        """One line on how the data could be fresher."""
        if self.provenance.is_simulated or self.current is self.newest:
            return None
        ways = ["run `gridledger refresh`"] * (
            self.age > (USUAL_KEYLESS_AGE if self.could_use_key else OLDEST_NOW)
        )
        ways += ["set EIA_API_KEY, which is free"] * (self.could_use_key and self.is_stale)
        ways += [f"add {self.region} to `gridledger config operator_feeds`"] * self.could_use_feed
        return f"For fresher data: {'; '.join(ways)}." if ways else None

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
            "current": self._current_as_dict(),
            "advice": self.advice,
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

    def _current_as_dict(self) -> dict[str, Any] | None:
        if (hour := self.current) is None:
            return None
        is_forecast = hour is not self.newest
        no_band = {"low_kg_per_mwh": None, "high_kg_per_mwh": None}
        return (
            stamped(hour)
            | ({} if is_forecast or self.has_band else no_band)
            | {"is_forecast": is_forecast}
        )


def stamp(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%SZ}"


def stamped(record: Any) -> dict[str, Any]:
    """A dataclass as JSON takes it."""
    pairs = asdict(record).items()
    return {name: stamp(one) if isinstance(one, datetime) else one for name, one in pairs}
