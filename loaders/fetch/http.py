"""Requests that keep to a service's rate, retry for a bounded time, and never show its key."""

import logging
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC
from email.utils import parsedate_to_datetime
from typing import Self, TypeVar
from urllib.parse import quote_plus, urlsplit

import requests
import tenacity

from loaders import clock, limits
from loaders.errors import LoadError
from loaders.tables.text import is_web_page

ATTEMPTS = 5
# Each wait is twice the one before, unless the service names its own.
FIRST_WAIT_SECONDS = 1.0
LONGEST_WAIT_SECONDS = 60.0
CONNECT_SECONDS = 10.0
SILENCE_SECONDS = 60.0
# A reply that trickles for longer than this would hold the warehouse against the next refresh.
REPLY_SECONDS = 30 * 60.0
CHUNK_BYTES = 2**16
# These loggers print the address of each request, with the key in it.
URL_LOGGERS = ("connectionpool", "connection", "poolmanager", "response", "util.retry")

Result = TypeVar("Result")


class FetchError(LoadError):
    """One thing could not be fetched. Others still may be."""


class Refused(FetchError):
    """Nothing can be fetched from this service for now."""


class WebPage(FetchError):
    """A page came with status 200 in place of data."""


class Transient(Exception):
    """Trying again may help. `of_service` is true if any other request would fail alike."""

    def __init__(self, cause: str, *, of_service: bool = False, wait_seconds: float = 0) -> None:
        super().__init__(cause)
        self.of_service = of_service
        self.wait_seconds = wait_seconds


@dataclass(frozen=True)
class Rate:
    gap_seconds: float
    per_hour: int


class Client:
    """A session with one service, to use in a `with` block.

    `clock_ahead_seconds` is how far this machine's clock was ahead of the last reply's.
    """

    def __init__(self, service: str, url: str, rate: Rate, secret: str = "") -> None:
        self.service = service
        self.clock_ahead_seconds: float | None = None
        self._patience_seconds: float | None = None
        self._url = url.rstrip("/")
        self._rate = rate
        self._secret = secret
        self._sent: deque[float] = deque(maxlen=rate.per_hour)
        self._session = requests.Session()
        self._session.headers["User-Agent"] = "gridledger"

    def __enter__(self) -> Self:
        for name in URL_LOGGERS:
            logging.getLogger(f"urllib3.{name}").addFilter(self._scrub_record)
        return self

    def __exit__(self, *_: object) -> None:
        self._session.close()
        for name in URL_LOGGERS:
            logging.getLogger(f"urllib3.{name}").removeFilter(self._scrub_record)

    def hurried(self, seconds: float) -> Self:
        """Try each request once, and wait no longer than this for a sign of life."""
        self._patience_seconds = seconds
        return self

    def get(
        self,
        path: str,
        read: Callable[[requests.Response], Result],
        parameters: Mapping[str, str | int | list[str]] | None = None,
        headers: Callable[[], Mapping[str, str]] = dict,
        form: Mapping[str, str] | None = None,
    ) -> Result:
        """What `read` makes of the reply. It may raise `Transient` to have the request repeated.

        A `form` is posted.
        """
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception(_is_worth_waiting_for),
            stop=tenacity.stop_after_attempt(1 if self._patience_seconds else ATTEMPTS),
            wait=_wait_seconds,
            reraise=True,
        )
        try:
            return retrying(self._attempt, path, read, parameters, headers, form)
        except Transient as error:
            kind = Refused if error.of_service else FetchError
            message = self.scrub(f"{self.service} {error}. Try again later.")
            failure = kind(message, is_retryable=True)
        except FetchError as error:
            failure = type(error)(self.scrub(str(error)), is_retryable=error.is_retryable)
        # Raised out here, so that it has no link to an exception that holds the address.
        raise failure

    def scrub(self, text: str) -> str:
        for spelling in {self._secret, quote_plus(self._secret)} - {""}:
            text = text.replace(spelling, "***")
        return text

    def excerpt(self, said: object) -> str:
        """A service's own words as a short line. Scrubbed first, as a cut could split the key."""
        return " ".join(self.scrub(str(said)).split())[:200].rstrip(".")

    def _attempt(
        self,
        path: str,
        read: Callable[[requests.Response], Result],
        parameters: Mapping[str, str | int | list[str]] | None,
        headers: Callable[[], Mapping[str, str]],
        form: Mapping[str, str] | None,
    ) -> Result:
        self._keep_to_rate()
        try:
            with self._session.request(
                "POST" if form else "GET",
                self._url + path,
                params=parameters,
                headers=headers(),
                data=form,
                stream=True,
                timeout=self._patience_seconds or (CONNECT_SECONDS, SILENCE_SECONDS),
            ) as response:
                if (behind := _seconds_until(response.headers.get("Date", ""))) is not None:
                    self.clock_ahead_seconds = -behind
                check_status(response.status_code, response.headers.get("Retry-After", ""))
                return read(response)
        except WebPage:
            raise Transient("sent a web page, not data") from None
        except ValueError as error:
            if not isinstance(error, requests.RequestException):
                raise
            raise Refused(f"The address set for {self.service} is not an HTTP URL.") from None
        except requests.exceptions.SSLError:
            raise Transient("could not be reached over TLS", of_service=True) from None
        except requests.Timeout:
            raise Transient("did not answer in time", of_service=True) from None
        except requests.ConnectionError:
            host = urlsplit(self._url).hostname
            raise Transient(f"could not be reached at {host}", of_service=True) from None
        except requests.RequestException:
            raise Transient("cut its reply off") from None

    def _keep_to_rate(self) -> None:
        if self._sent:
            allowed = self._sent[-1] + self._rate.gap_seconds
            if len(self._sent) == self._rate.per_hour:
                allowed = max(allowed, self._sent[0] + 3600)
            time.sleep(max(allowed - time.monotonic(), 0))
        self._sent.append(time.monotonic())

    def _scrub_record(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = self.scrub(record.getMessage()), None
        return True


def check_status(status: int, retry_after: str = "") -> None:
    """Raise `Transient` for a status that says to come back."""
    wait = float(retry_after) if retry_after.isdecimal() else _seconds_until(retry_after) or 0
    wait = max(wait, 0)
    if status == 429:
        asked = f", and asks for a wait of {wait:.0f} s" if wait else ""
        raise Transient(
            f"is limiting requests (HTTP 429){asked}", of_service=True, wait_seconds=wait
        )
    if status >= 500 or status == 408:
        raise Transient(f"kept failing (HTTP {status})", wait_seconds=wait)


def _seconds_until(date: str) -> float | None:
    try:
        then = parsedate_to_datetime(date)
    except ValueError:
        return None
    return (
        then.replace(tzinfo=then.tzinfo or UTC) - clock.utc_now().replace(tzinfo=UTC)
    ).total_seconds()


def chunks(response: requests.Response, most_bytes: int) -> Iterator[bytes]:
    deadline = time.monotonic() + REPLY_SECONDS
    for number, chunk in enumerate(response.iter_content(CHUNK_BYTES)):
        if not number and response.ok and is_web_page(chunk[:8192].decode(errors="replace")):
            raise WebPage
        most_bytes -= len(chunk)
        if most_bytes < 0:
            raise FetchError("A reply was far larger than any real one, and was dropped.")
        yield chunk
        if time.monotonic() > deadline:
            raise Transient("was too slow to finish its reply")


def body(response: requests.Response) -> bytes:
    return b"".join(chunks(response, limits.DOCUMENT_BYTES))


def _is_worth_waiting_for(error: BaseException) -> bool:
    return isinstance(error, Transient) and error.wait_seconds <= LONGEST_WAIT_SECONDS


def _wait_seconds(state: tenacity.RetryCallState) -> float:
    error = state.outcome.exception() if state.outcome else None
    asked = error.wait_seconds if isinstance(error, Transient) else 0
    return max(asked, FIRST_WAIT_SECONDS * 2 ** (state.attempt_number - 1))
