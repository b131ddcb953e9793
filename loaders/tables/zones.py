"""Time zones as people write them."""

import re
from datetime import timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from loaders.errors import quote
from loaders.tables.text import plain, word

ZONE_HOURS = {
    **{"z": 0, "utc": 0, "gmt": 0, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3},
    **{"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7},
}
OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?")
US_ZONES = {"e": "New_York", "c": "Chicago", "m": "Denver", "p": "Los_Angeles"}
NAMED = re.compile(r"(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific|US)/[\w/]+")
SPOKEN = re.compile(
    r"(?i:\b(e(?=astern)|c(?=entral)|m(?=ountain)|p(?=acific))\w+(?! europe)"
    r"(?: (s(?=tandard)|d(?=aylight))\w+| prevailing)?(?= time|\W*$))|\b([ECMP])P?T\b"
)
IN_TEXT = re.compile(r"(?:utc|gmt|^) ?[+-]\d\d?(?::?[0-5]\d)?")


def zone_in(text: str) -> str | None:
    """The zone that a text names, as in `Time (UTC)` or `All times are Pacific Time`."""
    if named := NAMED.search(text):
        return named[0]
    if spoken := SPOKEN.search(text):
        letter = (spoken[1] or spoken[3]).lower()
        return f"{letter}{spoken[2]}t".upper() if spoken[2] else f"America/{US_ZONES[letter]}"
    if offset := IN_TEXT.search(text.lower()):
        return offset[0].upper()
    words = word(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)).split("_")
    return next((one.upper() for one in words if one in ZONE_HOURS and one != "z"), None)


def zone_of(name: str) -> tzinfo:
    """CET and EET follow daylight time. Raises ValueError for a name that is unknown."""
    text = plain(name).lower()
    is_fixed = OFFSET.fullmatch(text) or text in ZONE_HOURS.keys() - {"cet", "eet"}
    return fixed_zone(text) if is_fixed else ZoneInfo(zone_name(name))


def fixed_zone(text: str) -> timezone:
    """The zone of `utc`, `pdt` or `-08:00`. Raises ValueError for anything else."""
    if text in ZONE_HOURS:
        return timezone(timedelta(hours=ZONE_HOURS[text]))
    if not (match := OFFSET.fullmatch(text)):
        raise ValueError(f"the time zone {quote(text)} is unknown")
    offset = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
    return timezone(-offset if match[1] == "-" else offset)


def zone_name(text: str) -> str:
    """The time zone database's spelling of a name. Raises ValueError if it has none."""
    if not (name := _names().get(plain(text).lower().replace(" ", "_"))):
        raise ValueError(
            f"the time zone {quote(text)} is unknown. Use a name such as Europe/Paris or UTC"
        )
    return name


@cache
def _names() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones() - {"localtime", "Factory"}}
