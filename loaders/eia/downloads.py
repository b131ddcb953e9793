"""EIA's six-month files: which ones hold a span, and downloading them into a cache."""

import json
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import chain
from pathlib import Path

import requests

from loaders import atomic, clock, limits
from loaders.eia.codes import TOTALS
from loaders.fetch import http
from loaders.fetch.http import Client, FetchError, Rate, Transient, WebPage
from loaders.fetch.spans import Span

URL_VARIABLE = "GRIDLEDGER_EIA_FILES_URL"
DEFAULT_URL = "https://www.eia.gov/electricity/gridmonitor/sixMonthFiles"
RATE = Rate(gap_seconds=0.22, per_hour=1_000)
FIRST_HOUR = datetime(2015, 7, 1)
KINDS = {"BALANCE": (*TOTALS.values(), "fuel_generation"), "INTERCHANGE": ("interchange",)}
# Files are cut at each region's midnight, which is this long after midnight UTC.
EARLIEST_MIDNIGHT, LATEST_MIDNIGHT = timedelta(hours=4), timedelta(hours=9)
# A new half-year's file may take this long to appear. Ties come nearly three days late as a rule,
# and each margin allows for a holiday weekend.
APPEARS_WITHIN = {"BALANCE": timedelta(days=4), "INTERCHANGE": timedelta(days=7)}
# A copy made this long after its half-year ended has the late reports in it.
SETTLES_AFTER = timedelta(days=30)


class Absent(FetchError):
    """The server has no such file."""


@dataclass(frozen=True)
class HalfYear:
    start: datetime

    @property
    def end(self) -> datetime:
        return (self.start + timedelta(days=190)).replace(day=1)

    def file_name(self, kind: str) -> str:
        months = "Jan_Jun" if self.start.month == 1 else "Jul_Dec"
        return f"EIA930_{kind}_{self.start.year}_{months}.csv"

    def is_marginal_to(self, span: Span, kind: str) -> bool:
        """Whether the span only touches the seam before it, or ends as it has barely begun."""
        return span.start >= self.end or span.start < self.start > span.end - APPEARS_WITHIN[kind]


def half_years(span: Span) -> Iterator[HalfYear]:
    """Those whose files hold some region's part of the span, oldest first."""
    first = max(span.start, FIRST_HOUR + LATEST_MIDNIGHT) - LATEST_MIDNIGHT
    half = HalfYear(datetime(first.year, 1 if first.month < 7 else 7, 1))
    while span and half.start + EARLIEST_MIDNIGHT < span.end:
        yield half
        half = HalfYear(half.end)


class Download:
    """One file of the cache, with the part of a newer copy that has come so far."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._part = path.with_suffix(".part")

    def is_settled(self, half: HalfYear) -> bool:
        checked = _notes(self.path).get("checked_at_utc", "")
        return checked > (half.end + SETTLES_AFTER).isoformat()

    def discard(self) -> None:
        for file in (self.path, self._part):
            file.unlink(missing_ok=True)

    def headers(self) -> dict[str, str]:
        # A compressed reply is far smaller but cannot be resumed, so after a cut ask for plain.
        headers = {"Accept-Encoding": "identity" if self._part.exists() else "gzip"}
        part, whole = _notes(self._part), _notes(self.path)
        if version := part.get("ETag") or part.get("Last-Modified"):
            return headers | {"Range": f"bytes={self._part.stat().st_size}-", "If-Range": version}
        conditions = {"If-None-Match": "ETag", "If-Modified-Since": "Last-Modified"}
        return headers | {ask: whole[name] for ask, name in conditions.items() if name in whole}

    def receive(self, response: requests.Response, progress: Callable[[int, int], None]) -> None:
        status = response.status_code
        if status == 304 and self.path.exists():
            _note(self.path, _notes(self.path))
            return
        pieces = file_pieces(response, self.path.name)
        have = self._part.stat().st_size if status == 206 and self._part.exists() else 0
        fits = response.headers.get("Content-Range", "").startswith(f"bytes {have}-")
        is_packed = response.headers.get("Content-Encoding", "identity") != "identity"
        if status == 416 or (status == 206 and (is_packed or not fits)):
            self._part.unlink(missing_ok=True)
            raise Transient(f"could not resume {self.path.name}")
        names = ("ETag", "Last-Modified")
        version = {name: response.headers[name] for name in names if name in response.headers}
        length = response.headers.get("Content-Length", "")
        size = have + int(length) if length.isdecimal() and not is_packed else 0
        with self._part.open("ab" if have else "wb") as file:
            if not have:
                # A compressed reply cannot be resumed.
                _note(self._part, {} if is_packed else version)
            for chunk in pieces:
                file.write(chunk)
                progress(file.tell(), size)
            file.flush()
            os.fsync(file.fileno())
        if is_packed:
            _note(self._part, version)
        self._part.replace(self.path)
        _notes_file(self._part).replace(_notes_file(self.path))


def file_pieces(response: requests.Response, name: str) -> Iterator[bytes]:
    """The reply's bytes, once its start has shown that it is a six-month file."""
    status, pieces = response.status_code, http.chunks(response, limits.TABLE_BYTES)
    if status not in (200, 206, 404, 416):
        raise FetchError(f"EIA's file server answered HTTP {status} for {name}.")
    try:
        start = next(pieces, b"")
    except WebPage:
        # The server answers any name with a page.
        status = 404
    if status == 404:
        raise Absent(f"EIA's file server has no {name}.")
    if status == 200 and not (start.startswith(b"\x1f\x8b") or b"balancing" in start.lower()):
        raise Transient(f"sent something else for {name}")
    return chain([start], pieces)


class EiaFiles(Client):
    def __init__(self) -> None:
        super().__init__("EIA's file server", os.environ.get(URL_VARIABLE) or DEFAULT_URL, RATE)

    def update(self, download: Download, progress: Callable[[int, int], None]) -> None:
        """Bring a file of the cache up to date, carrying on from any part that is there."""
        download.path.parent.mkdir(parents=True, exist_ok=True)
        self.get(
            f"/{download.path.name}",
            lambda response: download.receive(response, progress),
            headers=download.headers,
        )


def _notes_file(file: Path) -> Path:
    return file.with_name(f"{file.name}.json")


def _notes(file: Path) -> dict[str, str]:
    """Which version of the server's file this is, and when that was last so."""
    try:
        return json.loads(_notes_file(file).read_bytes()) if file.exists() else {}
    except (FileNotFoundError, ValueError):
        return {}


def _note(file: Path, version: dict[str, str]) -> None:
    notes = version | {"checked_at_utc": clock.utc_now().isoformat()}
    atomic.write_text(_notes_file(file), json.dumps(notes))
