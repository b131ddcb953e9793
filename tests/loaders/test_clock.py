from datetime import UTC, datetime

from loaders import clock


def test_the_present_is_utc_rounded_down(monkeypatch):
    class Frozen(datetime):
        @classmethod
        def now(cls, zone):
            return datetime(2024, 12, 31, 23, 59, 58, 7, UTC).astimezone(zone)

    monkeypatch.setattr(clock, "datetime", Frozen)
    assert clock.utc_now() == datetime(2024, 12, 31, 23, 59, 58, 7)
    assert clock.utc_now(clock.SECOND) == datetime(2024, 12, 31, 23, 59, 58)
    assert clock.utc_now(clock.HOUR) == datetime(2024, 12, 31, 23)
