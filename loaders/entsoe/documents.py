"""The XML replies of ENTSO-E's API: load (A65), generation by type (A75) and flows (A11)."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import pairwise
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from loaders import limits
from loaders.entsoe.codes import FLOW, LOAD, SPANNING, minutes_of, says_no_data
from loaders.entsoe.quarters import POINT_COLUMNS, Quarters
from loaders.errors import LoadError, UnknownFormat, quote
from loaders.landing.records import code, create_table, quantity
from loaders.tables.times import as_utc

ACTUAL = "A16"
FILLED_CURVE = "A03"
GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
QUARTER = timedelta(minutes=15)


def read(quarters: Quarters, content: bytes, name: str) -> None:
    root = _parse(content, name)
    points = []
    try:
        if root.tag.endswith("Acknowledgement_MarketDocument"):
            reason = _text(root, "Reason/text")
            if not says_no_data(reason):
                raise ValueError(f"it is a refusal from ENTSO-E, not data: {quote(reason)}")
            quarters.notes.append(f"{name} says that ENTSO-E has no data for the request.")
        else:
            points = list(_points(root))
    except (ValueError, OverflowError) as error:
        raise LoadError(f"{name}: {error}.") from None
    if sum((end - start) / QUARTER for start, end, *_ in points) > limits.DOCUMENT_QUARTER_HOURS:
        raise LoadError(
            f"{name} spans more than the limit of {limits.DOCUMENT_QUARTER_HOURS:,} quarter hours. "
            "Is a date mistyped?"
        )
    create_table(quarters.connection, "document", POINT_COLUMNS, points)
    quarters.add(name, "select *, true as is_country, null as updated_utc from document")


def _parse(content: bytes, name: str) -> Element:
    try:
        root: Element = ElementTree.fromstring(content.lstrip(b" \t\r\n"), forbid_dtd=True)
    except DefusedXmlException:
        raise LoadError(
            f"{name} declares a DTD or XML entities, which are refused. ENTSO-E uses none."
        ) from None
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise LoadError(
            f"{name}: the XML is truncated or damaged ({error}). Get a new copy."
        ) from None
    if not root.tag.endswith("_MarketDocument"):
        raise UnknownFormat(f"{name} is XML, but not a reply of ENTSO-E's API.")
    return root


def _points(
    root: Element,
) -> Iterator[tuple[datetime, datetime, int, str, str, str | None, bool, float]]:
    kind = _text(root, "type").upper()
    if kind not in ("A65", "A75", "A11"):
        raise ValueError(
            f"its document type is {quote(kind)}. Only load (A65), generation by type (A75) "
            "and physical flows (A11) can be loaded"
        )
    if _text(root, "process.processType", ACTUAL).upper() != ACTUAL:
        raise ValueError(f"it is a forecast. Ask for processType={ACTUAL}")
    for series in root.iterfind("{*}TimeSeries"):
        if (unit := _text(series, "quantity_Measure_Unit.name", "MAW").upper()) != "MAW":
            raise ValueError(f"its unit is {quote(unit)}, not megawatts (MAW)")
        subject = _subject(series, kind)
        is_filled = _text(series, "curveType", "A01").upper() == FILLED_CURVE
        for period in series.iterfind("{*}Period"):
            minutes = minutes_of(_text(period, "resolution"))
            for start, end, value in _stretches(period, timedelta(minutes=minutes), is_filled):
                yield start, end, minutes, *subject, value


def _subject(series: Element, kind: str) -> tuple[str, str, str | None, bool]:
    """Area, item, receiving area, and whether it is consumption."""
    if kind == "A11":
        return _area(series, "out_Domain.mRID"), FLOW, _area(series, "in_Domain.mRID"), False
    if kind == "A65":
        return _area(series, "outBiddingZone_Domain.mRID"), LOAD, None, False
    is_consumption = series.find("{*}inBiddingZone_Domain.mRID") is None
    area = _area(series, f"{'out' if is_consumption else 'in'}BiddingZone_Domain.mRID")
    return area, code(_text(series, "MktPSRType/psrType").upper()), None, is_consumption


def _area(series: Element, path: str) -> str:
    if (area := code(_text(series, path).upper())) in SPANNING:
        raise ValueError(f"the bidding zone {area} spans countries. Ask for each country instead")
    return area


def _stretches(
    period: Element, step: timedelta, is_filled: bool
) -> Iterator[tuple[datetime, datetime, float]]:
    """A filled curve leaves out the points that repeat the last value."""
    start, end = (_time(_text(period, f"timeInterval/{edge}")) for edge in ("start", "end"))
    if (end - start).days > limits.PERIOD_DAYS:
        raise ValueError(
            f"the period from {start} to {end} is longer than the limit of {limits.PERIOD_DAYS} "
            "days. Check for a mistyped date"
        )
    count = (end - start) // step
    values: dict[int, float | None] = {}
    for point in period.iterfind("{*}Point"):
        position, value = _number(point, "position"), quantity(_number(point, "quantity", ""))
        if not (position.isdecimal() and len(position) < 10 and 1 <= int(position) <= count):
            raise ValueError(
                f"the position {quote(position)} is outside its period, {start} to {end}"
            )
        if values.setdefault(int(position), value) != value:
            raise ValueError(f"the period from {start} has two values for position {position}")
    for first, following in pairwise([*sorted(values), count + 1]):
        if (value := values[first]) is not None:
            last = following - 1 if is_filled else first
            yield start + (first - 1) * step, start + last * step, value


def _time(text: str) -> datetime:
    try:
        return as_utc(datetime.fromisoformat(text))
    except ValueError:
        raise ValueError(f"{quote(text)} is not a time such as 2024-03-01T00:00Z") from None


def _number(element: Element, path: str, default: str | None = None) -> str:
    """Without the commas between thousands that ENTSO-E has been seen to write."""
    text = _text(element, path, default)
    return text.replace(",", "") if GROUPED.fullmatch(text) else text


def _text(element: Element, path: str, default: str | None = None) -> str:
    found = element.findtext("{*}" + path.replace("/", "/{*}"), default)
    if found is None:
        raise ValueError(f"a {element.tag.rpartition('}')[2]} has no {path}")
    return found.strip()
