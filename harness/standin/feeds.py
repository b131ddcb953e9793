"""The eight operators' feeds, each in its own layout and on its own clock. The values are made up.

Each has the names and the nesting of a saved real reply, which a test checks. ISNE's day follows
the parser of electricitymaps-contrib. Gas in MW is 1,000 plus the UTC hour, so a wrong clock shows.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from harness.standin.messages import Reply, Request, Source

STEP, DAY = timedelta(minutes=5), timedelta(days=1)
CISO_LABELS = (
    "Solar,Wind,Geothermal,Biomass,Biogas,Small hydro,Coal,Nuclear,Natural Gas,Large Hydro,"
    "Batteries,Imports,Other"
)
ERCO_LABELS = (
    "Coal and Lignite,Hydro,Nuclear,Other,Power Storage,Solar,Wind,Natural Gas,"
    "Power Storage Charging,Power Storage Discharging"
)
NYIS_LABELS = "Dual Fuel,Natural Gas,Nuclear,Other Fossil Fuels,Other Renewables,Wind,Hydro"
SWPP_FUELS = (
    "Coal,Diesel Fuel Oil,Hydro,Natural Gas,Nuclear,Solar,Waste Disposal Services,Wind,"
    "Waste Heat,Energy Storage,Other"
)
SWPP_LABELS = ",".join(f"{fuel} Market,{fuel} Self" for fuel in SWPP_FUELS.split(",")) + ",Load"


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


def last_days(now: datetime, zone_name: str, count: int) -> list[tuple[datetime, int]]:
    today = now.replace(tzinfo=UTC).astimezone(ZoneInfo(zone_name))
    return [
        row for back in range(count)[::-1] for row in day_of(now, zone_name, today - back * DAY)
    ]


def named_day(text: str) -> datetime | None:
    found = re.search(r"20\d{6}", text)
    return datetime.strptime(found[0], "%Y%m%d") if found else None


def filled(labels: str, values: dict[str, int]) -> dict[str, int]:
    return {label: values.get(label, 0) for label in labels.split(",")}


def line(*cells: object, values: Iterable[int] = (), between: str = ",") -> str:
    return between.join(map(str, (*cells, *values))) + "\n"


def ciso(now: datetime, request: Request) -> str:
    rows = day_of(now, "America/Los_Angeles", named_day(request.path))
    others = {"Solar": -3, "Small hydro": 1, "Large Hydro": 2, "Batteries": -50, "Imports": 600}
    return line("Time", CISO_LABELS) + "".join(
        line(f"{t:%H:%M}", values=filled(CISO_LABELS, others | {"Natural Gas": gas}).values())
        for t, gas in rows
        if not t.fold
    )


def erco(now: datetime, _: Request) -> str:
    others = {"Coal and Lignite": 9, "Power Storage": -5, "Power Storage Charging": -5}
    days: dict[str, dict[str, object]] = {}
    for t, gas in reversed(last_days(now, "America/Chicago", 2)):
        values = filled(ERCO_LABELS, others | {"Natural Gas": gas})
        day = days.setdefault(f"{t:%Y-%m-%d}", {})
        day[f"{t:%Y-%m-%d %H:%M:%S%z}"] = {label: {"gen": mw} for label, mw in values.items()}
    capacities = filled(ERCO_LABELS.rsplit(",", 2)[0], {"Natural Gas": 70_000})
    return json.dumps({"lastUpdated": str(now), "monthlyCapacity": capacities, "data": days})


def miso(now: datetime, request: Request) -> str:
    rows = [
        {
            "INTERVALEST": f"{t:%Y-%m-%d} {t.hour % 12 or 12}:{t:%M:%S %p}",
            "CATEGORY": "Natural Gas",
            "ACT": str(gas),
            "FUEL_CATEGORY": f"Natural Gas  ({gas:,} MW)",
        }
        for t, gas in last_days(now, "Etc/GMT+5", 1 + request.path.endswith("Yesterday"))
    ]
    return json.dumps({"RefId": str(now), "TotalMW": "1000", "Fuel": {"Type": rows}})


def nyis(now: datetime, request: Request) -> str:
    rows = day_of(now, "America/New_York", named_day(request.path))
    ends = [((t.astimezone(UTC) + STEP).astimezone(t.tzinfo), gas) for t, gas in rows]
    return "Time Stamp,Time Zone,Fuel Category,Gen MW\n" + "".join(
        line(f"{t:%m/%d/%Y %H:%M:%S,%Z}", label, value)
        for t, gas in ends
        for label, value in filled(
            NYIS_LABELS, {"Dual Fuel": 400, "Natural Gas": gas - 400}
        ).items()
    )


def swpp(now: datetime, _: Request) -> str:
    others = {"Natural Gas Self": 400, "Wind Self": 7, "Load": 30_000}
    return line("GMT MKT Interval,BAA", SWPP_LABELS) + "".join(
        line(
            f"{t + STEP:%Y-%m-%dT%H:%M:%SZ},SPP",
            values=filled(SWPP_LABELS, others | {"Natural Gas Market": gas - 400}).values(),
        )
        for t, gas in last_days(now, "UTC", 2)[-24:]
    )


def isne(now: datetime, request: Request) -> str:
    """Only the latest reply has batteries."""
    data: object
    if asked := request.one("_nstmp_startDate"):
        data = [
            {"BeginDate": t.isoformat(timespec="milliseconds"), "BeginDateMs": t.timestamp() * 1000}
            | {"Hydro": 7, "NaturalGas": gas, "Nuclear": 9, "Other": 1, "Renewables": 26}
            | {"LandfillGas": 1, "Refuse": 2, "Wind": 20, "Wood": 3}
            for t, gas in day_of(now, "America/New_York", datetime.strptime(asked, "%m/%d/%Y"))
        ]
    else:
        t, gas = last_days(now, "America/New_York", 2)[-1]
        rows = [
            {"MarginalFlag": "N", "GenMw": mw, "FuelCategoryRollup": fuel, "FuelCategory": fuel}
            | {"BeginDate": t.isoformat(timespec="milliseconds")}
            for fuel, mw in (("Batteries", 199), ("Natural Gas", gas))
        ]
        data = {"GenFuelMixes": {"GenFuelMix": rows}}
    return json.dumps([{"data": data, "namespace": "_nstmp_"}])


def pjm(now: datetime, _: Request) -> str:
    rows = [
        {"datetime_beginning_utc": f"{t:%Y-%m-%dT%H:%M:%S}", "fuel_type": "Gas", "mw": gas}
        for t, gas in last_days(now, "UTC", 4)[::12]
    ]
    return json.dumps({"links": [], "items": rows})


def bpat(now: datetime, _: Request) -> str:
    rows = last_days(now, "America/Los_Angeles", 7)
    head = "BPA Balancing Authority Load & Total Wind Generation\nat 5-minute intervals\n\n"
    labels = ("Date/Time       ", "Load", "VER", "Hydro", "Fossil/Biomass", "Nuclear")
    body = (line(f"{t:%m/%d/%Y %H:%M}", 7000, 1, 0, gas, 0, between="\t") for t, gas in rows)
    return f"{head}{line(*labels, between=chr(9))}{''.join(body)}{now:%m/%d/%Y} 23:55{chr(9) * 5}\n"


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
    if region == "ISNE":
        is_day = request.one("_nstmp_requestType") == "genfuelmix"
        if request.one("_nstmp_fuelType") != "all" or (
            is_day and not request.one("_nstmp_twodays")
        ):
            return Reply(400)
    return Reply(200, REPLIES[region](standin.now, request).encode())
