"""Green Button (ESPI) XML as tables: one for each kind of reading of each meter."""

from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import pairwise
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from loaders.errors import LoadError, UnknownFormat
from loaders.tables.table import Row

UNITS = {"72": "Wh", "38": "W", "169": "therms", "119": "ccf", "42": "m3", "128": "gallons"}
COMMODITIES = {"7": "gas", "8": "gas", "9": "water"}
SERVICES = {"1": "gas", "2": "water"}
DIRECTIONS = {"1": "import", "19": "export", "4": "net"}
ACCUMULATIONS = dict.fromkeys("1239", "cumulative") | {"4": "delta"}
HEADINGS = ("UsagePoint", "MeterReading", "ReadingType")
MOST_DEPTH = 16
# A block's headings, by their tags.
Owners = dict[str, Element]


def tables(content: bytes, name: str) -> Iterator[list[Row]]:
    kinds: dict[tuple[object, str], dict[int, list[list[str]]]] = {}
    try:
        for block, owners in _blocks(_parse(content, name)):
            meter: object = _said(block, "servicePointId") or owners.get("UsagePoint")
            scale = 10.0 ** int(_said(owners.get("ReadingType"), "powerOfTenMultiplier") or 0)
            by_length = kinds.setdefault((meter, _heading(block, owners)), {})
            for start, seconds, value in _readings(block, scale):
                times = [str(datetime.fromtimestamp(at, UTC)) for at in (start, start + seconds)]
                # A day of 23 hours, or a month of 28 days, is of a kind with the others.
                by_length.setdefault(min(seconds, 80_000), []).append([*times, value])
    except (ValueError, OverflowError, OSError):
        raise LoadError(f"{name} has a reading with no sound start, duration or value.") from None
    if not any(kinds.values()):
        raise UnknownFormat(f"{name} is XML, but has no Green Button interval readings.")
    meters = {meter: at for at, meter in enumerate(dict.fromkeys(m for m, _ in kinds), 1)}
    for (meter, heading), by_length in kinds.items():
        # A file may give the same energy by the hour and again by the day.
        kept, first, last = [], "9", ""
        for _, rows in sorted(by_length.items()):
            kept += [row for row in rows if row[0] >= last or row[1] <= first]
            first, last = min(first, *(r[0] for r in rows)), max(last, *(r[1] for r in rows))
        rows = [[f"meter {meters[meter]}", *row] for row in sorted(kept)]
        yield list(enumerate([["Meter", "Start", "End", heading], *rows]))


def _parse(content: bytes, name: str) -> Element:
    try:
        root: Element = ElementTree.fromstring(content.lstrip(b" \t\r\n"), forbid_dtd=True)
    except (DefusedXmlException, ElementTree.ParseError, LookupError, ValueError) as error:
        raise LoadError(f"{name}: the XML is damaged, or declares a DTD ({error}).") from None
    level = [root]
    for _ in range(MOST_DEPTH):
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
        level = [child for element in level for child in element]
    if level:
        raise LoadError(f"{name}: the XML is nested more deeply than Green Button ever is.")
    return root


def _links(entry: Element, *relations: str) -> list[str]:
    links = (one for one in entry.findall("link") if one.get("rel") in relations)
    return [link.get("href", "").rstrip("/") for link in links]


def _blocks(root: Element) -> Iterator[tuple[Element, Owners]]:
    """A block's headings are those whose address its own extends, or else the last before it."""
    entries = list(root.iter("entry")) or [root]
    tags = [[tag for tag in HEADINGS if one.find(f".//{tag}") is not None] for one in entries]
    latest: Owners = {}
    by_address: dict[str, Owners] = {}
    for entry, own in zip(entries, tags, strict=True):
        latest = dict.fromkeys(own, entry) | latest
        for address in _links(entry, "self", *["related"] * ("MeterReading" in own)):
            by_address[address] = dict.fromkeys(own, entry) | by_address.get(address, {})
    for entry, own in zip(entries, tags, strict=True):
        owners = latest = latest | dict.fromkeys(own, entry)
        for parts in (address.split("/", 50) for address in _links(entry, "up", "self")):
            for length in range(len(parts)):
                owners = owners | by_address.get("/".join(parts[: length + 1]), {})
        for address in _links(owners.get("MeterReading", entry), "related")[:MOST_DEPTH]:
            if (kind := by_address.get(address, {}).get("ReadingType")) is not None:
                owners = owners | {"ReadingType": kind}
        yield from ((block, owners) for block in entry.iter("IntervalBlock"))


def _said(source: Element | None, tag: str) -> str:
    return "" if source is None else source.findtext(f".//{tag}", "").strip()


def _heading(block: Element, owners: Owners) -> str:
    kind, service = owners.get("ReadingType"), _said(owners.get("UsagePoint"), "kind")
    unit = _said(kind, "uom")
    words = [
        COMMODITIES.get(_said(kind, "commodity")) or SERVICES.get(service),
        _said(block, "serviceType").lower(),
        ACCUMULATIONS.get(_said(kind, "accumulationBehaviour")),
        DIRECTIONS.get(_said(kind, "flowDirection"), "usage"),
        f"({UNITS.get(unit, 'kvar' if unit else _said(block, 'unitOfMeasure') or 'Wh')})",
    ]
    return " ".join(filter(None, words))


def _readings(block: Element, scale: float) -> Iterator[tuple[int, int, str]]:
    found = list(block.iter("IntervalReading"))
    starts = [int(_said(one, "start")) for one in found]
    steps = [abs(later - earlier) for earlier, later in pairwise(starts)]
    usual = _said(block, "secondsPerInterval") or min(steps, default="")
    for one, start in zip(found, starts, strict=True):
        value = one.findtext("value", "").strip()
        yield start, int(_said(one, "duration") or usual), value and f"{float(value) * scale:.6f}"
