"""Reading whichever version of the published copy is the newest."""

import json
import re
import threading
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import duckdb

from gridledger.access.provenance import CARBON_OF_SETS, build_due
from gridledger.access.published import Manifest, open_published, read_manifest
from gridledger.outlook import Outlook, read_outlook
from gridledger.paths import published_folder
from gridledger.places import Place, Places
from loaders import clock

Row = dict[str, Any]
QUERIES = Path(__file__).parent / "queries"
MOST_REMEMBERED_BYTES = 32_000_000
# A day is the page's own, and is given as if its midnight were UTC's.
STEPS = {
    "hour": "epoch_ms(hour_start_utc)",
    "day": "epoch_ms(date_trunc('day', timezone($time_zone, to_timestamp(epoch(hour_start_utc)))))",
}


@cache
def query(name: str) -> str:
    return (QUERIES / f"{name}.sql").read_text(encoding="utf-8")


def _named_in(sql: str, parameters: Mapping[str, object]) -> dict[str, object]:
    return {name: parameters[name] for name in re.findall(r"\$(\w+)", sql)}


def json_array(result: duckdb.DuckDBPyConnection) -> str:
    """The JSON array of a result whose one column holds JSON."""
    return f"[{','.join(row for (row,) in result.fetchall())}]"


class Snapshot:
    """One version of the published copy, which stays readable for as long as this is kept."""

    def __init__(self, db: Path, manifest: Manifest) -> None:
        self.db = db
        self.manifest = manifest
        self._connection = open_published(published_folder(db))
        self._answers: dict[str, str] = {}
        self._outlooks: dict[Place, Outlook] = {}
        self.has_forecast = "hourly_carbon_forecast" in manifest["tables"]

    def cursor(self) -> duckdb.DuckDBPyConnection:
        return self._connection.cursor()

    def execute(self, sql: str, parameters: Mapping[str, object]) -> duckdb.DuckDBPyConnection:
        """Run SQL on a cursor of its own, binding those of `parameters` that it names."""
        return self.cursor().execute(sql, _named_in(sql, parameters))

    def remembered(self, key: str, work_out: Callable[[], str]) -> str:
        """A version never changes, so neither does an answer."""
        answer = self._answers.get(key)
        if answer is None:
            answer = work_out()
            if sum(map(len, self._answers.copy().values())) > MOST_REMEMBERED_BYTES:
                self._answers.clear()
            self._answers[key] = answer
        return answer

    def answer(self, name: str, **parameters: object) -> str:
        """The rows of a query as JSON. In it, `{time}` is the start of each hour's step."""
        time = STEPS.get(str(parameters.get("step")), "")
        sql = f"select to_json(answer) from (\n{query(name).replace('{time}', time)}\n) as answer"
        key = repr((sql, _named_in(sql, parameters)))
        return self.remembered(key, lambda: json_array(self.execute(sql, parameters)))

    @cached_property
    def time_zones(self) -> set[str]:
        return {
            name for (name,) in self.execute("select name from pg_timezone_names()", {}).fetchall()
        }

    @cached_property
    def factor_sets(self) -> list[str]:
        return sorted(name for name, _ in self.execute(CARBON_OF_SETS, {}).fetchall())

    @cached_property
    def build_due(self) -> str | None:
        return build_due(self.cursor())

    def rows(self, name: str) -> list[Row]:
        return json.loads(self.answer(name))

    @cached_property
    def regions(self) -> dict[str, Row]:
        """The regions that have data, by code."""
        return {row["region"]: row for row in self.rows("regions")}

    @cached_property
    def places(self) -> Places:
        names = {code: row["name"] for code, row in self.regions.items()}
        return Places(names, datetime.fromisoformat(self.manifest["last_hour_utc"]).date())

    def outlook(self, place: Place) -> Outlook:
        place = replace(place, said="")
        if place not in self._outlooks:
            self._outlooks[place] = read_outlook(self.cursor(), self.db, place)
        return replace(self._outlooks[place], now=clock.utc_now(clock.MINUTE))

    def hours_between(self, start: datetime, end: datetime) -> int:
        """How many of the hours from `start` up to, but not at, `end` have data."""
        low, high = ((time - datetime(1970, 1, 1)).total_seconds() * 1000 for time in (start, end))
        overlaps = (
            min(high, row["end"]) - max(low, row["start"]) for row in self.rows("stretches")
        )
        return round(sum(max(overlap, 0) for overlap in overlaps) / 3_600_000)


class Snapshots:
    """Follows the first of `warehouses` that has any hour published."""

    def __init__(self, warehouses: list[Path]) -> None:
        self.warehouses = warehouses
        self._current: Snapshot | None = None
        self._lock = threading.Lock()

    def newest(self) -> Snapshot | None:
        with self._lock:
            self._current = next(filter(None, map(self._of, self.warehouses)), None)
            return self._current

    def _of(self, db: Path) -> Snapshot | None:
        manifest = read_manifest(published_folder(db))
        if self._current and (self._current.db, self._current.manifest) == (db, manifest):
            return self._current
        if manifest is None or manifest["last_hour_utc"] is None:
            return None
        snapshot = Snapshot(db, manifest)
        return snapshot if snapshot.regions else None
