"""ENERGY STAR Portfolio Manager's workbook, as sites with bills."""

from datetime import timedelta

from gridledger.inventory.records import Bill, Site
from gridledger.inventory.rows import Record, records_under
from loaders.errors import quote
from loaders.meter.layout.grids import Grid
from loaders.meter.words import MEGA, POWERS, unit_in
from loaders.tables.numbers import parse_numbers
from loaders.tables.text import key
from loaders.tables.times import Order, parse_times

ENTRY = {"propertyname", "metertype", "startdate", "enddate", "usagequantity"}
PROPERTY, METER = "portfoliomanagerid", "portfoliomanagermeterid"
ABSENT = ("", "notavailable", "notapplicable")


def sites(grids: list[Grid], name: str) -> list[Site] | None:
    """None if it is no such workbook."""

    def records(*headings: str) -> list[Record]:
        return [one for grid in grids for one in records_under(grid, set(headings))]

    if not (entries := records(*ENTRY)):
        return None
    found: dict[str, Site] = {}
    for record in [*records("propertyname", "postalcode"), *entries]:
        own = record[PROPERTY] or record["propertyname"]
        if own not in found:
            is_taken = any(one.name == record["propertyname"] for one in found.values())
            title = record["propertyname"] + f" ({own})" * is_taken
            found[own] = Site(title, name, record.row, _place(record))
    uncounted = {
        one[METER]
        for one in records(METER)
        if any("metric" in heading and key(text) == "no" for heading, text in one.cells.items())
    }
    for record in entries:
        site, kind = found[record[PROPERTY] or record["propertyname"]], key(record["metertype"])
        if kind in ("electricgrid", "electric", "electricity") and record[METER] not in uncounted:
            try:
                site.bills.append(_bill(record))
            except ValueError as error:
                site.fail(f"{error}.", record.row)
        elif kind.startswith("electric"):
            why = "is not in the property's metrics" if "grid" in kind else "is not from the grid"
            site.warn(f"The meter {quote(record['metername'])} {why}, and was left out.")
    for site in found.values():
        starts = {(bill.meter, bill.first) for bill in site.bills}
        # The day on which one bill ends and the next starts is the next one's.
        site.bills = [
            bill._replace(last=bill.last - timedelta(days=1))
            if (bill.meter, bill.last) in starts and bill.first < bill.last
            else bill
            for bill in site.bills
        ]
        if not site.bills and not site.problems:
            site.fail("It has no bills of electricity from the grid.")
    return list(found.values())


def _place(record: Record) -> str:
    if key(record["country"]) not in (*ABSENT, "unitedstates", "us", "usa"):
        return record["country"]
    return "" if key(record["postalcode"]) in ABSENT else record["postalcode"]


def _bill(record: Record) -> Bill:
    texts = record["startdate"], record["enddate"]
    times = parse_times(texts, [], Order(day_first=False))
    [amount] = parse_numbers([record["usagequantity"]], ",", []).values()
    first, last = (times[text].date() for text in texts)
    if (unit := unit_in(record["usageunits"])) is None or unit in POWERS:
        raise ValueError(f"{quote(record['usageunits'])} is no unit of energy")
    if amount is None or amount < 0 or last < first:
        raise ValueError("The bill needs a use of 0 or more, and an end after its start")
    return Bill(record.row, first, last, amount * MEGA[unit], record[METER] or record["metername"])
