"""EIA's codes, in the warehouse's words."""

from loaders.landing.records import code
from loaders.landing.reports import FORECAST, Series
from loaders.tables.text import plain

# Sums of balancing authorities, which share their columns.
AGGREGATES = frozenset(
    {"US48", "CAL", "CAR", "CENT", "FLA", "MIDA", "MIDW", "NE", "NW", "NY", "SE", "SW", "TEN"}
    | {"TEX", "CAN", "MEX"}
)

TOTALS = {"D": "demand", "NG": "generation", "TI": "total_interchange"}
TYPES = TOTALS | {"DF": FORECAST}

FUELS = {
    "COL": "coal",
    "NG": "gas",
    "NUC": "nuclear",
    "OIL": "oil",
    "WAT": "hydro",
    "SUN": "solar",
    "WND": "wind",
    "OTH": "other",
    "UNK": "unknown",
    "PS": "pumped_storage",
    "SNB": "solar_with_battery",
    "WNB": "wind_with_battery",
    "BAT": "battery",
    "OES": "other_storage",
    "UES": "unknown_storage",
    "GEO": "geothermal",
    # The wide format's own.
    "GAS": "gas",
    "BIO": "biomass",
}


def fuel_word(name: str) -> str:
    """A code that EIA adds later is kept, in lower case."""
    return FUELS.get(name.upper(), name.lower())


def eia_series(
    region: object, field: str, fuel: str | None = None, partner: object = None
) -> Series | None:
    """None for an aggregate, or a tie of a region with itself. Raises ValueError for a bad code."""
    ends = [region, partner] if field == "interchange" else [region]
    codes = [code(plain(end).upper().rstrip(".") if isinstance(end, str) else end) for end in ends]
    if AGGREGATES.intersection(codes) or len(set(codes)) < len(codes):
        return None
    return Series(codes[0], field, fuel, *codes[1:])
