"""ENTSO-E's areas and production types. A region here is always a whole country."""

from datetime import datetime
from typing import NamedTuple

from loaders.errors import quote

ZONES = {
    "AL": "10YAL-KESH-----5",
    "AT": "10YAT-APG------L",
    "BA": "10YBA-JPCC-----D",
    "BE": "10YBE----------2",
    "BG": "10YCA-BULGARIA-R",
    "BY": "10Y1001A1001A51S",
    "CH": "10YCH-SWISSGRIDZ",
    "CY": "10YCY-1001A0003J",
    "CZ": "10YCZ-CEPS-----N",
    "DE": "10Y1001A1001A83F",
    "DK": "10Y1001A1001A65H",
    "EE": "10Y1001A1001A39I",
    "ES": "10YES-REE------0",
    "FI": "10YFI-1--------U",
    "FR": "10YFR-RTE------C",
    "GB": "10Y1001A1001A92E",
    "GE": "10Y1001A1001B012",
    "GR": "10YGR-HTSO-----Y",
    "HR": "10YHR-HEP------M",
    "HU": "10YHU-MAVIR----U",
    "IE": "10YIE-1001A00010",
    "IT": "10YIT-GRTN-----B",
    "LT": "10YLT-1001A0008Q",
    "LU": "10YLU-CEGEDEL-NQ",
    "LV": "10YLV-1001A00074",
    "MD": "10Y1001A1001A990",
    "ME": "10YCS-CG-TSO---S",
    "MK": "10YMK-MEPSO----8",
    "MT": "10Y1001A1001A93C",
    "NL": "10YNL----------L",
    "NO": "10YNO-0--------C",
    "PL": "10YPL-AREA-----S",
    "PT": "10YPT-REN------W",
    "RO": "10YRO-TEL------P",
    "RS": "10YCS-SERBIATSOV",
    "RU": "10Y1001A1001A49F",
    "SE": "10YSE-1--------K",
    "SI": "10YSI-ELES-----O",
    "SK": "10YSK-SEPS-----K",
    "TR": "10YTR-TEIAS----W",
    "UA": "10Y1001C--00003F",
    "XK": "10Y1001C--00100H",
}

# Other ways to cover a country, best first. The areas of one way add up to about all of it.
COVERS: dict[str, list[tuple[str, ...]]] = {
    "DE": [
        ("10YDE-VE-------2", "10YDE-RWENET---I", "10YDE-EON------1", "10YDE-ENBW-----N"),
        # The bidding zone DE-LU, which includes Luxembourg.
        ("10Y1001A1001A82H",),
    ],
    "DK": [("10Y1001A1001A796",), ("10YDK-1--------W", "10YDK-2--------M")],
    "GB": [("10YGB----------A",)],
    "IT": [
        (
            *("10Y1001A1001A73I", "10Y1001A1001A70O", "10Y1001A1001A71M", "10Y1001A1001A788"),
            *("10Y1001C--00096J", "10Y1001A1001A75E", "10Y1001A1001A74G"),
        )
    ],
    "NO": [
        (
            *("10YNO-1--------2", "10YNO-2--------T", "10YNO-3--------J"),
            *("10YNO-4--------9", "10Y1001A1001A48H"),
        )
    ],
    "SE": [("10Y1001A1001A44P", "10Y1001A1001A45N", "10Y1001A1001A46L", "10Y1001A1001A47J")],
}
# Bidding zones that span countries: DE-AT-LU, and the island of Ireland.
SPANNING = frozenset({"10Y1001A1001A63L", "10Y1001A1001A59C"})
# Areas whose load and generation are not their country's from some day on, and why.
FALLEN_SILENT = {
    ZONES["GB"]: (
        datetime(2021, 6, 15),
        "Great Britain stopped reporting in June 2021, and the United Kingdom's load and "
        "generation are since then Northern Ireland's alone. They were left out. Flows with GB "
        "count, as with any neighbour that does not report.",
    )
}


class Area(NamedTuple):
    region: str
    # Which way of covering the region this area belongs to, and how many areas that way has.
    cover: int = 0
    cover_size: int = 1


AREAS = {eic: Area(region) for region, eic in ZONES.items()} | {
    eic: Area(region, number, len(cover))
    for region, covers in COVERS.items()
    for number, cover in enumerate(covers, 1)
    for eic in cover
}

# Each production type's name in the exports, and its fuel.
PRODUCTION_TYPES = {
    "B01": ("Biomass", "biomass"),
    "B02": ("Fossil Brown coal/Lignite", "lignite"),
    "B03": ("Fossil Coal-derived gas", "coal_gas"),
    "B04": ("Fossil Gas", "gas"),
    "B05": ("Fossil Hard coal", "coal"),
    "B06": ("Fossil Oil", "oil"),
    "B07": ("Fossil Oil shale", "oil_shale"),
    "B08": ("Fossil Peat", "peat"),
    "B09": ("Geothermal", "geothermal"),
    "B10": ("Hydro Pumped Storage", "pumped_storage"),
    "B11": ("Hydro Run-of-river and poundage", "hydro"),
    "B12": ("Hydro Water Reservoir", "hydro"),
    "B13": ("Marine", "marine"),
    "B14": ("Nuclear", "nuclear"),
    "B15": ("Other renewable", "other_renewable"),
    "B16": ("Solar", "solar"),
    "B17": ("Waste", "waste"),
    "B18": ("Wind Offshore", "wind"),
    "B19": ("Wind Onshore", "wind"),
    "B20": ("Other", "other"),
    "B25": ("Energy storage", "battery"),
}
OTHER_SPELLINGS = {"Hydro Run-of-river and pondage": "B11", "Fossil Lignite": "B02"}
# What a point measures, if not a production type.
LOAD, FLOW = "load", "flow"
MINUTES = {"PT15M": 15, "PT30M": 30, "PT60M": 60, "PT1H": 60}


def minutes_of(resolution: str) -> int:
    if (minutes := MINUTES.get(resolution.strip().upper())) is None:
        raise ValueError(f"the resolution {quote(resolution)} is not one of {', '.join(MINUTES)}")
    return minutes


def says_no_data(reason: str) -> bool:
    return "no matching data" in reason.lower()
