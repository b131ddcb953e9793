"""The data behind the dashboard's pages. These routes are private, and may change."""

import json
import shlex
from contextlib import suppress
from dataclasses import asdict
from datetime import UTC, datetime, timedelta
from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Query, Request, Response

from gridledger import palette, paths, uncertainty
from gridledger.access.lag import is_behind
from gridledger.errors import UserError
from gridledger.outlook import stamp, stamped, windows
from gridledger.places import SeveralPlaces
from gridledger.web import uploads
from gridledger.web.datasets import HOURLY
from gridledger.web.geography import geography
from gridledger.web.parameters import Published, Span, refusing
from gridledger.web.snapshot import QUERIES, Snapshot
from loaders import clock

router = APIRouter(prefix="/view", include_in_schema=False)

# A query's name begins with the page that asks for it.
PAGE_QUERIES = {
    path.stem for page in ("map", "region", "quality") for path in QUERIES.glob(f"{page}_*.sql")
}
HOURLY_MAP_QUERIES = {"map_regions", "map_flows"}
LONGEST_MAP_SPAN = timedelta(days=1)
MOST_HOURLY_STEPS = 2000
# A share of less than this an hour says nothing.
LEAST_SHARED_MWH = 50
MOST_SUGGESTIONS = 10
SHOWN_WINDOW = timedelta(hours=3)


class View(Span):
    region: str = ""
    factor_set: str = ""
    pollutant: str = ""
    step: Literal["hour", "day"] = "hour"
    # A field, followed by a colon and the fuel or partner where it has one.
    series: str = ""
    time_zone: str = "UTC"


def _version(snapshot: Snapshot | None) -> str | None:
    return snapshot.manifest["version"] if snapshot else None


def warm_up(snapshot: Snapshot) -> None:
    """Work out what the first page will ask for, before anyone waits for it."""
    for name in ("stretches", "measures", "fuels", "map_peaks"):
        snapshot.answer(name)
    map_geography(snapshot)
    day = datetime.fromisoformat(snapshot.manifest["last_hour_utc"]).replace(hour=0)
    for measure in snapshot.rows("measures")[:1]:
        for name in HOURLY_MAP_QUERIES:
            snapshot.answer(name, start=day, end=day + LONGEST_MAP_SPAN, **measure)


@router.get("/version")
def version(request: Request) -> dict[str, Any]:
    snapshot = request.app.state.snapshots.newest()
    return {
        "version": _version(snapshot),
        "now": clock.utc_now().replace(tzinfo=UTC).timestamp() * 1000,
        "is_behind": bool(snapshot and is_behind(snapshot.db)),
        "build_due": snapshot and snapshot.build_due,
    }


@router.get("/overview")
def overview(request: Request) -> dict[str, Any]:
    """What every page needs. Its version is null while there is nothing to show."""
    snapshots = request.app.state.snapshots
    snapshot = snapshots.newest()
    if snapshot is None:
        db = snapshots.warehouses[0]
        option = "" if db == paths.DEFAULT_DB else f"--db {shlex.quote(str(db))} "
        return {"version": None, "db_option": option}
    names = {row["fuel"]: row["name"] for row in snapshot.rows("fuels")}
    return {
        "version": _version(snapshot),
        "is_simulated": snapshot.manifest["is_simulated"],
        "regions": list(snapshot.regions.values()),
        "stretches": snapshot.rows("stretches"),
        "forecast_span": snapshot.rows("forecast_span") if snapshot.has_forecast else [],
        "factor_sets": snapshot.factor_sets,
        "most_upload_megabytes": uploads.MOST_MEGABYTES,
        "measures": snapshot.rows("measures"),
        "most_region_hours": {name: table.most_region_hours for name, table in HOURLY.items()}
        | {"emissions": HOURLY["carbon"].most_region_hours},
        "fuels": [
            {"fuel": fuel, "name": names[fuel] or fuel, "colour": palette.fuel_colour(fuel)}
            for fuel in palette.in_fuel_order(names)
        ],
        "uncertainty": {
            "band_caveat": uncertainty.BAND_CAVEAT,
            "material_share": uncertainty.MATERIAL_UNTRACED_SHARE,
            "untraced_meaning": uncertainty.UNTRACED_MEANING,
        },
        "palette": {
            "series": palette.SERIES,
            "stages": palette.STAGES,
            "intensity_scale": palette.INTENSITY_SCALE,
            "unlisted_fuel": palette.UNLISTED_FUEL_COLOUR,
        },
    }


@router.get("/geography")
def map_geography(snapshot: Published) -> Response:
    text = snapshot.remembered(
        "geography", lambda: json.dumps(geography([*snapshot.regions.values()]))
    )
    return Response(text, media_type="application/json")


@router.get("/places")
def places(text: str, snapshot: Published) -> list[dict[str, str]]:
    found = snapshot.places.search(text)[:MOST_SUGGESTIONS]
    return [{"place": one.label, "kind": one.kind, "region": one.region} for one in found]


@router.get("/place")
def place(text: str, snapshot: Published) -> dict[str, Any]:
    """The region that a page's address names, with the answer that opens the page."""
    try:
        found = snapshot.places.find(text)
    except SeveralPlaces as error:
        choices = [{"place": name, "region": label.split()[0]} for name, label in error.choices]
        near = [one for one in choices if one["region"] in snapshot.regions]
        return {"problem": f"“{text[:100]}” is in several regions.", "near": near, "is_known": True}
    except UserError as error:
        return {"problem": str(error).splitlines()[0], "near": places(text, snapshot)}
    reply = asdict(found)
    with suppress(UserError):
        outlook = snapshot.outlook(found)
        reply["now"] = outlook.as_dict() | {
            "now_utc": stamp(clock.utc_now()),
            "is_ahead": outlook.is_ahead,
            "whole_forecast": [stamped(hour) for hour in outlook.forecast],
        }
        reply["now"]["window"] = stamped(windows.cleanest(outlook, SHOWN_WINDOW))
    return reply


@router.get("/{name}")
def rows(name: str, asked: Annotated[View, Query()], snapshot: Published) -> Response:
    if name not in PAGE_QUERIES:
        raise HTTPException(404, "There is no such view.")
    bounds = asked.bounds
    if name in HOURLY_MAP_QUERIES and bounds["end"] - bounds["start"] > LONGEST_MAP_SPAN:
        raise HTTPException(413, "start and end: the map is served a day at a time.")
    field, _, part = asked.series.partition(":")
    parameters = (
        dict(asked) | bounds | {"field": field, "part": part, "least_mwh": LEAST_SHARED_MWH}
    )
    if name.startswith("region_"):
        if asked.step == "hour" and snapshot.hours_between(**bounds) > MOST_HOURLY_STEPS:
            raise HTTPException(413, "step: so long a period is served by the day.")
        with refusing(404):
            snapshot.places.find(asked.region)
        if asked.time_zone not in snapshot.time_zones:
            raise HTTPException(422, "time_zone: it is unknown.")
    return Response(snapshot.answer(name, **parameters), media_type="application/json")
