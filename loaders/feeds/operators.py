"""Each operator's feed as data: its address, clock, labels and signs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

# What a label stands for, if not a fuel. Imports are net, and positive inward.
IMPORTS, LOAD, IGNORED = "<imports>", "<load>", "<ignored>"
# Labels that mean the same wherever they occur. A fuel's own word needs no entry.
COMMON_LABELS = {
    "Natural Gas": "gas",
    **dict.fromkeys(["Batteries", "Battery Storage", "Energy Storage", "Storage"], "battery"),
    **dict.fromkeys(["Imports", "Net Imports"], IMPORTS),
}


@dataclass(frozen=True)
class Request:
    """`{day:...}` is the operator's local day less `days_back`, and `{epoch}` the time in seconds.

    It is made only in the local `hours`.
    """

    path: str
    days_back: int = 0
    form: Mapping[str, str] | None = None
    hours: range = range(24)
    may_be_stale: bool = False


@dataclass(frozen=True)
class Feed:
    """`stamp`, `label` and `value` name a record's parts, in JSON or in a table.

    A table with no `value` has a column for each label, and JSON with no `stamp` is nested by
    stamp and label. A JSON record with a `stamp` and no `value` has an entry for each label.
    `signs` are the names that tell this feed's files from any other.
    """

    region: str
    address: str
    requests: tuple[Request, ...]
    signs: tuple[str, ...]
    zone: str
    labels: Mapping[str, str] = field(default_factory=dict)
    stamp: str = ""
    label: str = ""
    value: str = ""
    # Those of a second shape.
    other_signs: tuple[str, ...] = ()
    # A column that names each stamp's zone, and one that must hold the given text.
    zone_column: str = ""
    only: tuple[str, str] | None = None
    # Words that split a label into parts which add up.
    parts: tuple[str, ...] = ()
    edge: Literal["start", "end"] = "start"
    # The longest that one reading stands for.
    longest_minutes: int = 20
    step_minutes: int = 5
    # A label that a reply has at some times is zero at its others.
    omits_idle: bool = False
    least_gap_seconds: int = 0
    key_variable: str = ""
    key_header: str = ""

    @property
    def url_variable(self) -> str:
        return f"GRIDLEDGER_{self.region}_FEED_URL"


CISO = Feed(
    "CISO",
    "https://www.caiso.com",
    (
        Request("/outlook/current/fuelsource.csv?_={epoch}", may_be_stale=True),
        *(Request("/outlook/history/{day:%Y%m%d}/fuelsource.csv", back) for back in (1, 2)),
    ),
    signs=("Time", "Large Hydro", "Natural Gas"),
    zone="America/Los_Angeles",
    labels={"Biogas": "biomass", "Small hydro": "hydro", "Large Hydro": "hydro"},
    stamp="Time",
)
ERCO = Feed(
    "ERCO",
    "https://www.ercot.com",
    (Request("/api/1/services/read/dashboards/fuel-mix.json"),),
    signs=("Coal and Lignite", "gen"),
    zone="America/Chicago",
    labels={
        "Coal and Lignite": "coal",
        "Power Storage": "battery",
        "Power Storage Charging": IGNORED,
        "Power Storage Discharging": IGNORED,
    },
    value="gen",
)
MISO = Feed(
    "MISO",
    "https://public-api.misoenergy.org",
    # It allows one call a minute. Yesterday's reply runs into today.
    (
        Request("/api/FuelMix/Today", hours=range(1, 24)),
        Request("/api/FuelMix/Yesterday", hours=range(1)),
    ),
    signs=("INTERVALEST", "CATEGORY", "ACT"),
    zone="Etc/GMT+5",
    stamp="INTERVALEST",
    label="CATEGORY",
    value="ACT",
    least_gap_seconds=60,
)
NYIS = Feed(
    "NYIS",
    "https://mis.nyiso.com",
    tuple(Request("/public/csv/rtfuelmix/{day:%Y%m%d}rtfuelmix.csv", back) for back in range(3)),
    signs=("Time Stamp", "Fuel Category", "Gen MW"),
    zone="America/New_York",
    labels={"Dual Fuel": "gas", "Other Fossil Fuels": "oil", "Other Renewables": "other"},
    stamp="Time Stamp",
    label="Fuel Category",
    value="Gen MW",
    zone_column="Time Zone",
    edge="end",
)
SWPP = Feed(
    "SWPP",
    "https://portal.spp.org",
    (
        Request(
            "/file-browser-api/download/generation-mix-historical?path=/SPP/GenMix2Hour_SPP.csv"
        ),
    ),
    signs=("GMT MKT Interval", "Wind Self"),
    zone="UTC",
    labels={
        "Diesel Fuel Oil": "oil",
        "Waste Disposal Services": "other",
        "Waste Heat": "other",
        # It is a forecast.
        "Load": IGNORED,
    },
    stamp="GMT MKT Interval",
    only=("BAA", "SPP"),
    parts=("Market", "Self"),
    edge="end",
)
ISNE = Feed(
    "ISNE",
    "https://www.iso-ne.com",
    (
        Request("/ws/wsclient", form={"_nstmp_requestType": "fuelmix", "_nstmp_fuelType": "all"}),
        *(
            Request(
                "/ws/wsclient",
                back,
                {
                    "_nstmp_requestType": "genfuelmix",
                    "_nstmp_fuelType": "all",
                    "_nstmp_twodays": "false",
                    "_nstmp_startDate": "{day:%m/%d/%Y}",
                    "_nstmp_endDate": "{day:%m/%d/%Y}",
                },
            )
            for back in range(2)
        ),
    ),
    signs=("BeginDate", "FuelCategory", "GenMw"),
    zone="America/New_York",
    labels={
        **dict.fromkeys(["Landfill Gas", "Refuse", "Wood"], "other"),
        # A sum of the others, and the stamp again.
        **dict.fromkeys(["Renewables", "BeginDateMs"], IGNORED),
    },
    other_signs=("BeginDate", "NaturalGas"),
    stamp="BeginDate",
    label="FuelCategory",
    value="GenMw",
    omits_idle=True,
)
PJM = Feed(
    "PJM",
    "https://api.pjm.com",
    (
        Request(
            "/api/v1/gen_by_fuel?startRow=1&rowCount=2000&datetime_beginning_utc="
            "{day:%m/%d/%Y} 00:00to{now:%m/%d/%Y %H:%M}",
            days_back=3,
        ),
    ),
    signs=("datetime_beginning_utc", "fuel_type", "mw"),
    zone="UTC",
    labels={"Multiple Fuels": "gas", "Other Renewables": "other"},
    stamp="datetime_beginning_utc",
    label="fuel_type",
    value="mw",
    longest_minutes=60,
    step_minutes=60,
    key_variable="PJM_API_KEY",
    key_header="Ocp-Apim-Subscription-Key",
)
BPAT = Feed(
    "BPAT",
    "https://transmission.bpa.gov",
    (Request("/business/operations/wind/baltwg.txt"),),
    signs=("Date/Time", "Fossil/Biomass"),
    zone="America/Los_Angeles",
    labels={"Load": LOAD, "VER": "wind", "Fossil/Biomass": "gas"},
    stamp="Date/Time",
)
FEEDS = {feed.region: feed for feed in (CISO, ERCO, MISO, NYIS, SWPP, ISNE, PJM, BPAT)}
