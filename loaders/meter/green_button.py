"""Green Button (ESPI) XML as sheets: one for each kind of reading of each meter."""

from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import pairwise
from pathlib import Path
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from loaders.errors import LoadError, UnknownFormat
from loaders.meter.cells import Sheet
from loaders.tables.table import Row, Table

UNITS = {"72": "Wh", "38": "W", "169": "therms", "119": "ccf", "42": "m3", "128": "gallons"}
COMMODITIES = {"7": "gas", "8": "gas", "9": "water"}
SERVICES = {"1": "gas", "2": "water"}
DIRECTIONS = {"1": "import", "19": "export", "4": "net"}
HEADINGS = ("UsagePoint", "MeterReading", "ReadingType")
RUNNING_TOTALS = ("1", "3")


def sheets(content: bytes, name: str) -> Iterator[Sheet]:
    root = _parse(content, name)
    entries = [one for one in root.iter() if one.tag == "entry"] or [root]
    kinds: dict[tuple[str, str, int], list[Row]] = {}
    # The entries that say what the blocks hold. They are few, and the blocks may be thousands.
    described: list[Element] = []
    headings = [one for one in entries if any(part.tag in HEADINGS for part in one.iter())]
    try:
        for entry in entries:
            described += [entry] if entry in headings else []
            for block in entry.iter("IntervalBlock"):
                meter, title, scale = _describe(block, entry, headings, described)
                for start, seconds, value in _readings(block, scale):
                    times = [datetime.fromtimestamp(at, UTC) for at in (start, start + seconds)]
                    # A day of 23 hours, or a month of 28 days, is of a kind with the others.
                    rows = kinds.setdefault((meter, title, min(seconds, 80_000)), [])
                    rows.append((len(rows) + 1, [*map(str, times), value]))
    except (ValueError, OverflowError, OSError):
        raise LoadError(f"{name} has a reading with no sound start, duration or value.") from None
    if not kinds:
        raise UnknownFormat(f"{name} is XML, but has no Green Button interval readings.")
    meters = list(dict.fromkeys(meter for meter, *_ in kinds))
    for meter, title in dict.fromkeys(kind[:2] for kind in kinds):
        label = f"meter {meters.index(meter) + 1}" if len(meters) > 1 else ""
        lengths = sorted(kind for kind in kinds if kind[:2] == (meter, title))
        table = Table(name, ["Start", "End", title], Path(name))
        yield Sheet(table, _finest([kinds[kind] for kind in lengths]), label)


def _finest(by_length: list[list[Row]]) -> list[Row]:
    """A file may give the same energy by the hour and again by the day."""
    kept: list[Row] = []
    for rows in by_length:
        first = min((cells[0] for _, cells in kept), default="")
        last = max((cells[1] for _, cells in kept), default="")
        kept += [row for row in rows if row[1][0] >= last or row[1][1] <= first]
    return kept


def _parse(content: bytes, name: str) -> Element:
    try:
        root: Element = ElementTree.fromstring(content.lstrip(b" \t\r\n"), forbid_dtd=True)
    except (DefusedXmlException, ElementTree.ParseError, LookupError, ValueError) as error:
        raise LoadError(f"{name}: the XML is damaged, or declares a DTD ({error}).") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _links(entry: Element, relation: str) -> list[str]:
    return [one.get("href", "") for one in entry.findall("link") if one.get("rel") == relation]


def _owner(
    entry: Element, tag: str, entries: list[Element], earlier: list[Element]
) -> Element | None:
    """The entry of that kind whose address this one's extends, or else the last one before it."""
    owners = [one for one in entries if one.find(f".//{tag}") is not None]
    addresses = _links(entry, "self") + _links(entry, "up")
    for one in owners:
        inside = (*(f"{link}/" for link in _links(one, "self")), *_links(one, "related"))
        if any(address.startswith(inside) and "IntervalBlock" in address for address in addresses):
            return one
    before = [one for one in owners if one in earlier]
    return before[-1] if before else owners[0] if owners else None


def _describe(
    block: Element, entry: Element, entries: list[Element], earlier: list[Element]
) -> tuple[str, str, float]:
    """Its meter, its heading in words, and the factor on its values."""
    point, reading = (
        _owner(entry, tag, entries, earlier) for tag in ("UsagePoint", "MeterReading")
    )
    related = {*_links(reading, "related")} if reading is not None else set()
    linked = [one for one in entries if related & {*_links(one, "self")}]
    linked = [one for one in linked if one.find(".//ReadingType") is not None]
    kind = linked[0] if linked else _owner(entry, "ReadingType", entries, earlier)

    def said(source: Element | None, tag: str) -> str:
        return "" if source is None else source.findtext(f".//{tag}", "").strip()

    unit = said(kind, "uom")
    words = [
        COMMODITIES.get(said(kind, "commodity"))
        or SERVICES.get(said(point, "ServiceCategory/kind")),
        said(block, "serviceType").lower(),
        "cumulative" if said(kind, "accumulationBehaviour") in RUNNING_TOTALS else "",
        DIRECTIONS.get(said(kind, "flowDirection"), "usage"),
        f"({UNITS.get(unit, 'kvar' if unit else said(block, 'unitOfMeasure') or 'Wh')})",
    ]
    meter = said(block, "servicePointId") or ("" if point is None else str(entries.index(point)))
    return (
        meter,
        " ".join(filter(None, words)),
        10.0 ** int(said(kind, "powerOfTenMultiplier") or 0),
    )


def _readings(block: Element, scale: float) -> Iterator[tuple[int, int, str]]:
    found = list(block.iter("IntervalReading"))
    starts = [int(one.findtext(".//start", "")) for one in found]
    steps = [abs(later - earlier) for earlier, later in pairwise(starts)]
    usual = block.findtext(".//secondsPerInterval") or min(steps, default="")
    for one, start in zip(found, starts, strict=True):
        value = one.findtext("value", "").strip()
        seconds = int(one.findtext(".//duration") or usual)
        yield start, seconds, value and f"{float(value) * scale:.6f}"
