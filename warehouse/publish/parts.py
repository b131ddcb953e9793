"""Writing the Parquet files. Each is named for what it was made from, and is written once."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import duckdb

from gridledger import sql_text
from gridledger.access.published import PARTS_FOLDER
from gridledger.access.results import RESULTS
from loaders import atomic
from warehouse.publish.catalog import HOUR, Catalog
from warehouse.publish.changes import Fingerprints
from warehouse.publish.digests import part_digest

# Sorted by region in groups this small, a reader of one region skips most of each file, and needs
# no Bloom filter. The dictionaries have room for a month's hours, and none for its amounts.
PARQUET_OPTIONS = (
    "format parquet, compression zstd, compression_level 3, row_group_size 30720, "
    "write_bloom_filter false, dictionary_size_limit 2000"
)
# A series' hours in a row are alike, and so compress best.
ORDER = ("region", "field", "fuel", "partner", "origin_region", "factor_set", "pollutant", HOUR)
# One month is too little for DuckDB to keep two cores busy.
PARTS_AT_ONCE = 2

Part = dict[str, Any]


class PartWriter:
    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        catalog: Catalog,
        fingerprints: Fingerprints,
        folder: Path,
        known: dict[str, Part],
    ) -> None:
        """`known` describes the parts of the current version, by path."""
        self._connection = connection
        self._catalog = catalog
        self._fingerprints = fingerprints
        self._folder = folder
        self._known = known
        self.written_months: set[str] = set()
        (folder / PARTS_FOLDER).mkdir(parents=True, exist_ok=True)

    def write(self) -> dict[str, list[Part]]:
        """Write the parts that are not there yet, and describe them all, by mart."""
        wanted = [
            (mart, month, fingerprint)
            for mart, form in self._catalog.forms.items()
            if form != "view"
            for month, fingerprint in self._fingerprints_of(mart).items()
        ]
        tables: dict[str, list[Part]] = {}
        with ThreadPoolExecutor(PARTS_AT_ONCE) as pool:
            parts = pool.map(lambda one: self._part(*one), wanted)
            for (mart, *_), part in zip(wanted, parts, strict=True):
                tables.setdefault(mart, []).append(part)
        return tables

    def _fingerprints_of(self, mart: str) -> Mapping[Any, str]:
        """By month. A mart that is in one file, or has no month yet, has the month None."""
        is_monthly = self._catalog.forms[mart] == "by_month"
        months = self._fingerprints.by_month(mart) if is_monthly else {}
        return months or {None: self._fingerprints.whole(mart)}

    def _part(self, mart: str, month: str | None, fingerprint: str) -> Part:
        path = f"{PARTS_FOLDER}/{mart}.{month or 'all'}.{fingerprint}.parquet"
        file = self._folder / path
        known = self._known.get(path)
        if known and file.exists():
            if file.stat().st_size != known["bytes"]:
                file.unlink()
            # An earlier release took no digests.
            elif "digest" in known or mart not in RESULTS:
                return known
        with self._connection.cursor() as cursor:
            if not file.exists():
                with atomic.replacing(file) as draft:
                    cursor.execute(
                        f"copy ({self._query(mart, month)}) to {sql_text.literal(draft)} "
                        f"({PARQUET_OPTIONS})"
                    )
                if month:
                    self.written_months.add(month)
            count = f"select num_rows from parquet_file_metadata({sql_text.literal(file)})"
            [(rows,)] = cursor.execute(count).fetchall()
            part = {"month": month, "path": path, "rows": rows, "bytes": file.stat().st_size}
            if mart in RESULTS:
                part["digest"] = part_digest(cursor, mart, file)
        return part

    def _query(self, mart: str, month: str | None) -> str:
        query = f"from main.{sql_text.name(mart)}"
        if month is None:
            return query
        start = f"timestamp '{month}-01'"
        order = [name for name in ORDER if name in self._catalog.mart(mart).columns]
        return (
            f"{query} where {HOUR} >= {start} and {HOUR} < {start} + interval 1 month "
            f"order by {', '.join(order)}"
        )
