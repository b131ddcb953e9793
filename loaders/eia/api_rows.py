"""Rows of EIA's API, fetched or saved."""

import json
import re
from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from functools import lru_cache

from duckdb import DuckDBPyConnection

from loaders.eia.codes import TYPES, eia_series, fuel_word
from loaders.errors import LoadError, UnknownFormat, quote
from loaders.landing import Batch, Landed, landing
from loaders.landing.records import code, quantity
from loaders.landing.reports import Reports, Series

PERIOD = re.compile(r"(\d{4})-?(\d\d)-?(\d\d)T(\d\d)(?::00){0,2}(?:Z|([+-]\d\d)(?::?00)?)?")


def land_rows(
    connection: DuckDBPyConnection, rows: Iterable[Mapping[str, object]], source: str
) -> Landed:
    """Land the `data` rows of replies, from any mix of the three routes."""
    with landing(connection) as batch:
        stage_rows(batch, rows, source)
    return batch.results[0]


def stage_reply(batch: Batch, text: str, source: str) -> None:
    """Stage a saved reply, or a bare list of its rows."""
    try:
        reply = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise LoadError(
            f"{source}: the JSON is cut short or damaged ({error}). Download it again."
        ) from None
    if isinstance(reply, dict) and "error" in reply:
        # Only the code is shown, since EIA's messages can echo the key.
        detail = reply["error"] if isinstance(reply["error"], dict) else reply
        raise LoadError(
            f"{source} is an error reply (code {quote(detail.get('code'))}), and holds no data."
        )
    response = reply.get("response", reply) if isinstance(reply, dict) else {"data": reply}
    rows = response.get("data") if isinstance(response, dict) else None
    if not isinstance(rows, list):
        raise UnknownFormat(
            f"{source} is JSON with no rows in response.data. Save a reply of the /data route of "
            "EIA's region-data, fuel-type-data or interchange-data."
        )
    stage_rows(batch, rows, source)
    total = str(response.get("total"))
    if total.isdecimal() and float(total) > len(rows):
        batch.results[-1].notes.append(f"This is one page: {len(rows)} of {total} rows.")


def stage_rows(batch: Batch, rows: Iterable[Mapping[str, object]], source: str) -> None:
    found, labels = [], set()
    for number, row in enumerate(rows, 1):
        try:
            if not isinstance(row, Mapping):
                raise ValueError("it is not an object with a period and a value")
            if series := _series(row):
                found.append((hour_start(str(row["period"])), series, quantity(row["value"])))
                labels.add((series, label_of(row)))
        except KeyError as error:
            raise LoadError(
                f"{source}, row {number}: it has no {error}. Ask for data[]=value from EIA's "
                "region-data, fuel-type-data or interchange-data."
            ) from None
        except ValueError as error:
            raise LoadError(f"{source}, row {number}: {error}.") from None
    landed, reports = Landed(source, "eia_api"), Reports.from_rows(found)
    has_two_labels = len(labels) > len(dict(labels))
    batch.add(landed, reports.largest_each(landed.notes) if has_two_labels else reports)


def label_of(row: Mapping[str, object]) -> str:
    return " ".join(str(value) for name, value in row.items() if name.endswith("-name"))


@lru_cache(maxsize=1024)
def hour_start(period: str) -> datetime:
    """The start, in UTC, of the hour that ends at `period`."""
    try:
        if match := PERIOD.fullmatch(period.strip()):
            year, month, day, hour, offset = (int(part or 0) for part in match.groups())
            return datetime(year, month, day, hour) - timedelta(hours=offset + 1)
    except (ValueError, OverflowError):
        pass
    raise ValueError(f"the period {quote(period)} is not an hour such as 2024-07-01T05")


def _series(row: Mapping[str, object]) -> Series | None:
    """None for aggregates and EIA's own emissions."""
    if "fromba" in row:
        return eia_series(row["fromba"], "interchange", partner=row["toba"])
    if "fueltype" in row:
        return eia_series(
            row["respondent"], "fuel_generation", fuel_word(code(row["fueltype"]).strip())
        )
    region, field = row["respondent"], TYPES.get(code(row["type"]).strip().upper())
    return eia_series(region, field) if field else None
