"""Reading one window of one route of EIA's API, completely."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import requests

from loaders.eia.api_rows import label_of
from loaders.eia.codes import TOTALS, TYPES
from loaders.fetch import http
from loaders.fetch.http import Client, FetchError, Rate, Refused, Transient
from loaders.fetch.spans import HOUR, Span

KEY_VARIABLE = "EIA_API_KEY"
URL_VARIABLE = "GRIDLEDGER_EIA_API_URL"
DEFAULT_URL = "https://api.eia.gov/v2"
FIRST_HOUR = datetime(2018, 12, 31, 23)
# EIA asks for under 5 requests a second and 9,000 an hour.
RATE = Rate(gap_seconds=0.22, per_hour=8_500)
PAGE_ROWS = 5_000
READINGS = 3

Row = dict[str, Any]
Rows = dict[tuple[object, ...], Row]


@dataclass(frozen=True)
class Route:
    """`facets` are the columns that tell one series from another."""

    name: str
    facets: tuple[str, str]
    fields: tuple[str, ...]

    @property
    def key(self) -> tuple[str, ...]:
        return ("period", *self.facets)


REGION_DATA = Route("region-data", ("respondent", "type"), tuple(TOTALS.values()))
FUEL_DATA = Route("fuel-type-data", ("respondent", "fueltype"), ("fuel_generation",))
INTERCHANGE_DATA = Route("interchange-data", ("fromba", "toba"), ("interchange",))
ROUTES = (REGION_DATA, FUEL_DATA, INTERCHANGE_DATA)


@dataclass(frozen=True)
class Reading:
    """One pass through the pages. `received` counts duplicates too."""

    rows: Rows
    received: int
    total: int


def api_key() -> str:
    return os.environ.get(KEY_VARIABLE, "").strip()


class EiaApi(Client):
    def __init__(self) -> None:
        super().__init__("EIA's API", os.environ.get(URL_VARIABLE) or DEFAULT_URL, RATE, api_key())

    def window(self, route: Route, span: Span, facets: Mapping[str, list[str]]) -> list[Row]:
        """Every row of the span, once. `facets` may narrow it to some codes."""
        if route is REGION_DATA:
            facets = {"type": list(TYPES), **facets}
        earlier = None
        for number in range(READINGS):
            # A duplicate is either in EIA's data and counted in `total`, or has pushed a row out
            # between pages. The opposite order cuts the pages elsewhere, which tells them apart.
            reading = self._read(route, span, facets, "desc" if number % 2 else "asc")
            if reading and reading.received >= reading.total:
                is_confirmed = earlier is not None and earlier.rows.keys() == reading.rows.keys()
                if len(reading.rows) >= reading.total or is_confirmed:
                    return list(reading.rows.values())
                earlier = reading
        count = (
            f"{len(reading.rows):,} of {reading.total:,} rows" if reading else "it kept changing"
        )
        raise FetchError(
            f"{self.service} sent {route.name} for {span} incomplete ({count}). "
            "It was not stored, and the next run asks for it again.",
            is_retryable=True,
        )

    def _read(
        self, route: Route, span: Span, facets: Mapping[str, list[str]], direction: str
    ) -> Reading | None:
        """None if the data changed between pages, which shifts them."""
        parameters: dict[str, str | int | list[str]] = {
            "api_key": self._secret,
            "frequency": "hourly",
            "data[0]": "value",
            # A period names the end of its hour, and both bounds are inclusive.
            "start": f"{span.start + HOUR:%Y-%m-%dT%H}",
            "end": f"{span.end:%Y-%m-%dT%H}",
            "length": PAGE_ROWS,
            **{f"facets[{facet}][]": codes for facet, codes in facets.items()},
        }
        for place, column in enumerate(route.key):
            parameters |= {f"sort[{place}][column]": column, f"sort[{place}][direction]": direction}
        rows: Rows = {}
        received, totals = 0, set()
        while True:
            page, total = self.get(
                f"/electricity/rto/{route.name}/data/",
                self._page,
                parameters | {"offset": received},
            )
            totals.add(total)
            if len(totals) > 1:
                return None
            distinct = len(rows)
            _collect(rows, page, route)
            # Rows past a full page are repeats, and do not move the offset.
            received += min(len(page), PAGE_ROWS)
            if received >= total or len(rows) == distinct:
                return Reading(rows, received, total)

    def _page(self, response: requests.Response) -> tuple[list[Row], int]:
        try:
            reply = json.loads(http.body(response))
        except (ValueError, RecursionError):
            reply = None
        # An error has been seen to come with HTTP 200.
        if response.status_code != 200 or (isinstance(reply, dict) and "error" in reply):
            raise self._error(response.status_code, reply if isinstance(reply, dict) else {})
        try:
            page, total = reply["response"]["data"], int(reply["response"]["total"])
            if all(isinstance(row, dict) for row in page):
                return page, total
        except (KeyError, TypeError, ValueError):
            pass
        raise Transient("sent a reply that is cut off, or is not its JSON")

    def _error(self, status: int, reply: Row) -> Exception:
        error = reply.get("error")
        code = str(error.get("code") if isinstance(error, dict) else reply.get("code"))
        if status in (401, 403) or code.startswith("API_KEY"):
            reason = self.excerpt(code) if code.startswith("API_KEY") else f"HTTP {status}"
            return Refused(
                f"EIA refused the key in {KEY_VARIABLE} ({reason}). "
                "Correct it, or unset it to use the six-month files."
            )
        if status == 200:
            status = 429 if code == "OVER_RATE_LIMIT" else int(code) if code.isdecimal() else 500
            http.check_status(status)
        said = error.get("message", code) if isinstance(error, dict) else error or "no reason given"
        return FetchError(f"{self.service} answered HTTP {status}: {self.excerpt(said)}.")


def _collect(rows: Rows, page: list[Row], route: Route) -> None:
    """Keep each key and label once, with a value if any of its rows has one."""
    for row in page:
        key = (*(str(row.get(column)) for column in route.key), label_of(row))
        if key not in rows or row.get("value") is not None:
            rows[key] = row
