"""Dates and times as people write them. One file has one order of day and month."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from loaders import limits
from loaders.errors import BadCell, quote
from loaders.tables.text import plain
from loaders.tables.zones import fixed_zone

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* )?"
NAME, DAY, YEAR = (
    r"(?P<name>[a-z]{3,9})\.?",
    r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?",
    r"(?P<year>\d{4}|\d\d)",
)
CLOCK = (
    r"(?P<hour>\d\d?)(?:[:.h]?(?P<minute>[0-5]\d)(?:[:.]?(?P<second>[0-5]\d(?:[.,]\d+)?))?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)?"
)
TIME = rf"(?:(?:t|,? |_| at ){CLOCK} ?(?P<zone>[a-z+-][a-z\d :+-]*)?)?"
SPELLINGS = [
    re.compile(WEEKDAY + date + TIME, re.ASCII)
    for date in (
        r"(?P<year>\d{4})[-/.年] ?(?P<month>\d\d?)[-/.月] ?(?P<day>\d\d?)[日.]?",
        rf"(?P<first>\d\d?)(?P<separator>[-/.]) ?(?P<other>\d\d?)[-/.] ?{YEAR}",
        r"(?P<year>(?:19|20)\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)",
        rf"{DAY}[- /]?{NAME}[- /,]*{YEAR}",
        rf"{NAME}[- /]{DAY}[- /,]+{YEAR}",
    )
]
COMPACT = re.compile(r"((?:19|20)\d\d[01]\d[0-3]\d)([0-2]\d(?:\d\d){0,2})")
EXCEL_DAYS, UNIX_SECONDS = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?"), re.compile(r"(\d{10})(?:\d{3})?")
DAY_AND_CLOCK, FEW_TIMES = re.compile(r"([^:]+[ T])(\d\d?:.*)"), 100
EXCEL_EPOCH = datetime(1899, 12, 30)
NOT_A_DATE = "is not a date and time. Write it like 2024-03-01 13:00"


@dataclass(frozen=True)
class Order:
    """What is known of the order of day and month, for a file whose dates do not show it."""

    day_first: bool | None = None
    # In EIA's files, dates that look American are.
    leans_american: bool = False
    remedy: str = "Write the dates year first, like 2024-03-01"


def parse_times(texts: Iterable[str], notes: list[str], order: Order) -> dict[str, datetime]:
    """The time that each text gives. It has a zone only if the text states one."""
    spelled = {text: spelling(text) for text in sorted(set(texts))}
    unordered = {}
    for text, parts in spelled.items():
        if parts is None:
            raise BadCell(text, NOT_A_DATE)
        if "first" in parts:
            unordered[text] = parts
    day_first = order.day_first
    if day_first is None:
        day_first = _day_comes_first(unordered, notes, order)
    return {text: _time(text, parts or {}, day_first) for text, parts in spelled.items()}


def parse_many(texts: list[str], notes: list[str], order: Order) -> dict[str, datetime]:
    """As `parse_times`, but each day and each time of day is read only once."""
    parts = {text: found.groups() for text in texts if (found := DAY_AND_CLOCK.match(text))}
    if len(parts) > FEW_TIMES and len(parts) == len(set(texts)):
        first_day, first_clock = parts[texts[0]]
        days, clocks = map(set, zip(*parts.values(), strict=True))
        with suppress(BadCell):
            tried = [day + first_clock for day in days] + [first_day + clock for clock in clocks]
            times = parse_times(tried, notes, order)
            by_day = {day: times[day + first_clock] - times[texts[0]] for day in days}
            by_clock = {clock: times[first_day + clock] for clock in clocks}
            return {text: by_clock[at] + by_day[day] for text, (day, at) in parts.items()}
    return parse_times(texts, notes, order)


def spelling(text: str) -> dict[str, str] | None:
    """The named parts of a date and time, or None if the text is not one."""
    text = plain(text).lower()
    if len(text) > 60:
        return None
    if compact := COMPACT.fullmatch(text):
        text = "t".join(compact.groups())
    elif EXCEL_DAYS.fullmatch(text):
        minutes = round(float(text.replace(",", ".")) * 24 * 60)
        text = str(EXCEL_EPOCH + timedelta(minutes=minutes))
    elif unix := UNIX_SECONDS.fullmatch(text):
        text = str(datetime.fromtimestamp(int(unix[1]), UTC))
    for pattern in SPELLINGS:
        if match := pattern.fullmatch(text):
            return {name: part for name, part in match.groupdict().items() if part}
    return None


def as_utc(time: datetime) -> datetime:
    """Without a zone, and in UTC if it had one."""
    return time.astimezone(UTC).replace(tzinfo=None) if time.tzinfo else time


def whole_hour(text: str, time: datetime) -> datetime:
    hour = as_utc(time)
    if hour.minute or hour.second:
        raise BadCell(text, "is not on a whole hour in UTC. The warehouse holds hourly values")
    return hour


def _time(text: str, parts: dict[str, str], day_first: bool) -> datetime:
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000 if year < limits.FIRST_YEAR % 100 else 1900
    if not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        raise BadCell(
            text,
            f"is outside the limit of the years {limits.FIRST_YEAR} to {limits.LAST_YEAR}. "
            "Is the year mistyped?",
        )
    hour = int(parts.get("hour", 0))
    # Spreadsheets keep times as fractions of a day, so 01:00 can come back as 00:59:59.999.
    seconds = round(float(parts.get("second", "0").replace(",", ".")))
    clock = timedelta(minutes=int(parts.get("minute", 0)), seconds=seconds)
    try:
        if hour > (12 if "half" in parts else 23 if clock else 24):
            raise ValueError("the hour is out of range")
        if "half" in parts:
            hour = hour % 12 + 12 * (parts["half"] == "p")
        zone = fixed_zone(parts["zone"]) if "zone" in parts else None
        midnight = datetime(year, *_month_and_day(parts, day_first), tzinfo=zone)
    except ValueError as error:
        raise BadCell(text, f"is not a real date and time: {error}") from None
    return midnight + timedelta(hours=hour) + clock


def _month_and_day(parts: dict[str, str], day_first: bool) -> tuple[int, int]:
    if "first" in parts:
        first, other = int(parts["first"]), int(parts["other"])
        return (other, first) if day_first else (first, other)
    if "month" in parts:
        return int(parts["month"]), int(parts["day"])
    if parts["name"][:3] not in MONTHS:
        raise ValueError("the month's name is not English")
    return MONTHS.index(parts["name"][:3]) + 1, int(parts["day"])


def _day_comes_first(dates: dict[str, dict[str, str]], notes: list[str], order: Order) -> bool:
    day_first = [text for text, parts in dates.items() if int(parts["first"]) > 12]
    month_first = [text for text, parts in dates.items() if int(parts["other"]) > 12]
    if day_first and month_first:
        for text in set(day_first) & set(month_first):
            raise BadCell(text, NOT_A_DATE)
        raise BadCell(
            day_first[0],
            f"has the day first, but {quote(month_first[0])} has the month first. {order.remedy}",
        )
    unclear = [text for text, parts in dates.items() if int(parts["first"]) != int(parts["other"])]
    if day_first or month_first or not unclear:
        return bool(day_first)
    runs = [choice for choice in (True, False) if _is_one_run(dates, choice)]
    if len(runs) == 1:
        if runs[0] or not order.leans_american:
            notes.append(
                f"Dates such as {quote(unclear[0])} were read {'day' if runs[0] else 'month'} "
                "first, because only then do the hours run on from one day to the next."
            )
        return runs[0]
    if all(parts["separator"] == "." for parts in dates.values()):
        return True
    if order.leans_american and any(
        "half" in parts or len(parts["first"] + parts["other"]) < 4 for parts in dates.values()
    ):
        return False
    raise BadCell(
        unclear[0], f"is ambiguous: the day or the month could come first. {order.remedy}"
    )


def _is_one_run(dates: dict[str, dict[str, str]], day_first: bool) -> bool:
    """Whether the texts have times of day, on several days that all follow one another."""
    times = [_time(text, parts, day_first) for text, parts in dates.items()]
    days = {time.date() for time in times}
    has_times = len({time.time() for time in times}) > 1
    return has_times and 0 < (max(days) - min(days)).days == len(days) - 1
