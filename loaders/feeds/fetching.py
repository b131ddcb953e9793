"""Fetching operators' feeds, all at once. One that fails gives a warning, and stops nothing."""

import os
import re
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from zoneinfo import ZoneInfo

import requests
from duckdb import DuckDBPyConnection

from loaders import clock, limits
from loaders.errors import LoadError
from loaders.feeds import hours, readings
from loaders.feeds.operators import FEEDS, Feed, Request
from loaders.feeds.readings import Reading
from loaders.fetch import http
from loaders.fetch.http import Client, FetchError, Rate, Refused
from loaders.fetch.job import Job
from loaders.landing import Landed, landing
from loaders.tables import text
from loaders.tables.reading import read_tables
from loaders.tables.sources import opened

RATE = Rate(gap_seconds=0, per_hour=600)
PATIENCE_SECONDS = 8.0
ALL_FEEDS_SECONDS = 15.0
MOST_BYTES = 32 * limits.MEBIBYTE
# A reading may be stamped this far past our clock.
CLOCK_SLACK = timedelta(minutes=15)


def parse_feeds(setting: str) -> list[Feed]:
    names = list(dict.fromkeys(re.findall(r"[^\s,;]+", setting.upper())))
    if unknown := [name for name in names if name not in {*FEEDS, "ALL"}]:
        raise LoadError(
            f"operator_feeds: there is no feed {unknown[0]!r}. Choose all, or: {' '.join(FEEDS)}."
        )
    return list(FEEDS.values()) if "ALL" in names else [FEEDS[name] for name in names]


def without_key(feed: Feed) -> str:
    return f"{feed.key_variable} is not set, and {feed.region}'s feed needs it."


class FeedClient(Client):
    def __init__(self, feed: Feed) -> None:
        self.feed = feed
        key = os.environ.get(feed.key_variable, "").strip()
        if feed.key_variable and not key:
            raise Refused(without_key(feed))
        url = os.environ.get(feed.url_variable) or feed.address
        super().__init__(f"{feed.region}'s feed", url, RATE, key)

    def due(self, now: datetime) -> list[Request]:
        return [one for one in self.feed.requests if self._local(now).hour in one.hours]

    def read(self, request: Request, now: datetime, notes: list[str]) -> list[Reading]:
        day = self._local(now).date() - timedelta(days=request.days_back)
        parts = {"day": day, "now": now, "epoch": int(now.replace(tzinfo=UTC).timestamp())}
        content = self.get(
            request.path.format(**parts),
            self._body,
            headers=lambda: {self.feed.key_header: self._secret} if self._secret else {},
            form={name: value.format(**parts) for name, value in (request.form or {}).items()},
        )
        found = self._parsed(content, f"{self.feed.region}_{day}", notes)
        if max(one.time_utc for one in found) > now + CLOCK_SLACK and request.may_be_stale:
            # Just after midnight, a reply with no date may still be yesterday's.
            return []
        return [one for one in found if one.time_utc <= now + CLOCK_SLACK]

    def _local(self, now: datetime) -> datetime:
        return now.replace(tzinfo=UTC).astimezone(ZoneInfo(self.feed.zone))

    def _body(self, response: requests.Response) -> bytes:
        if response.status_code != 200:
            raise FetchError(f"{self.service} answered HTTP {response.status_code}.")
        return b"".join(http.chunks(response, MOST_BYTES))

    def _parsed(self, content: bytes, name: str, notes: list[str]) -> list[Reading]:
        feed, found = self.feed, []

        def is_header(cells: list[str], _: object) -> bool:
            return readings.feed_of_header(set(map(text.key, cells))) is feed

        with TemporaryDirectory(prefix="gridledger-") as folder:
            (Path(folder) / name).write_bytes(content)
            with opened(Path(folder) / name) as sources:
                for source in sources:
                    if text.opening(source).startswith(("{", "[")):
                        whole = "".join(text.chunks(source, MOST_BYTES, notes))
                        found += readings.from_json(feed, whole, name, notes)
                    else:
                        [table, *_] = read_tables(source, is_header, "in its known layout")
                        found += readings.from_table(feed, table)
        if not found:
            raise FetchError(f"{self.service} sent no readings. It may have changed its shape.")
        return found


@dataclass
class Harvest:
    feed: Feed
    found: list[Reading] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problem: str | None = None

    def gather(self, now: datetime) -> None:
        try:
            with FeedClient(self.feed).hurried(PATIENCE_SECONDS) as client:
                self.gather_from(client, now)
        except Refused as error:
            self.problem = str(error)

    def gather_from(self, client: FeedClient, now: datetime) -> None:
        for request in client.due(now):
            try:
                self.found += client.read(request, now, self.notes)
            except Refused:
                raise
            except LoadError as error:
                self.problem = self.problem or client.scrub(str(error))


def land(connection: DuckDBPyConnection, harvest: Harvest) -> Landed:
    name = f"{harvest.feed.region}'s feed"
    with landing(connection) as batch:
        hours.stage(batch, harvest.feed, list(harvest.found), name, harvest.notes)
    if not batch.results[0].held:
        raise LoadError(harvest.problem or f"{name} answered, but covers too little of any hour.")
    return batch.results[0]


def refresh(job: Job, feeds: list[Feed], now: datetime) -> None:
    asked = dict(job.connection.execute("select region, asked_at_utc from meta.feeds").fetchall())
    harvests = [
        Harvest(feed)
        for feed in feeds
        if not 0
        <= (clock.utc_now() - asked.get(feed.region, datetime.min)).total_seconds()
        < feed.least_gap_seconds
    ]
    # As daemons, so that a reply that trickles holds up neither the refresh nor its exit.
    threads = [Thread(target=one.gather, args=[now], daemon=True) for one in harvests]
    deadline = time.monotonic() + ALL_FEEDS_SECONDS
    for thread in threads:
        thread.start()
    for harvest, thread in zip(harvests, threads, strict=True):
        thread.join(max(deadline - time.monotonic(), 0))
        region = harvest.feed.region
        problem = f"{region}'s feed was too slow." if thread.is_alive() else harvest.problem
        try:
            if harvest.found:
                job.add(land(job.connection, harvest))
        except LoadError as error:
            problem = str(error)
        if problem:
            job.say(f"Warning: {problem} {region} may lack early reports until it is mended.")
        job.connection.execute(
            "insert or replace into meta.feeds values (?, ?, ?)", [region, clock.utc_now(), problem]
        )
    names = [feed.region for feed in feeds]
    job.connection.execute(
        "delete from meta.feeds where not list_contains(?::text[], region)", [names]
    )
