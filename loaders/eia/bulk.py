"""EIA's bulk file EBA.txt, which has one whole series on each line. It is read as a stream."""

import json
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache

import numpy as np

from loaders import limits
from loaders.eia.api_rows import hour_start
from loaders.eia.codes import TYPES, eia_series, fuel_word
from loaders.errors import LoadError, UnknownFormat
from loaders.landing import Batch, Landed
from loaders.landing.columns import Column
from loaders.landing.records import code, quantity
from loaders.landing.reports import HOURS, Reports, Series
from loaders.tables.sources import Source

# Ids that end in .HL are copies in local time.
SERIES_ID = re.compile(r"EBA\.([^-.]+)-([^.]+)\.([A-Z]+)(?:\.([^.]+))?\.H", re.IGNORECASE)
ID_IN_LINE = re.compile(rb'"series_id"\s*:\s*"([^"]*)"')


def is_bulk(head: bytes) -> bool:
    return bool(re.search(rb'"(series|category)_id"', head)) and b'"response"' not in head


def series_of_id(series_id: str) -> Series | None:
    """None for subregions, aggregates and local time."""
    if not (match := SERIES_ID.fullmatch(series_id.upper())):
        return None
    region, other, measure, fuel = match.groups()
    if measure == "ID":
        return eia_series(region, "interchange", partner=other)
    if other != "ALL" or measure not in TYPES:
        return None
    if fuel is None:
        return eia_series(region, TYPES[measure])
    return eia_series(region, "fuel_generation", fuel_word(code(fuel))) if measure == "NG" else None


def stage(batch: Batch, source: Source) -> None:
    landed = Landed(source.name, "eia_bulk")
    # A series that comes twice is checked against itself by a digest, since it cannot be held.
    digests: dict[Series | None, int] = {}
    for number, line in _lines(source):
        try:
            found = ID_IN_LINE.search(line)
            series = series_of_id(found[1].decode()) if found else None
            if not series and line.rstrip().endswith(b"}"):
                continue
            reports = _reports(series, line)
            digest = hash((reports.hours.tobytes(), reports.values_mwh.tobytes()))
            if digests.get(series, digest) != digest:
                raise ValueError(f"{series} comes twice, with different values")
        except ValueError as error:
            raise LoadError(f"{source.name}, line {number}: {error}.") from None
        if series not in digests:
            digests[series] = digest
            batch.add(landed, reports)
    if not digests:
        raise UnknownFormat(
            f"{source.name} has no hourly series of a balancing authority. "
            "Of EIA's bulk files, only EBA.zip and EBA-pre2019.zip can be loaded."
        )


def _lines(source: Source) -> Iterator[tuple[int, bytes]]:
    stream = source.stream(limits.BULK_BYTES)
    for number, line in enumerate(iter(lambda: stream.readline(limits.BULK_LINE_BYTES), b""), 1):
        if len(line) >= limits.BULK_LINE_BYTES:
            raise LoadError(
                f"{source.name}, line {number}: it is longer than the limit of "
                f"{limits.size(limits.BULK_LINE_BYTES)}."
            )
        if line.strip():
            yield number, line


def _reports(series: Series | None, line: bytes) -> Reports:
    try:
        data = json.loads(line).get("data") or []
    except (ValueError, RecursionError, AttributeError):
        raise ValueError("it is not a whole series. The file is truncated or damaged") from None
    try:
        hours = np.array([_hour_number(stamp) for stamp, _ in data], np.int64)
        values = np.array([quantity(value) for _, value in data], float)
    except (TypeError, AttributeError):
        raise ValueError("its data is not a list of stamps and values") from None
    return Reports(hours.view(HOURS), Column(np.zeros(len(hours), np.uint8), [series]), values)


@lru_cache(maxsize=2**18)
def _hour_number(stamp: str) -> int:
    """Every series repeats the same stamps."""
    return (hour_start(stamp) - datetime(1970, 1, 1)) // timedelta(hours=1)
