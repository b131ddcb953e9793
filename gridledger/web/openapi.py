"""The OpenAPI document, with examples that work on the warehouse that is being served."""

from copy import deepcopy
from datetime import UTC, datetime, timedelta
from typing import Any

from gridledger.web.snapshot import Snapshot

Schema = dict[str, Any]


def _object(**fields: tuple[str, str] | Schema) -> Schema:
    """Each field is a JSON type and its meaning, or a schema."""
    properties = {
        name: one if isinstance(one, dict) else {"type": [one[0], "null"], "description": one[1]}
        for name, one in fields.items()
    }
    return {"type": "object", "properties": properties}


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


ZONE = ("string", "The zone's key.")
HOUR = {
    "datetime": ("string", "The start of the hour."),
    "carbonIntensity": ("integer", "Grams for each kWh consumed."),
}
POINT = _object(
    **HOUR,
    zone=ZONE,
    isEstimated=("boolean", "The hour is provisional, or forecast."),
    estimationMethod=("string", "PROVISIONAL or FORECAST."),
    emissionFactorType=("string", "lifecycle or direct."),
)
# The routes that are not rows of a table.
REPLIES = {
    "/api/cleanest": _object(
        start_utc=("string", "When the cleanest window starts."),
        end_utc=("string", "When it ends."),
        consumed_kg_per_mwh=("number", "Its mean intensity."),
        starting_now_kg_per_mwh=("number", "The same for a load that starts now."),
        saved_kg_per_mwh=("number", "How much less is attributed to the load."),
        saved_share=("number", "The same as a share."),
        is_stale=("boolean", "The newest data is over three hours old."),
    ),
    "/api/evcc": _list(
        _object(
            start=("string", "The start of the hour."),
            end=("string", "Its end."),
            value=("number", "Grams for each kWh."),
        )
    ),
    "/api/explain": _object(
        summary=("array", "The answer in sentences."),
        consumed_kg_per_mwh=("number", "The hour's intensity."),
        low_kg_per_mwh=("number", "The lower edge of its 80% band."),
        high_kg_per_mwh=("number", "The upper edge."),
        fuels=("array", "Each fuel's share, and its usual one."),
        suppliers=("array", "Its own plants and each neighbour that it imported from."),
        values=("array", "Each value that is not simply its report, with the evidence."),
        findings=("array", "The findings that are open."),
    ),
    "/v3/zones": {
        "type": "object",
        "additionalProperties": _object(zoneName=("string", "Its name."), access=("array", "All.")),
    },
    "/v3/carbon-intensity/latest": POINT,
    "/v3/carbon-intensity/history": _object(zone=ZONE, history=_list(POINT)),
    "/v3/carbon-intensity/past-range": _object(zone=ZONE, data=_list(POINT)),
    "/v3/carbon-intensity/forecast": _object(zone=ZONE, forecast=_list(_object(**HOUR))),
    "/v3/power-breakdown/latest": _object(
        zone=ZONE,
        datetime=HOUR["datetime"],
        powerConsumptionBreakdown=("object", "MW by fuel, with imports."),
        powerProductionBreakdown=("object", "MW by fuel, of its own plants."),
        powerImportBreakdown=("object", "MW by zone."),
        powerExportBreakdown=("object", "MW by zone."),
        fossilFreePercentage=("integer", "The carbon-free share of consumption."),
        renewablePercentage=("integer", "The renewable share."),
    ),
    "/v3/home-assistant": _object(
        countryCode=ZONE,
        data=_object(**HOUR, fossilFuelPercentage=("number", "All that is not carbon-free.")),
    ),
}


def described(document: Schema, snapshot: Snapshot | None) -> Schema:
    document, examples = deepcopy(document), _examples(snapshot) if snapshot else {}
    for path, routes in document["paths"].items():
        if path in REPLIES:
            routes["get"]["responses"]["200"]["content"] = {
                "application/json": {"schema": REPLIES[path]}
            }
        for parameter in routes["get"].get("parameters", ()):
            is_ahead = path == "/api/forecast" and parameter["name"] in ("start", "end")
            if (example := examples.get(parameter["name"])) and not is_ahead:
                is_list = parameter["schema"].get("type") == "array"
                parameter["example"] = [example] if is_list else example
    return document


def _examples(snapshot: Snapshot) -> dict[str, str]:
    """The largest region's last hours."""
    region = max(snapshot.regions.values(), key=lambda row: row["peak_demand_mwh"] or 0)
    last = datetime.fromtimestamp(region["last"] / 1000, UTC)
    hours = {"start": -2, "hour": 0, "end": 1}
    times = {name: f"{last + timedelta(hours=at):%Y-%m-%dT%H:%M}" for name, at in hours.items()}
    return times | {"region": region["region"], "zone": region["region"], "for": "3h"}
