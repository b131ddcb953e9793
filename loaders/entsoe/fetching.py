"""Fetching load, generation and flows from the ENTSO-E Transparency API."""

import os
import re
from datetime import datetime, timedelta

import requests
from defusedxml import ElementTree

from loaders.entsoe import ZONES, land_documents
from loaders.entsoe.borders import neighbours
from loaders.entsoe.codes import says_no_data
from loaders.errors import LoadError
from loaders.fetch import http
from loaders.fetch.http import Client, FetchError, Rate, Refused, Transient
from loaders.fetch.job import Job, progress_bar
from loaders.fetch.planning import Planner
from loaders.fetch.spans import Span

TOKEN_VARIABLE = "ENTSOE_API_TOKEN"
URL_VARIABLE = "GRIDLEDGER_ENTSOE_API_URL"
DEFAULT_URL = "https://web-api.tp.entsoe.eu/api"
# The limit is said to be 400 requests a minute.
RATE = Rate(gap_seconds=0.17, per_hour=20_000)
# A request may span one calendar month, and the shortest has 28 days.
WINDOW = timedelta(days=28)
FIELDS = ("demand", "fuel_generation", "interchange")
WITHOUT_TOKEN = (
    f"The setting entsoe_zones names zones, but {TOKEN_VARIABLE} is not set. "
    "Ask for a token at https://transparency.entsoe.eu."
)

Query = dict[str, str]


def parse_zones(text: str) -> list[str]:
    """The zones of the setting `entsoe_zones`, separated by spaces or commas."""
    zones = list(dict.fromkeys(re.findall(r"[^\s,;]+", text.upper())))
    if unknown := [zone for zone in zones if zone not in ZONES]:
        raise LoadError(
            f"entsoe_zones: there is no zone {unknown[0]!r}. "
            f"Choose from: {' '.join(sorted(ZONES))}."
        )
    return zones


def refresh(job: Job, zones: list[str], until: datetime, reread_days: int) -> None:
    # All are planned first, since a border that lands for one zone is also its neighbour's.
    planners = {zone: Planner(job.connection, {zone}, until, reread_days) for zone in zones}
    _fetch(job, {zone: planner.plan(FIELDS).whole for zone, planner in planners.items()})


def backfill(job: Job, zones: list[str], span: Span) -> None:
    _fetch(job, dict.fromkeys(zones, span))


def _fetch(job: Job, spans: dict[str, Span]) -> None:
    if not spans:
        return
    with job.service(), EntsoeApi() as api:
        for zone, span in spans.items():
            with job.feed():
                for window in span.cut(WINDOW):
                    _land_window(job, api, zone, window)


def _land_window(job: Job, api: "EntsoeApi", zone: str, window: Span) -> None:
    source = f"ENTSO-E API {zone}, {window}"
    queries = queries_of(zone)
    documents = []
    with progress_bar(source) as progress:
        for done, query in enumerate(queries):
            progress(done, len(queries))
            documents.append(api.document(query, window))
    job.add(land_documents(job.connection, [found for found in documents if found], source))


def queries_of(zone: str) -> list[Query]:
    area = ZONES[zone]
    others = [ZONES[other] for other in neighbours(zone) if other in ZONES]
    return [
        {"documentType": "A65", "processType": "A16", "outBiddingZone_Domain": area},
        {"documentType": "A75", "processType": "A16", "in_Domain": area},
        *({"documentType": "A11", "out_Domain": area, "in_Domain": other} for other in others),
        *({"documentType": "A11", "out_Domain": other, "in_Domain": area} for other in others),
    ]


class EntsoeApi(Client):
    def __init__(self) -> None:
        token = os.environ.get(TOKEN_VARIABLE, "").strip()
        if not token:
            raise Refused(WITHOUT_TOKEN)
        super().__init__("ENTSO-E's API", os.environ.get(URL_VARIABLE) or DEFAULT_URL, RATE, token)

    def document(self, query: Query, span: Span) -> bytes | None:
        """None if ENTSO-E has no data for it."""
        period = {"periodStart": f"{span.start:%Y%m%d%H%M}", "periodEnd": f"{span.end:%Y%m%d%H%M}"}
        return self.get("", self._checked, {"securityToken": self._secret, **query, **period})

    def _checked(self, response: requests.Response) -> bytes | None:
        status = response.status_code
        if status in (401, 403):
            raise Refused(f"ENTSO-E refused the token in {TOKEN_VARIABLE} (HTTP {status}).")
        document = http.body(response)
        try:
            root = ElementTree.fromstring(document)
        except (ElementTree.ParseError, ValueError):
            root = None
        if root is not None and root.tag.endswith("Acknowledgement_MarketDocument"):
            reason = root.findtext("{*}Reason/{*}text", "").strip()
            if says_no_data(reason):
                return None
            raise FetchError(f"{self.service} declined a request: {self.excerpt(reason)}.")
        if status != 200:
            raise FetchError(f"{self.service} answered HTTP {status}.")
        if root is None or not root.tag.endswith("_MarketDocument"):
            raise Transient("sent a reply that is cut off, or is not its XML")
        return document
