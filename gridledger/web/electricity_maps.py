"""The routes of Electricity Maps' v3 API, so that its clients work with only a new address.

A key is not needed, and is ignored. So are unknown parameters, of which the clients send several.
"""

from datetime import datetime, timedelta
from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Query
from pydantic import Field

from gridledger.access.provenance import Provenance, read_provenance
from gridledger.outlook import HOUR, Outlook
from gridledger.places import gazetteer
from gridledger.web import points
from gridledger.web.parameters import EndRoundedUp, Position, Published, Start, refusing
from gridledger.web.snapshot import Row, Snapshot

router = APIRouter(tags=["Electricity Maps"])

PREFIXES = ("/v3/", "/v5/")
SETS_OF_TYPE = {"lifecycle": "ipcc_2014", "direct": "egrid"}
DIRECT_SETS = ("egrid", "direct")
LONGEST_RANGE = timedelta(days=366)
# Their fuels, with those of ours that have another name. Any other is `unknown`.
FUELS = {
    "nuclear": (),
    "geothermal": (),
    "biomass": ("waste",),
    "coal": ("lignite", "peat", "coal_gas"),
    "wind": ("wind_with_battery",),
    "solar": ("solar_with_battery",),
    "hydro": (),
    "gas": (),
    "oil": ("oil_shale",),
    "unknown": (),
    "hydro discharge": ("pumped_storage",),
    "battery discharge": ("battery", "other_storage", "unknown_storage"),
}
IN_HOUR = "where region = $region and hour_start_utc = $hour"


class Zone(Position):
    zone: str | None = None
    zoneKey: str | None = None
    countryCode: str | None = None
    emissionFactorType: Literal["lifecycle", "direct"] | None = None
    disableEstimations: bool = False
    temporalGranularity: Literal["hourly"] = "hourly"

    def outlook(self, snapshot: Snapshot) -> Outlook:
        text = self.zone or self.zoneKey or self.countryCode
        if not text and self.lat is None and self.lon is None:
            raise HTTPException(400, "Give a zone, or lat and lon.")
        if text:
            self._refuse_other_country(snapshot, text.strip().upper())
        [place] = (Position(lat=None, lon=None) if text else self).places(
            snapshot, [text] if text else []
        )
        with refusing(404):
            return snapshot.outlook(place)

    def _refuse_other_country(self, snapshot: Snapshot, code: str) -> None:
        """CA is Canada here, and never California. As a `zone`, a region's own code still wins."""
        is_zone = bool(self.zone or self.zoneKey)
        is_own = code in snapshot.regions and (is_zone or not gazetteer.is_in_us(code))
        is_country = code in gazetteer.country_codes() or (len(code) == 2 and not is_zone)
        if is_country and not is_own:
            raise HTTPException(
                404,
                f"{code} is a country's code here, and no region of this warehouse is that "
                "country. Give a key from /v3/zones, a state's whole name, or lat and lon.",
            )

    def factors(self, snapshot: Snapshot, outlook: Outlook) -> Provenance:
        """The warehouse's chosen set, unless that is of the other type."""
        if not self.emissionFactorType or self.emissionFactorType == _type_of(outlook.provenance):
            return outlook.provenance
        wanted = SETS_OF_TYPE[self.emissionFactorType]
        return read_provenance(snapshot.cursor(), snapshot.db, wanted)


class Range(Zone):
    start: Start
    end: EndRoundedUp


class Horizon(Zone):
    horizonHours: float = Field(1000, ge=1, le=1000)


Asked = Annotated[Zone, Query()]


def _type_of(provenance: Provenance) -> str:
    return "direct" if provenance.factor_set in DIRECT_SETS else "lifecycle"


def _time(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%S}.000Z"


def _about(snapshot: Snapshot, outlook: Outlook) -> Row:
    return {
        "zone": gazetteer.zone_key(outlook.region),
        "updatedAt": _time(datetime.fromisoformat(snapshot.manifest["published_at_utc"])),
        "temporalGranularity": "hourly",
        "isSimulated": outlook.provenance.is_simulated,
    }


def _hour(snapshot: Snapshot, outlook: Outlook, hour: datetime, estimation: str | None) -> Row:
    about = _about(snapshot, outlook)
    return about | {
        "datetime": _time(hour),
        "createdAt": about["updatedAt"],
        "isEstimated": estimation is not None,
        "estimationMethod": estimation,
    }


def _points(
    asked: Zone, snapshot: Snapshot, outlook: Outlook, start: datetime, end: datetime
) -> list[Row]:
    factors = asked.factors(snapshot, outlook)
    return [
        _hour(snapshot, outlook, one.hour_start_utc, one.estimation)
        | {"carbonIntensity": round(one.kg_per_mwh), "emissionFactorType": _type_of(factors)}
        for one in points.between(snapshot, outlook, factors, start, end)
        if not (asked.disableEstimations and one.estimation)
    ]


def _last(asked: Zone, snapshot: Snapshot, outlook: Outlook, days: int) -> list[Row]:
    """Up to the present hour. If nothing is known of the last day, up to the newest built hour."""
    reach = timedelta(days=days)
    for last in (points.present_hour(outlook), outlook.newest.hour_start_utc):
        if found := _points(asked, snapshot, outlook, last + HOUR - reach, last + HOUR):
            return found
    return []


@router.get("/v3/zones")
def zones(snapshot: Published) -> dict[str, Row]:
    return {
        gazetteer.zone_key(code): {"zoneName": row["name"] or code, "access": ["*"]}
        for code, row in snapshot.regions.items()
    }


@router.get("/v3/carbon-intensity/latest")
def latest(asked: Asked, snapshot: Published) -> Row:
    points = _last(asked, snapshot, asked.outlook(snapshot), 30 if asked.disableEstimations else 1)
    if not points:
        raise HTTPException(404, "No recent hour has such an intensity.")
    return points[-1]


@router.get("/v3/carbon-intensity/history")
def history(asked: Asked, snapshot: Published) -> Row:
    outlook = asked.outlook(snapshot)
    return _about(snapshot, outlook) | {"history": _last(asked, snapshot, outlook, 1)}


@router.get("/v3/carbon-intensity/past-range")
def past_range(asked: Annotated[Range, Query()], snapshot: Published) -> Row:
    if not timedelta() <= asked.end - asked.start <= LONGEST_RANGE:
        raise HTTPException(400, f"end must be within {LONGEST_RANGE.days} days after start.")
    outlook, end = asked.outlook(snapshot), max(asked.end, asked.start + HOUR)
    found = _points(asked, snapshot, outlook, asked.start, end)
    if len(found) == 1:
        # The Carbon Aware SDK takes the step from the first two, and averages a lone point to 0.
        hour = datetime.fromisoformat(found[0]["datetime"]).replace(tzinfo=None)
        pairs = (_points(asked, snapshot, outlook, at, at + 2 * HOUR) for at in (hour, hour - HOUR))
        found = next((pair for pair in pairs if len(pair) == 2), found)
    return _about(snapshot, outlook) | {"data": found}


@router.get("/v3/carbon-intensity/forecast")
def forecast(asked: Annotated[Horizon, Query()], snapshot: Published) -> Row:
    outlook = asked.outlook(snapshot)
    if (wanted := asked.factors(snapshot, outlook)) != outlook.provenance:
        raise HTTPException(
            400,
            f"The forecast is {_type_of(outlook.provenance)}. To change that, run "
            f"`gridledger config factor_set {wanted.factor_set}`, and build.",
        )
    if not outlook.ahead:
        raise HTTPException(404, f"{outlook.region} has no forecast.")
    hours = [
        {"datetime": _time(one.hour_start_utc), "carbonIntensity": round(one.consumed_kg_per_mwh)}
        for one in outlook.ahead[: round(asked.horizonHours)]
    ]
    return _about(snapshot, outlook) | {"forecast": hours}


@router.get("/v3/power-breakdown/latest")
def power_breakdown(asked: Asked, snapshot: Published) -> Row:
    outlook = asked.outlook(snapshot)
    hour = outlook.newest.hour_start_utc

    def rows(select: str) -> list[tuple[str, float]]:
        parameters = {"region": outlook.region, "hour": hour}
        return snapshot.execute(f"{select} {IN_HOUR}", parameters).fetchall()

    ties = rows("select partner, interchange_mwh from hourly_interchange")
    parts = {
        "Consumption": _by_fuel(rows("select fuel, consumed_mwh from hourly_consumed_mix")),
        "Production": _by_fuel(rows("select fuel, generation_mwh from hourly_generation")),
        "Import": {gazetteer.zone_key(partner): max(-mwh, 0) for partner, mwh in ties},
        "Export": {gazetteer.zone_key(partner): max(mwh, 0) for partner, mwh in ties},
    }
    reply = _hour(snapshot, outlook, hour, points.PROVISIONAL if outlook.is_provisional else None)
    for name, part in parts.items():
        reply[f"power{name}Breakdown"] = {key: round(mwh) for key, mwh in part.items()}
        reply[f"power{name}Total"] = round(sum(max(mwh, 0) for mwh in part.values()))
    return reply | {
        "fossilFreePercentage": _percent(outlook.carbon_free_share),
        "renewablePercentage": _percent(outlook.renewable_share),
    }


def _percent(share: float | None) -> int | None:
    return None if share is None else round(100 * share)


def _by_fuel(rows: list[tuple[str, float]]) -> dict[str, float]:
    names = {ours: theirs for theirs, others in FUELS.items() for ours in (theirs, *others)}
    sums = dict.fromkeys(FUELS, 0.0)
    # Unaccounted energy takes the mix, as their clients know no such fuel.
    known = {fuel: mwh or 0 for fuel, mwh in rows}
    unaccounted_mwh = known.pop("unaccounted", 0)
    output_mwh = sum(max(mwh, 0) for mwh in known.values())
    if not output_mwh:
        sums["unknown"] = max(unaccounted_mwh, 0)
    for fuel, mwh in known.items():
        scale = max(1 + unaccounted_mwh / output_mwh, 0) if mwh > 0 else 1
        sums[names.get(fuel, "unknown")] += mwh * scale
    return sums


@router.get("/v5/home-assistant", include_in_schema=False)
@router.get("/v3/home-assistant")
def home_assistant(asked: Asked, snapshot: Published) -> dict[str, Any]:
    outlook, point = asked.outlook(snapshot), latest(asked, snapshot)
    hour = datetime.fromisoformat(point["datetime"]).replace(tzinfo=None)
    clean = points.carbon_free_share(snapshot, outlook, hour)
    return {
        "status": "ok",
        "countryCode": point["zone"],
        **{key: point[key] for key in ("isSimulated", "isEstimated", "estimationMethod")},
        "data": {
            "datetime": point["datetime"],
            "carbonIntensity": point["carbonIntensity"],
            "fossilFuelPercentage": None if clean is None else round(100 * (1 - clean), 2),
        },
        "units": {"carbonIntensity": "gCO2eq/kWh"},
    }
