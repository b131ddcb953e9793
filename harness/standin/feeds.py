"""The eight operators' feeds, each in its own layout and on its own clock. The values are made up.

Gas in MW is 1,000 plus the UTC hour, so a wrong clock shows.
"""

import json
import re
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from harness.standin.messages import Reply, Request, Source

STEP = timedelta(minutes=5)


def day_of(
    now: datetime, zone_name: str, day: datetime | None = None
) -> Iterator[tuple[datetime, int]]:
    """The local time and the gas of each five minutes of a day that have passed."""
    zone, now = ZoneInfo(zone_name), now.replace(tzinfo=UTC)
    day = day or now.astimezone(zone)
    time = datetime(day.year, day.month, day.day, tzinfo=zone).astimezone(UTC)
    while time + STEP <= now and time.astimezone(zone).day == day.day:
        yield time.astimezone(zone), 1000 + time.hour
        time += STEP


def named_day(text: str) -> datetime | None:
    found = re.search(r"20\d{6}", text)
    return datetime.strptime(found[0], "%Y%m%d") if found else None


def ciso(now: datetime, request: Request) -> str:
    rows = day_of(now, "America/Los_Angeles", named_day(request.path))
    head = "Time,Solar,Small hydro,Large hydro,Natural gas,Batteries,Imports\n"
    return head + "".join(f"{t:%H:%M},-3,1,2,{gas},-50,600\n" for t, gas in rows if not t.fold)


def erco(now: datetime, _: Request) -> str:
    storage = {"Power Storage": {"gen": -5}, "Power Storage Charging": {"gen": -5}}
    rows = {
        f"{t:%Y-%m-%d %H:%M:%S%z}": {"Coal and Lignite": {"gen": 9}, "Natural Gas": {"gen": gas}}
        | storage
        for t, gas in reversed(list(day_of(now, "America/Chicago")))
    }
    return json.dumps({"data": {"day": rows}})


def miso(now: datetime, _: Request) -> str:
    rows = [
        {"INTERVALEST": f"{t:%Y-%m-%d %-I:%M:%S %p}", "CATEGORY": "Natural Gas", "ACT": str(gas)}
        for t, gas in day_of(now, "Etc/GMT+5")
    ]
    return json.dumps({"Fuel": {"Type": rows}})


def nyis(now: datetime, request: Request) -> str:
    rows = day_of(now, "America/New_York", named_day(request.path))
    ends = [((t.astimezone(UTC) + STEP).astimezone(t.tzinfo), gas) for t, gas in rows]
    return "Time Stamp,Time Zone,Fuel Category,Gen MW\n" + "".join(
        f"{t:%m/%d/%Y %H:%M:%S,%Z},{label},{value}\n"
        for t, gas in ends
        for label, value in (("Dual Fuel", 400), ("Natural Gas", gas - 400))
    )


def swpp(now: datetime, _: Request) -> str:
    rows = list(day_of(now, "UTC"))[-24:]
    return "GMT MKT Interval,BAA, Gas Self,Natural Gas Market,Wind Self,Load\n" + "".join(
        f"{t + STEP:%Y-%m-%dT%H:%M:%SZ},SPP,400,{gas - 400},7,30000\n" for t, gas in rows
    )


def isne(now: datetime, request: Request) -> str:
    asked = request.one("_nstmp_startDate")
    day = datetime.strptime(asked, "%m/%d/%Y") if asked else None
    rows = [
        {"BeginDate": t.isoformat(), "FuelCategory": "Natural Gas", "GenMw": gas}
        for t, gas in day_of(now, "America/New_York", day)
    ]
    return json.dumps([{"data": rows if day else {"GenFuelMixes": {"GenFuelMix": rows[-1:]}}}])


def pjm(now: datetime, _: Request) -> str:
    rows = [
        {"datetime_beginning_utc": f"{t:%Y-%m-%dT%H:%M:%S}", "fuel_type": "Gas", "mw": gas}
        for t, gas in list(day_of(now, "UTC"))[::12]
    ]
    return json.dumps({"items": rows})


def bpat(now: datetime, _: Request) -> str:
    rows = day_of(now, "America/Los_Angeles")
    body = "".join(f"{t:%m/%d/%Y %H:%M}\t7000\t1\t{gas}\n" for t, gas in rows)
    head = "BPA Load, last 7 days\n\nDate/Time   \tLoad\tVER\tFossil/Biomass\n"
    return f"{head}{body}{now:%m/%d/%Y} 23:55\t\t\t\n"


REPLIES: dict[str, Callable[[datetime, Request], str]] = {
    one.__name__.upper(): one for one in (ciso, erco, miso, nyis, swpp, isne, pjm, bpat)
}


def answer(standin: Source, request: Request, key: str) -> Reply:
    region = request.path.split("/")[2]
    if region == "PJM":
        if request.headers.get("Ocp-Apim-Subscription-Key") != key:
            return Reply(401)
        if not (request.one("startRow") and request.one("rowCount")):
            return Reply(400)
    return Reply(200, REPLIES[region](standin.now, request).encode())
