"""Dates and times, which mean the same in a notebook, the API and the command line."""

import re
from datetime import UTC, date, datetime, time, timedelta

# The years that the loaders accept.
FIRST_YEAR = 1970
LAST_YEAR = 2099
END_HELP = "The last UTC day to include, or the first hour to leave out."


def start(value: object) -> datetime:
    """An ISO date or time, in UTC unless it has an offset, rounded down to the hour."""
    return _whole(_moment(value, includes_day=False))


def end(value: object) -> datetime:
    """As `start`, but a bare date means the end of that day."""
    return _whole(_moment(value, includes_day=True))


def above(value: object) -> datetime:
    """As `start`, but rounded up."""
    moment = _moment(value, includes_day=False)
    return _whole(moment) + timedelta(hours=moment != _whole(moment))


def _whole(moment: datetime) -> datetime:
    return moment.replace(minute=0, second=0, microsecond=0)


def _moment(value: object, *, includes_day: bool) -> datetime:
    text = str(value).strip()
    try:
        if re.fullmatch(r"\d{4}-?\d\d-?\d\d", text):
            moment = datetime.combine(date.fromisoformat(text), time())
            moment += timedelta(days=includes_day)
        else:
            moment = datetime.fromisoformat(text)
        if moment.tzinfo:
            moment = moment.astimezone(UTC).replace(tzinfo=None)
    except (ValueError, OverflowError):
        raise ValueError(
            f"{text!r} is not a date or time such as 2024-07-01 or 2024-07-01T05:00."
        ) from None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR + 1:
        raise ValueError(f"{text!r} is not between {FIRST_YEAR} and {LAST_YEAR}.")
    return moment
