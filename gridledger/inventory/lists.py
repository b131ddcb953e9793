"""Reading a list of sites, or of contracts. A row that is wrong is a problem of its site."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from gridledger.errors import UserError
from gridledger.inventory import portfolio_manager
from gridledger.inventory.records import Bill, MeterFile, Site
from gridledger.inventory.rows import Record, records_under
from loaders.errors import BadCell, quote
from loaders.meter.layout import grids
from loaders.meter.layout.cells import SUMMARY
from loaders.tables.numbers import parse_numbers
from loaders.tables.times import Order, parse_times

T = TypeVar("T")
LONGEST_BILL_DAYS = 750
OF_SITE = ("place", "utility", "subregion", "fuel")
COLUMNS = {*OF_SITE, "file", "description", "options", "start", "end", "kwh", "meter"}
# A column that is not applied, and would change the figure unless it holds one of these.
UNAPPLIED = re.compile(r"units?|uom|.*(share|percent|pct|ownership|multiplier).*")
NEUTRAL = re.compile(r"(?i)|kwh|1(\.0*)?|100(\.0*)? ?%?")


def read_list(path: Path, kind: str) -> tuple[list[Site], str]:
    """`kind` is site or contract. It also says how the file was read."""
    found, notes = grids.read(path)
    if kind == "site" and (sites := portfolio_manager.sites(found, path.name)) is not None:
        return sites, f"As a workbook of Portfolio Manager. Properties: {len(sites):,}."
    tables = [(one, rows) for one in found if (rows := records_under(one, {kind, "place"}))]
    if len(tables) != 1:
        rest = "file,fuel" if kind == "contract" else "file,start,end,kwh"
        raise UserError(
            f"{path.name} needs one table, with rows under the header {kind},place,{rest}."
        )
    [(grid, records)] = tables
    if others := sorted(records[0].cells.keys() - COLUMNS - {kind, ""}):
        notes.append(f"Columns that were left out: {', '.join(others)}.")
    records = [one for one in records if not _is_total(one, kind)]
    bills = _Bills(records, grid.delimiter, notes)
    by_name: dict[str, Site] = {}
    for record in records:
        name = record[kind] or f"(row {record.row})"
        site = by_name.setdefault(name, Site(name, path.name, record.row))
        try:
            _add(site, record, bills)
        except ValueError as error:
            site.fail(f"{error}.", record.row)
    return list(by_name.values()), " ".join([f"As a list. Rows: {len(records):,}.", *notes])


def _is_total(record: Record, kind: str) -> bool:
    return bool(SUMMARY.match(record[kind])) and not (
        record["place"] or record["file"] or record["start"]
    )


def _add(site: Site, record: Record, bills: "_Bills") -> None:
    if record.is_too_long:
        raise ValueError(
            "The row has more cells than the header. Put a number like 1,200 in quotes"
        )
    for name in OF_SITE:
        if record[name] and getattr(site, name) not in ("", record[name]):
            raise ValueError(f"Its {name} is {quote(getattr(site, name))} in an earlier row")
        setattr(site, name, getattr(site, name) or record[name])
    is_bill = any(record[name] for name in ("start", "end", "kwh"))
    if is_bill == bool(record["file"]):
        raise ValueError("A row needs either a file, or a bill's start, end and kwh")
    for name, text in record.cells.items():
        if UNAPPLIED.fullmatch(name) and not NEUTRAL.fullmatch(text):
            remedy = "give your own kWh" if is_bill else "put --unit or --multiplier in `options`"
            raise ValueError(f"Its {name} of {quote(text)} is not applied. Empty it, and {remedy}")
    if is_bill:
        site.bills.append(bills.of(record))
    else:
        site.files.append(
            MeterFile(record.row, record["file"], record["description"], record["options"])
        )


class _Bills:
    """One list has one order of day and month, and one decimal mark."""

    def __init__(self, records: list[Record], delimiter: str, notes: list[str]) -> None:
        self.faults: dict[str, str] = {}
        days = {record[edge] for record in records for edge in ("start", "end")}
        self.times = self._parsed(days, lambda texts: parse_times(texts, notes, Order()))
        amounts = {record["kwh"] for record in records}
        self.numbers = self._parsed(amounts, lambda texts: parse_numbers(texts, delimiter, notes))

    def _parsed(self, texts: set[str], parse: Callable[[set[str]], dict[str, T]]) -> dict[str, T]:
        texts -= {""}
        while True:
            try:
                return parse(texts)
            except BadCell as error:
                self.faults[error.text] = str(error)
                texts -= {error.text}

    def of(self, record: Record) -> Bill:
        for name, known in (("start", self.times), ("end", self.times), ("kwh", self.numbers)):
            if known.get(record[name]) is None:
                raise ValueError(f"In {name}, {self.faults.get(record[name], 'there is no value')}")
        first, last = (self.times[record[edge]].date() for edge in ("start", "end"))
        if (kwh := self.numbers[record["kwh"]] or 0) < 0:
            raise ValueError("The kwh is negative. Scope 2 counts what was drawn, before exports")
        if not 0 <= (last - first).days < LONGEST_BILL_DAYS:
            raise ValueError(
                f"The bill must end after it starts, and within {LONGEST_BILL_DAYS} days"
            )
        return Bill(record.row, first, last, kwh / 1000, record["meter"])
