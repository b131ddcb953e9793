"""Telling each file's format by its content, and landing it."""

from pathlib import Path
from types import ModuleType

from duckdb import DuckDBPyConnection

from loaders import egrid, limits, noaa
from loaders.eia import api_rows
from loaders.eia import bulk as eia_bulk
from loaders.eia import tables as eia_tables
from loaders.entsoe import documents, exports
from loaders.entsoe.quarters import Quarters
from loaders.errors import NotReports, UnknownFormat, quote, some
from loaders.feeds import hours as feed_hours
from loaders.feeds import readings
from loaders.landing import Batch, Hours, Landed, landing
from loaders.own import long, overrides, regions, wide
from loaders.own.naming import Spellings
from loaders.tables import text
from loaders.tables.cells import read_parquet
from loaders.tables.reading import read_tables
from loaders.tables.sources import Source, opened
from loaders.tables.table import Table

EXPECTED = "in a format that gridledger knows (`gridledger load --help` lists them)"
# In this order, since an overrides file has most of the long format's columns.
BY_COLUMNS = (overrides, long, exports, egrid, noaa, regions)


def load(
    connection: DuckDBPyConnection, paths: list[Path], hours: Hours | None, known_regions: set[str]
) -> list[Landed]:
    with landing(connection, hours) as batch:
        stager = Stager(batch, Spellings(connection, known_regions))
        refusals = []
        for path in paths:
            try:
                stager.add_file(path)
            except NotReports as refusal:
                refusals.append(refusal)
        if refusals and len(refusals) == len(paths):
            raise refusals[0]
        stager.quarters.stage(batch)
        for refused in refusals:
            batch.results[-1].notes.append(f"Left out: {refused}")
    return batch.results


class Stager:
    """Sends each file of one load to the module of its format."""

    def __init__(self, batch: Batch, spellings: Spellings) -> None:
        self.batch, self.spellings = batch, spellings
        self.quarters = Quarters(batch.connection)

    def add_file(self, path: Path) -> None:
        """An archive may also hold files of no known format, such as a README."""
        notes, refusals = None, {}
        with opened(path) as sources:
            for source in sources:
                try:
                    notes = self._add(source)
                except UnknownFormat as refusal:
                    refusals[source.name] = refusal
        if notes is None:
            raise next(iter(refusals.values()))
        derived = {name for name, why in refusals.items() if isinstance(why, NotReports)}
        if derived:
            notes.append(f"Results and working files were left out: {some(derived, 200)}.")
        if unknown := refusals.keys() - derived:
            notes.append(f"Files of no known format were left out: {some(unknown, 200)}.")

    def _add(self, source: Source) -> list[str]:
        """Gives the notes of what it staged."""
        wide.refuse_working_file(source.name)
        opening = text.opening(source)
        if text.is_web_page(opening):
            raise UnknownFormat(f"{source.name} is a web page, not data. Did a download fail?")
        if opening.startswith("<"):
            content = source.stream(limits.DOCUMENT_BYTES).read()
            documents.read(self.quarters, content, source.name)
            return self.quarters.notes
        is_json = opening.startswith("{") or "".join(opening[:200].split()).startswith(("[{", "[]"))
        if is_json and (feed := readings.feed_of_json(opening)):
            notes: list[str] = []
            whole = "".join(text.chunks(source, limits.DOCUMENT_BYTES, notes))
            found = readings.from_json(feed, whole, source.name, notes)
            feed_hours.stage(self.batch, feed, found, source.name, notes)
        elif opening.startswith("{") and eia_bulk.is_bulk(source.head):
            eia_bulk.stage(self.batch, source)
        elif is_json:
            content_text = "".join(text.chunks(source, limits.DOCUMENT_BYTES, []))
            api_rows.stage_reply(self.batch, content_text, source.name)
        elif source.head.startswith(b"PAR1"):
            return self._add_table(read_parquet(source))
        else:
            tables = read_tables(source, _is_header, EXPECTED)
            return [self._add_table(table) for table in tables][-1]
        return self.batch.results[-1].notes

    def _add_table(self, table: Table) -> list[str]:
        if layout := eia_tables.layout_of(table.header):
            eia_tables.stage(self.batch, table, layout)
            return table.notes
        if feed := readings.feed_of_header(set(map(text.key, table.header))):
            feed_hours.stage(
                self.batch, feed, readings.from_table(feed, table), table.name, table.notes
            )
            return table.notes
        module = _module_for(table.header)
        if module is None:
            raise UnknownFormat(
                f"{table.name} is not {EXPECTED}. Its columns are {some(map(quote, table.header))}."
            )
        if module is exports:
            exports.read(self.quarters, table)
            return self.quarters.notes
        if module in (long, wide, overrides, regions):
            module.stage(self.batch, table, self.spellings)
        else:
            module.stage(self.batch, table)
        return table.notes


def _module_for(header: list[str]) -> ModuleType | None:
    keys = {text.key(name) for name in header} - {""}
    found = next((module for module in BY_COLUMNS if module.is_header(keys)), None)
    return found or (wide if wide.is_header(header) else None)


def _is_header(cells: list[str], _below: list[list[str]]) -> bool:
    feed = readings.feed_of_header(set(map(text.key, cells)))
    return bool(feed or eia_tables.layout_of(cells) or _module_for(cells))
