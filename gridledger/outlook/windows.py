"""The cleanest time ahead for a steady load."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

from gridledger.access import hours
from gridledger.errors import UserError
from gridledger.outlook.records import HOUR, Hour, Outlook

DURATION = re.compile(
    r"(?:(\d{1,4}(?:\.\d+)?) ?(?:h(?:ours?|rs?)?|$))? ?(?:(\d{1,5}) ?m(?:in(?:ute)?s?)?)?"
)
CLOCK = re.compile(r"(\d\d?)(?::(\d\d))? ?([ap]m)?")
USUAL_REACH = timedelta(hours=24)


@dataclass(frozen=True)
class Window:
    """Each intensity is a mean over the load's length.

    What is "saved" against starting now is attributed emissions, and not what the grid emits.
    """

    start_utc: datetime
    end_utc: datetime
    before_utc: datetime
    consumed_kg_per_mwh: float
    starting_now_kg_per_mwh: float
    saved_kg_per_mwh: float
    saved_share: float


def duration(text: str) -> timedelta:
    match = DURATION.fullmatch(text.strip().lower())
    length = match and timedelta(hours=float(match[1] or 0), minutes=int(match[2] or 0))
    if not length or length < timedelta(minutes=1):
        raise UserError(f"{text[:40]!r} is not a length of time such as 3h, 90m or 1h30m.")
    return timedelta(minutes=round(length.total_seconds() / 60))


def cleanest(outlook: Outlook, length: timedelta, before: str | None = None) -> Window:
    """It ends by `before`, or else within a day, or twice its length if that is longer."""
    ahead = outlook.ahead
    if not ahead:
        raise UserError(
            f"{outlook.region} has no forecast, which needs recent fuel data and a build. "
            "Run `gridledger refresh`."
        )
    start = (
        max(outlook.now, ahead[0].hour_start_utc) if outlook.is_ahead else ahead[0].hour_start_utc
    )
    deadline = _deadline(before, start, outlook) if before else start + max(USUAL_REACH, 2 * length)
    end = min(deadline, ahead[-1].hour_start_utc + HOUR)
    if start + length > end:
        cause = "the deadline is" if end == deadline else "the forecast ends at"
        raise UserError(
            f"A load of {length / HOUR:g} h does not fit: it can start at "
            f"{outlook.local(start):%Y-%m-%d %H:%M}, and {cause} "
            f"{outlook.local(end):%Y-%m-%d %H:%M %Z}."
        )
    # The best window begins or ends at the edge of an hour, or of the time allowed.
    edges = [start, end, *(hour.hour_start_utc for hour in ahead)]
    starts = sorted(
        {at for edge in edges for at in (edge, edge - length) if start <= at <= end - length}
    )
    means = {at: _mean(ahead, at, at + length) for at in starts}
    best = min(starts, key=lambda at: round(means[at], 6))
    saved = max(means[start] - means[best], 0)
    share = saved / means[start] if saved else 0.0
    return Window(best, best + length, end, means[best], means[start], saved, share)


def _mean(ahead: list[Hour], start: datetime, end: datetime) -> float:
    overlaps = (
        min(end, one.hour_start_utc + HOUR) - max(start, one.hour_start_utc) for one in ahead
    )
    return sum(
        hour.consumed_kg_per_mwh * max(overlap / (end - start), 0)
        for hour, overlap in zip(ahead, overlaps, strict=True)
    )


def _deadline(text: str, start: datetime, outlook: Outlook) -> datetime:
    """A time of day is the next such time on the place's clock."""
    try:
        if not (match := CLOCK.fullmatch(text.strip().lower())):
            return hours.end(text)
        hour = int(match[1]) % 12 + 12 * (match[3] == "pm") if match[3] else int(match[1])
        clock, local = time(0 if hour == 24 else hour, int(match[2] or 0)), outlook.local(start)
    except ValueError:
        raise UserError(
            f"{text[:40]!r} is not a time such as 07:00, which is local, or 2024-07-01T05:00, "
            "which is UTC unless it has an offset."
        ) from None
    day = local.date() + timedelta(days=clock <= local.time())
    return datetime.combine(day, clock, outlook.zone).astimezone(UTC).replace(tzinfo=None)
