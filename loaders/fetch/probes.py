"""One small request to each source, read by the parser that a refresh uses."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from duckdb import DuckDBPyConnection

from loaders import clock, load_files
from loaders.eia import api_client, downloads
from loaders.eia.api_rows import land_rows
from loaders.entsoe import fetching as entsoe
from loaders.entsoe import land_documents
from loaders.errors import LoadError
from loaders.feeds import fetching as operator_feeds
from loaders.feeds.operators import Feed
from loaders.fetch.http import CHUNK_BYTES, Client
from loaders.fetch.spans import Span
from loaders.landing import Landed

PATIENCE_SECONDS = 10.0
# Old enough for every source to have it.
AGE = timedelta(days=4)


@dataclass(frozen=True)
class Source:
    """`variable` holds its key, if it needs one."""

    name: str
    client: Callable[[], Client]
    ask: Callable[[Any, DuckDBPyConnection, datetime], Landed]
    url_variable: str
    variable: str = ""
    without_key: str = ""
    is_optional: bool = False

    @property
    def is_ready(self) -> bool:
        return not self.variable or bool(os.environ.get(self.variable, "").strip())

    @property
    def advice(self) -> str:
        address = f" and {self.url_variable}" if os.environ.get(self.url_variable) else ""
        return f"If it lasts, check the network{address}, or put this line in a bug report."


def sources(has_eia: bool, zones: list[str], feeds: list[Feed]) -> list[Source]:
    eia = [
        Source(
            "EIA API",
            api_client.EiaApi,
            _eia_rows,
            api_client.URL_VARIABLE,
            api_client.KEY_VARIABLE,
            "It is not set, so refresh uses the six-month files.",
            is_optional=True,
        ),
        Source("EIA files", downloads.EiaFiles, _eia_file, downloads.URL_VARIABLE),
    ]
    european = [
        Source(
            "ENTSO-E",
            entsoe.EntsoeApi,
            partial(_entsoe_load, zone),
            entsoe.URL_VARIABLE,
            entsoe.TOKEN_VARIABLE,
            entsoe.WITHOUT_TOKEN,
        )
        # GB has no load of its own.
        for zone in sorted(zones, key=lambda zone: zone == "GB")[:1]
    ]
    operators = [
        Source(
            f"{feed.region} feed",
            partial(operator_feeds.FeedClient, feed),
            _feed_readings,
            feed.url_variable,
            feed.key_variable,
            operator_feeds.without_key(feed),
        )
        for feed in feeds
    ]
    return (eia if has_eia else []) + european + operators


def _feed_readings(
    client: operator_feeds.FeedClient, connection: DuckDBPyConnection, _: datetime
) -> Landed:
    """Every request that a refresh makes, since the newest reply may cover no whole hour."""
    harvest = operator_feeds.Harvest(client.feed)
    harvest.gather_from(client, clock.utc_now())
    if harvest.problem:
        raise LoadError(harvest.problem)
    return operator_feeds.land(connection, harvest)


def _eia_rows(api: api_client.EiaApi, connection: DuckDBPyConnection, now: datetime) -> Landed:
    span = Span(now - AGE, now - AGE + timedelta(hours=2))
    return land_rows(connection, api.window(api_client.REGION_DATA, span, {}), "The reply")


def _eia_file(files: Client, connection: DuckDBPyConnection, now: datetime) -> Landed:
    name = next(downloads.half_years(Span(now - AGE, now))).file_name("BALANCE")
    start = files.get(
        f"/{name}",
        lambda response: next(downloads.file_pieces(response, name)),
        headers=lambda: {"Range": f"bytes=0-{CHUNK_BYTES - 1}", "Accept-Encoding": "identity"},
    )
    with TemporaryDirectory(prefix="gridledger-") as folder:
        path = Path(folder) / name
        path.write_bytes(start[: start.rfind(b"\n") + 1])
        return load_files(connection, [path])[0]


def _entsoe_load(
    zone: str, api: entsoe.EntsoeApi, connection: DuckDBPyConnection, now: datetime
) -> Landed:
    span = Span(now - AGE, now - AGE + timedelta(days=1))
    document = api.document(entsoe.queries_of(zone)[0], span)
    return land_documents(connection, [document] if document else [], "The reply")
