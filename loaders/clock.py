"""The present time. Call it as `clock.utc_now()`, so that a test can set it in one place."""

from datetime import UTC, datetime, timedelta

SECOND, MINUTE, HOUR = timedelta(seconds=1), timedelta(minutes=1), timedelta(hours=1)


def utc_now(step: timedelta = timedelta.resolution) -> datetime:
    """In UTC without a zone, as the warehouse's times are, and rounded down to a whole `step`."""
    now = datetime.now(UTC).replace(tzinfo=None)
    return now - (now - datetime.min) % step
