"""The three routes of EIA's API, with the habits of the real one."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime

from harness.standin.messages import Reply, Request, Source, json_reply
from loaders.eia.codes import FUELS

FUEL_CODES = {word: code for code, word in reversed(FUELS.items())}
TYPE_CODES = {"demand": "D", "generation": "NG", "total_interchange": "TI"}
WARNING = {"warning": "incomplete return", "description": "The API can only return 5000 rows."}


def _coded(column: str, codes: Mapping[str, str]) -> str:
    cases = " ".join(f"when '{word}' then '{code}'" for word, code in codes.items())
    return f"case {column} {cases} else upper({column}) end"


# For each route: its facets, the second facet's code, and its rows.
ROUTES = {
    "region-data": (
        ("respondent", "type"),
        _coded("field", TYPE_CODES | {"forecast": "DF"}),
        f"field in {[*TYPE_CODES, 'forecast']}",
    ),
    "fuel-type-data": (
        ("respondent", "fueltype"),
        _coded("fuel", FUEL_CODES),
        "field = 'fuel_generation'",
    ),
    "interchange-data": (("fromba", "toba"), "partner", "field = 'interchange'"),
}


def answer(standin: Source, request: Request, key: str) -> Reply:
    given = request.one("api_key") or request.headers.get("X-Api-Key")
    if given != key:
        code = "API_KEY_INVALID" if given else "API_KEY_MISSING"
        return json_reply(403, {"error": {"code": code, "message": f"Bad api_key {given}"}})
    route = re.fullmatch(r"/v2/electricity/rto/([\w-]+)/data/?", request.path)
    if not route or route[1] not in ROUTES:
        return json_reply(404, {"error": "Not found.", "code": 404})
    try:
        rows, total = _page(standin, request, *ROUTES[route[1]])
    except ValueError as error:
        return json_reply(400, {"error": str(error), "code": 400})
    return json_reply(
        200,
        {
            **({"warnings": [WARNING]} if len(rows) < total else {}),
            "response": {"total": str(total), "frequency": "hourly", "data": rows},
            "request": {"command": request.path, "params": {"api_key": given}},
            "apiVersion": "2.1.13",
        },
    )


def _page(
    standin: Source, request: Request, facets: tuple[str, str], code: str, belongs: str
) -> tuple[list[dict[str, str]], int]:
    first, second = facets
    start = datetime.strptime(request.one("start", "2019-01-01T00"), "%Y-%m-%dT%H")
    end = datetime.strptime(request.one("end", "2099-01-01T00"), "%Y-%m-%dT%H")
    conditions, codes = ["true"], []
    for name, wanted in request.query.items():
        if facet := re.fullmatch(r"facets\[(\w+)\]\[\d*\]", name):
            conditions.append(f"list_contains(?, {_known(facet[1], facets)})")
            codes.append(wanted)
    # Beside the regions' reports are their national total and their forecasts.
    matching = f"""
        with reported as (
            from {standin.published}
            where hour_start_utc between timestamp '{max(start, datetime(2019, 1, 1))}'
                - interval 1 hour and timestamp '{end}' - interval 1 hour
        ),
        everything as (
            from reported
            union all from reported where {standin.repeated}
            union all select * replace ('forecast' as field) from reported where field = 'demand'
            union all
            select hour_start_utc, 'US48', field, fuel, null, round(sum(value_mwh))
            from reported where partner is null group by all
        )
        from (
            select
                strftime(hour_start_utc + interval 1 hour, '%Y-%m-%dT%H') as period,
                region as {first},
                {code} as {second},
                regexp_replace(value_mwh::varchar, '\\.0$', '') as value
            from everything where {belongs}
        )
        where {" and ".join(conditions)}
    """
    order = [
        f"{_known(column, ('period', *facets, 'value'))} "
        + _known(request.one(f"sort[{place}][direction]", "asc"), ("asc", "desc"))
        for place in range(4)
        if (column := request.one(f"sort[{place}][column]"))
    ]
    length = min(int(request.one("length", "5000")), standin.page_rows)
    # Rows that the sort leaves tied come in another order each time.
    offset = int(request.one("offset", "0"))
    found = standin.sql(
        f"select *, count(*) over () from ({matching}) "
        f"order by {', '.join([*order, 'random()'])} limit {length} offset {offset}",
        codes,
    )
    total = found[0][-1] if found else len(standin.sql(matching, codes))
    has_values = "value" in (request.one("data[0]"), request.one("data[]"))
    return [
        {"period": period, first: one, f"{first}-name": f"{one} Inc.", second: other}
        | ({"value": value, "value-units": "megawatthours"} if has_values else {})
        for period, one, other, value, _ in found
    ], total


def _known(name: str, names: Sequence[str]) -> str:
    if name not in names:
        raise ValueError(f"Invalid '{name}' provided. The only valid ones are {names}.")
    return name
