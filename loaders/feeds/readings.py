"""A feed's reply or export as readings: a time, a label and megawatts."""

import json
import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from itertools import product
from typing import NamedTuple
from zoneinfo import ZoneInfo

from loaders.errors import BadCell, LoadError, quote
from loaders.feeds.operators import FEEDS, IGNORED, Feed
from loaders.landing.records import quantity
from loaders.tables.table import Table
from loaders.tables.text import key, plain
from loaders.tables.times import Order, as_utc, parse_times

DAY_IN_NAME = re.compile(r"(20\d\d)[-_]?([01]\d)[-_]?([0-3]\d)")
CLOCK_ONLY = re.compile(r"\d\d?:\d\d(:\d\d)?( ?[ap]m)?", re.IGNORECASE)
Record = tuple[str, str, float | None]


class Reading(NamedTuple):
    time_utc: datetime
    label: str
    value_mw: float


def feed_of_header(keys: set[str]) -> Feed | None:
    return next((one for one in FEEDS.values() if set(map(key, one.signs)) <= keys), None)


def feed_of_json(start: str) -> Feed | None:
    for feed in FEEDS.values():
        for signs in filter(None, (feed.signs, feed.other_signs)):
            if all(f'"{sign}"' in start for sign in signs):
                return feed
    return None


def from_json(feed: Feed, text: str, name: str, notes: list[str]) -> list[Reading]:
    try:
        return _timed(feed, list(_walk(feed, json.loads(text), ("", ""))), notes)
    except json.JSONDecodeError as error:
        raise LoadError(f"{name}: the JSON is cut short or damaged ({error}).") from None
    except (ValueError, RecursionError) as error:
        raise LoadError(f"{name}: {error}.") from None


def from_table(feed: Feed, table: Table) -> list[Reading]:
    rows, stamp = table.rows(), table.require(feed.stamp)
    zone = table.find(feed.zone_column) if feed.zone_column else None
    area = table.find(feed.only[0]) if feed.only else None
    for line, cells in rows:
        if feed.only and area is not None and key(cells[area]) != key(feed.only[1]):
            raise table.error(line, f"the area {quote(cells[area])} is not {feed.region}")
    label = table.require(feed.label) if feed.label else None
    columns = [at for at, name in enumerate(table.header) if name and at not in (stamp, area)]
    columns = [table.require(feed.value)] if feed.value else columns
    numbers = table.numbers(rows, columns)
    stamps = _dated(table, [plain(cells[stamp]) for _, cells in rows])
    records = [
        (
            text if zone is None else f"{text} {cells[zone]}",
            table.header[at] if label is None else cells[label],
            numbers[cells[at]],
        )
        for text, (_, cells) in zip(stamps, rows, strict=True)
        for at in columns
    ]
    table.note_open_end()
    with table.locating([stamp]):
        return _timed(feed, records, table.notes)


def _walk(feed: Feed, node: object, above: tuple[str, str]) -> Iterator[Record]:
    """Records at any depth, since the wrappers differ between routes and years."""
    if isinstance(node, dict) and feed.value in node:
        stamp, label = (node.get(feed.stamp), node.get(feed.label)) if feed.stamp else above
        yield str(stamp), str(label), quantity(node[feed.value])
    elif isinstance(node, dict) and feed.other_signs and feed.stamp in node:
        for label in node.keys() - {feed.stamp}:
            if feed.labels.get(label) != IGNORED:
                yield str(node[feed.stamp]), label, quantity(node[label])
    elif isinstance(node, dict):
        for name, child in node.items():
            yield from _walk(feed, child, (above[1], name))
    elif isinstance(node, list):
        for child in node:
            yield from _walk(feed, child, above)


def _dated(table: Table, stamps: list[str]) -> list[str]:
    """Times of day take the date in the file's name. A closing midnight is the next day's."""
    if not any(map(CLOCK_ONLY.fullmatch, stamps)):
        return stamps
    own_name = re.split(r"[/:]", table.name)[-1]
    try:
        [parts] = set(DAY_IN_NAME.findall(own_name) or DAY_IN_NAME.findall(table.name))
        day = date(*map(int, parts))
    except ValueError:
        raise LoadError(
            f"{table.name} has no date. Put its day in its name, and no other date, "
            "like CISO_2024-03-01.csv."
        ) from None
    dated = [f"{day} {stamp}" for stamp in stamps]
    if len(stamps) > 1 and re.match(r"(0?0:00[:0]*|12:00[:0]* ?am)$", stamps[-1].lower()):
        dated[-1] = f"{day + timedelta(days=1)} {stamps[-1]}"
    return dated


def _timed(feed: Feed, records: list[Record], notes: list[str]) -> list[Reading]:
    """A local time that comes again in autumn is the second of the two."""
    records = [record for record in records if record[2] is not None]
    order = Order(leans_american=True)
    texts = {stamp for stamp, *_ in records}
    try:
        times = parse_times(texts, notes, order)
    except BadCell as error:
        if "ambiguous" not in str(error):
            raise
        times = parse_times(texts, notes, Order(day_first=False))
    zone, latest, readings = ZoneInfo(feed.zone), dict[str, datetime](), []
    for stamp, label, value in records:
        time = times[stamp]
        if not time.tzinfo:
            is_again = time <= latest.get(label, datetime.min)
            latest[label] = max(time, latest.get(label, time))
            time = time.replace(tzinfo=zone, fold=is_again).astimezone(UTC)
        readings.append(Reading(as_utc(time), plain(label), value or 0.0))
    return _with_idle(readings) if feed.omits_idle else readings


def _with_idle(readings: list[Reading]) -> list[Reading]:
    times, labels = {one.time_utc for one in readings}, {one.label for one in readings}
    given = {(one.time_utc, one.label) for one in readings}
    return readings + [Reading(*pair, 0.0) for pair in product(times, labels) if pair not in given]
