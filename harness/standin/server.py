"""The stand-in's server, and the reports that it serves."""

import threading
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, Self
from urllib.parse import parse_qs, urlsplit

import duckdb

from harness.standin import eia_api, eia_files, entsoe, feeds
from harness.standin.messages import Reply, Request

KEY = "standin0key0Zq7Xw2"
TOKEN = "standin-token-Vb41"
# How long after its hour ends a report appears.
REAL_LAG_HOURS = {
    "demand": 1,
    "generation": 24,
    "total_interchange": 24,
    "fuel_generation": 24,
    "interchange": 48,
}


@dataclass
class Fault:
    spoil: Callable[[Reply], Reply]
    times: float
    when: Callable[[Request], bool]


class StandIn:
    """Serves the long-format rows of `query`, as far as they are known at `now`.

    Change `now`, `lag_hours` or `withheld` (a SQL condition) at any time, and the table `reports`
    through `sql`. `requests` lists what was asked.
    """

    def __init__(
        self,
        query: str,
        now: datetime = datetime(2099, 1, 1),
        lag_hours: Mapping[str, int] = REAL_LAG_HOURS,
    ) -> None:
        self.now = now
        self.lag_hours = dict(lag_hours)
        self.withheld = "false"
        self.page_rows = 5000
        self.repeated = "false"
        self.requests: list[Request] = []
        self._faults: list[Fault] = []
        self._connection = duckdb.connect(config={"threads": 1})
        self.sql(f"""
            create table reports as
            select
                hour_start_utc::timestamp as hour_start_utc, region, field,
                fuel::varchar as fuel, partner::varchar as partner, value_mwh::double as value_mwh
            from ({query}) order by hour_start_utc
        """)

    def __enter__(self) -> Self:
        self._server = Server(("127.0.0.1", 0), Handler)
        self._server.standin = self
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._server.shutdown()
        self._server.server_close()

    @property
    def environment(self) -> dict[str, str]:
        url = f"http://127.0.0.1:{self._server.server_port}"
        return {
            "EIA_API_KEY": KEY,
            "ENTSOE_API_TOKEN": TOKEN,
            "GRIDLEDGER_EIA_API_URL": f"{url}/v2",
            "GRIDLEDGER_EIA_FILES_URL": f"{url}/files",
            "GRIDLEDGER_ENTSOE_API_URL": f"{url}/entsoe",
            "PJM_API_KEY": KEY,
            **{f"GRIDLEDGER_{one}_FEED_URL": f"{url}/feeds/{one}" for one in feeds.REPLIES},
        }

    @property
    def published(self) -> str:
        """SQL for the reports that have appeared by now."""
        newest = " ".join(
            f"when '{field}' then timestamp '{self.now - timedelta(hours=lag + 1)}'"
            for field, lag in self.lag_hours.items()
        )
        return f"""(
            from reports
            where hour_start_utc <= case field when '' then null {newest}
                else timestamp '{self.now - timedelta(hours=1)}' end
            and ({self.withheld}) is not true
        )"""

    def sql(self, query: str, parameters: Sequence[object] | None = None) -> list[Any]:
        with self._connection.cursor() as cursor:
            return cursor.execute(query, parameters).fetchall()

    def fail(
        self,
        spoil: Callable[[Reply], Reply],
        times: float = float("inf"),
        when: Callable[[Request], bool] = lambda request: True,
    ) -> None:
        """Pass the replies to the next requests that meet `when` through `spoil`."""
        self._faults.append(Fault(spoil, times, when))

    def heal(self) -> None:
        self._faults.clear()

    def answer(self, request: Request) -> Reply:
        self.requests.append(request)
        if request.path.startswith("/v2/"):
            reply = eia_api.answer(self, request, KEY)
        elif request.path.startswith("/files/"):
            reply = eia_files.answer(self, request)
        elif request.path == "/entsoe":
            reply = entsoe.answer(self, request, TOKEN)
        elif request.path.startswith("/feeds/"):
            reply = feeds.answer(self, request, KEY)
        else:
            reply = Reply(404)
        for fault in self._faults:
            if fault.times > 0 and fault.when(request):
                fault.times -= 1
                return fault.spoil(reply)
        return reply


class Server(ThreadingHTTPServer):
    standin: StandIn


class Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def do_POST(self) -> None:
        self.do_GET(self.rfile.read(int(self.headers["Content-Length"])).decode())

    def do_GET(self, form: str = "") -> None:
        url = urlsplit(self.path)
        request = Request(
            url.path, parse_qs(url.query or form), dict(self.headers), time.monotonic()
        )
        reply = self.server.standin.answer(request)
        self.close_connection = reply.cut_at is not None
        with suppress(ConnectionError):
            self.send_response(reply.status)
            for name, value in {**reply.headers, "Content-Length": len(reply.body)}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(reply.body[: reply.cut_at])

    def log_message(self, *_: object) -> None:
        pass
