"""The read-only API. Parameters are only ever bound to SQL, never written into it."""

import io
import re
from collections.abc import Mapping
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Query, Response
from pydantic import BaseModel, Field

from gridledger.outlook import HOUR, stamp, stamped, windows
from gridledger.spreadsheet import write_csv
from gridledger.web.datasets import HOURLY, REGIONS, Dataset
from gridledger.web.fields import FIELDS
from gridledger.web.parameters import (
    Format,
    OneRegion,
    Published,
    Selection,
    Somewhere,
    as_typed,
    refuse_repeats,
    refusing,
)
from gridledger.web.snapshot import Snapshot, json_array

router = APIRouter(prefix="/api", dependencies=[Depends(refuse_repeats)])


class Refusal(BaseModel):
    detail: str


def _responses(dataset: Dataset, *, is_list: bool = True) -> dict[int | str, dict[str, Any]]:
    """What the OpenAPI page says of a route's replies."""
    properties = {
        name: {"type": [FIELDS[name][0], "null"], "description": FIELDS[name][1]}
        for name in (*dataset.columns, "is_simulated")
    }
    row = {"type": "object", "properties": properties}
    schema = {"type": "array", "items": row} if is_list else row
    return {
        200: {"content": {"application/json": {"schema": schema}, "text/csv": {}}},
        "4XX": {"model": Refusal, "description": "The request is refused; `detail` says why."},
        503: {"model": Refusal, "description": "Nothing is published yet."},
    }


def _select(snapshot: Snapshot, dataset: Dataset, where: str = "true") -> str:
    columns = ", ".join(
        f"strftime({name}, '%Y-%m-%dT%H:%M:%SZ') as {name}" if name.endswith("_utc") else name
        for name in dataset.columns
    )
    source = dataset.source.format(where=where)
    return f"""
        select {columns}, {bool(snapshot.manifest["is_simulated"])} as is_simulated
        from (select * from {source} where {where} order by {", ".join(dataset.key)})
    """


def _json(snapshot: Snapshot, select: str, parameters: Mapping[str, object]) -> str:
    return json_array(snapshot.execute(f"select to_json(t) from ({select}) as t", parameters))


def _reply(
    snapshot: Snapshot, select: str, parameters: Mapping[str, object], format: str, *names: str
) -> Response:
    """The rows as JSON, or as a CSV file that is called after `names`."""
    if format == "json":
        return Response(_json(snapshot, select, parameters), media_type="application/json")
    result = snapshot.execute(select, parameters)
    text = io.StringIO()
    write_csv(text, [column[0] for column in result.description], result.fetchall())
    label = ["simulated"] if snapshot.manifest["is_simulated"] else []
    stem = re.sub(r"[^A-Za-z0-9-]+", "_", "_".join([*label, *names]))[:80]
    headers = {"Content-Disposition": f'attachment; filename="{stem}.csv"'}
    return Response(text.getvalue(), media_type="text/csv", headers=headers)


@router.get("/regions", summary=REGIONS.summary, responses=_responses(REGIONS))
def regions(asked: Annotated[Format, Query()], snapshot: Published) -> Response:
    return _reply(snapshot, _select(snapshot, REGIONS), {}, asked.format, "regions")


@router.get(
    "/carbon/latest",
    summary="A region's newest hour of carbon emissions",
    responses=_responses(HOURLY["carbon"], is_list=False),
)
def latest_carbon(asked: Annotated[OneRegion, Query()], snapshot: Published) -> Response:
    region = asked.place(snapshot).region
    newest = "select max(hour_start_utc) from hourly_carbon where region = $region"
    [(hour,)] = snapshot.execute(newest, {"region": region}).fetchall()
    if hour is None:
        raise HTTPException(404, f"region: {region!r} has no fuel data, so no emissions.")
    select = _select(snapshot, HOURLY["carbon"], "region = $region and hour_start_utc = $hour")
    parameters = {"region": region, "hour": hour}
    if asked.format == "json":
        return Response(_json(snapshot, select, parameters)[1:-1], media_type="application/json")
    return _reply(snapshot, select, parameters, asked.format, "carbon", region)


class Load(Somewhere):
    length: str = Field(alias="for", description="How long the load runs: 3h, 90m or 1h30m.")
    before: str | None = Field(
        None, description="When it must be done: a local time of day, or an ISO time."
    )


@router.get("/cleanest", summary="The cleanest window ahead for a steady load")
def cleanest(asked: Annotated[Load, Query()], snapshot: Published) -> dict[str, Any]:
    """What is `saved` is the emissions attributed to the load. The grid's own may not fall."""
    outlook = asked.outlook(snapshot)
    with refusing(422 if outlook.forecast else 404):
        length = windows.duration(asked.length)
        window = windows.cleanest(outlook, length, asked.before and as_typed(asked.before))
    facts = {
        "is_stale": outlook.is_stale,
        "is_simulated": outlook.provenance.is_simulated,
        "factor_set": outlook.provenance.factor_set,
        "pollutant": outlook.provenance.pollutant,
    }
    return {"region": outlook.region, **stamped(window), **facts}


@router.get("/evcc", summary="The forecast as evcc's list of rates, in g/kWh")
def evcc(asked: Annotated[Somewhere, Query()], snapshot: Published) -> list[dict[str, Any]]:
    return [
        {
            "start": stamp(hour.hour_start_utc),
            "end": stamp(hour.hour_start_utc + HOUR),
            "value": round(hour.consumed_kg_per_mwh, 1),
        }
        for hour in asked.outlook(snapshot).ahead
    ]


def _refuse_oversized(most: int | None, regions: int, hours: int) -> None:
    if most and regions * hours > most:
        raise HTTPException(
            413,
            f"Too much at once: {regions:,} region(s) for {hours:,} hours, where the limit is "
            f"{most:,} region-hours. Narrow region, start or end, or use `gridledger export`.",
        )


class OfMeasure(Selection):
    factor_set: str | None = Field(None, description="Only this factor set.")
    pollutant: str | None = Field(None, description="Only this pollutant.")


def _measure_filters(asked: Selection, snapshot: Snapshot) -> dict[str, str]:
    given = asked.model_dump(include={"factor_set", "pollutant"}, exclude_none=True)
    pairs = [
        {"factor_set": name, "pollutant": row["pollutant"]}
        for row in snapshot.rows("measures")
        for name in row["factor_sets"]
    ]
    if given and not any(given.items() <= pair.items() for pair in pairs):
        known = ", ".join(sorted(" ".join(pair.values()) for pair in pairs))
        raise HTTPException(404, f"factor_set and pollutant: the warehouse has {known}.")
    return given


def _add_hourly_route(name: str, dataset: Dataset) -> None:
    most = dataset.most_region_hours
    limit = f" A request may cover {most:,} region-hours." if most else ""
    selection: Any = OfMeasure if name == "emissions" else Selection

    @router.get(
        f"/{name}",
        name=name,
        summary=dataset.summary,
        description=f"One row per {', '.join(f'`{key}`' for key in dataset.key)}.{limit}",
        responses=_responses(dataset),
    )
    def rows(asked: Annotated[selection, Query()], snapshot: Published) -> Response:
        codes = list(
            {code: 0 for one in asked.places(snapshot, asked.region) for code in one.regions}
        )
        if name == "forecast" and not snapshot.has_forecast:
            raise HTTPException(503, "No forecast is published yet. Run `gridledger build`.")
        hours = snapshot.hours_between(**asked.bounds)
        filters = _measure_filters(asked, snapshot)
        allowed = HOURLY["carbon"].most_region_hours if len(filters) == 2 else most
        _refuse_oversized(allowed, len(codes or snapshot.regions), hours)
        chosen = {f"region_{index}": code for index, code in enumerate(codes)}
        where = "hour_start_utc >= $start and hour_start_utc < $end"
        if chosen:
            where += f" and region in ({', '.join(f'${key}' for key in chosen)})"
        select = _select(snapshot, dataset, where + "".join(f" and {n} = ${n}" for n in filters))
        bound = {**asked.bounds, **chosen, **filters}
        return _reply(snapshot, select, bound, asked.format, name, *codes, *filters.values())


for _name, _dataset in HOURLY.items():
    _add_hourly_route(_name, _dataset)
