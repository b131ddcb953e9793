"""What a column of EIA's reports measures, told by its name."""

import re
from typing import NamedTuple

from loaders.eia.codes import AGGREGATES, FUELS
from loaders.landing.reports import FORECAST
from loaders.tables.text import key, plain, word


class Measure(NamedTuple):
    field: str
    fuel: str | None = None
    partner: str | None = None
    # Where it is not the row's.
    region: str | None = None

    def __str__(self) -> str:
        what = f"the tie with {self.partner}" if self.partner else self.fuel or self.field
        return f"{self.region}'s {what}" if self.region else what


TOTALS = {
    **dict.fromkeys(["d", "demand", "load"], "demand"),
    **dict.fromkeys(["ng", "netgeneration", "totalgeneration", "totalnetgeneration"], "generation"),
    **dict.fromkeys(["ti", "totalinterchange", "interchange"], "total_interchange"),
    **dict.fromkeys(["df", "demandforecast", "loadforecast", "dayaheaddemandforecast"], FORECAST),
}
FUEL_NAMES = {key(fuel): fuel for fuel in FUELS.values()} | {
    key(name): fuel
    for name, fuel in {
        **FUELS,
        "Natural Gas": "gas",
        "Petroleum": "oil",
        "All Petroleum Products": "oil",
        "Hydropower": "hydro",
        "Hydropower and Pumped Storage": "hydro",
        "Hydropower Excluding Pumped Storage": "hydro",
        "Hydro Excluding Pumped Storage": "hydro",
        "Solar without Integrated Battery Storage": "solar",
        "Solar with Integrated Battery Storage": "solar_with_battery",
        "Solar Battery": "solar_with_battery",
        "Wind without Integrated Battery Storage": "wind",
        "Wind with Integrated Battery Storage": "wind_with_battery",
        "Battery Storage": "battery",
        "Other Energy Storage": "other_storage",
        "Unknown Energy Storage": "unknown_storage",
        "Other Fuel Sources": "other",
        "Unknown Fuel Sources": "unknown",
        "Unknown Energy": "unknown",
    }.items()
}
NOT_AS_REPORTED = re.compile(r"imputed|adjusted|co2|percent|pct|share|[kgt]wh?(?:_|$)")
UNIT = re.compile(r"_(?:mwh?|reported)(?=_|$)")
# After "from" even an unknown name is a fuel's. Before "generation" it may be a sum.
ANY_FUEL = re.compile(r"(?:net_?generation_?(?:mw_?)?from_?|ng_)(.{1,64})")
TIE = re.compile(
    r"(?:(?i:interchange (?:with |to )?))?([A-Z]{2,4})(?i: interchange)?(?: \(MWh?\))?"
)
OF_REGION = re.compile(r"(?:(?i:total) )?([A-Z]{2,4}|US48) (.+)")


def fuel_named(name: str) -> str:
    """An unknown fuel keeps its name."""
    spelt = word(name).replace("_wo_", "_without_").replace("_w_", "_with_")
    return FUEL_NAMES.get(key(spelt), spelt)


def measure_of(column: str, *, may_name_region: bool) -> Measure | None:
    if "%" in column or NOT_AS_REPORTED.search(word(column)):
        return None
    name = UNIT.sub("", word(column))
    if key(name) in TOTALS:
        return Measure(TOTALS[key(name)])
    if fuel := ANY_FUEL.fullmatch(name):
        return Measure("fuel_generation", fuel_named(fuel[1]))
    if (known := fuel_named(re.sub(r"(_net)?_generation$", "", name))) in FUEL_NAMES.values():
        return Measure("fuel_generation", known)
    if not may_name_region or key(name) == "hour":
        return None
    if tie := TIE.fullmatch(plain(column)):
        return Measure("interchange", partner=tie[1])
    named = OF_REGION.fullmatch(plain(column))
    if not named or named[1] in AGGREGATES or named[1] in FUELS:
        return None
    own = measure_of(named[2], may_name_region=False)
    return own and own._replace(region=named[1])
