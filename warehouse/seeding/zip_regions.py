"""Which region serves a ZIP code, where EPA's table gives it utilities of several.

The table lists each utility whose territory touches the ZIP code, and the one that it marks as
predominant is often a minor one. So a town's own utility comes first, and then the larger.
"""

import re
from collections import defaultdict
from typing import Any

import pandas as pd

from gridledger import paths

CITY_OWNED = re.compile(
    r"^(City|Town|Village|Borough) of |Department|Dept|Regional Util|Utilities Comm"
)
DISTRICT = re.compile(r"\bPUD\b|Dist(rict)?\b")
COOPERATIVE = re.compile(r"Coop|Assn|Member|Rural|\bE ?M ?C\b")
# These sell to utilities, and their territories cover those of others.
WHOLESALER = re.compile(r"Tennessee Valley Auth|Bonneville Power|WAPA|Western Area")
# Where a public utility's name does not tell the towns that it mostly serves. Model-labelled.
TOWNS = {
    "Los Angeles Department of Water & Power": "Los Angeles|Big Pine|Bishop|Canoga Park|Chatsworth"
    "|Dodgertown|Encino|Granada Hills|Harbor City|Independence|Keeler|Lone Pine|Mission Hills"
    "|North Hills|North Hollywood|Northridge|Olancha|Pacific Palisades|Pacoima|Panorama City"
    "|Playa Del Rey|Playa Vista|Porter Ranch|Reseda|San Pedro|Sherman Oaks|Studio City|Sun Valley"
    "|Sunland|Sylmar|Tarzana|Toluca Lake|Tujunga|Valley Village|Van Nuys|Venice|West Hills"
    "|Wilmington|Winnetka|Woodland Hills",
    "City of Mesa - (AZ)": "",
    "City of Tacoma - (WA)": "Tacoma|Fife|Lakewood|University Place",
    "Imperial Irrigation District": "Bard|Brawley|Calexico|Calipatria|Coachella|El Centro|Heber"
    "|Holtville|Imperial|Indio|La Quinta|Mecca|Niland|Ocotillo|Salton City|Seeley|Thermal"
    "|Thousand Palms|Westmorland|Winterhaven",
    "JEA": "Jacksonville|Atlantic Beach",
}
# The table lacks the wires companies of Texas, which shows where its subregion is ERCOT's.
WIRES = {"utility": "Oncor or another wires company", "region": "ERCO", "predominant": "0"}
WIRES_ZIPS = 1000
# A utility this many times larger serves the town, if it has this many ZIP codes.
DECISIVE_SIZE, TOWN_ZIPS = 3, 2
# Regions whose plants' rates of CO2 differ by less need no question.
MATERIAL_SHARE = 0.1


def ranked(pairs: pd.DataFrame, zips: pd.DataFrame) -> pd.DataFrame:
    """By ZIP code: its `regions`, the likeliest first, and how many of them are `rivals`."""
    served = pairs[pairs.region != ""].join(zips.set_index("zip")[["city", "county"]], on="zip")
    served = served.fillna({"city": "?", "county": "?"})
    shares = 1 / served.groupby("zip").zip.transform("size")
    served["size"] = shares.groupby(served.utility).transform("sum")
    is_wired = (
        (served.egrid_subregion == "ERCT") & (served.state == "TX") & (served.region != "ERCO")
    )
    wired = served[is_wired & (served.predominant == "1")].assign(**WIRES, size=WIRES_ZIPS)
    served = pd.concat([served, wired], ignore_index=True)
    served["standing"] = list(map(_standing, served.utility, served.city, served.county))
    # A ZIP code that is left with no utility has the largest of its state.
    largest = served[served.standing == 1].sort_values("size").groupby("state").region.last()
    is_unserved = served.groupby("zip").standing.transform("max") < 0
    assumed = served[is_unserved].assign(region=lambda rows: rows.state.map(largest), standing=0)
    served = pd.concat([served, assumed]).sort_values(["standing", "size"], ascending=False)
    town_zips, rates = zips.groupby(["state", "city"]).size(), _rates()
    found = {}
    for code, rows in _grouped(served).items():
        best, *others = (row for row in rows if row.standing == rows[0].standing)
        is_town = town_zips.get((best.state, best.city), 0) >= TOWN_ZIPS
        marked = {row.region for row in others if row.predominant == "1"}
        rivals = {
            row.region
            for row in others
            if row.region in marked
            and not (is_town and best.size >= DECISIVE_SIZE * row.size)
            and abs(rates[row.region] - rates[best.region]) > MATERIAL_SHARE * rates[best.region]
        }
        regions = dict.fromkeys([best.region, *rivals, *(row.region for row in rows)])
        found[code] = (" ".join(regions), len(rivals))
    return pd.DataFrame.from_dict(found, "index", columns=["regions", "rivals"])


def _grouped(served: pd.DataFrame) -> dict[str, list[Any]]:
    groups: dict[str, list[Any]] = {}
    for row in served.itertuples():
        groups.setdefault(row.zip, []).append(row)
    return groups


def _standing(utility: str, city: str, county: str) -> int:
    """2 for the town's own, 1 for any other, 0 for another town's, and -1 if known not to serve."""
    if utility in TOWNS:
        return 2 if city in TOWNS[utility].split("|") else -1
    names = [city, *[county.removesuffix(" County")] * bool(DISTRICT.search(utility))]
    is_named = any(re.search(rf"\b{re.escape(name)}\b", utility) for name in names)
    if is_named and not COOPERATIVE.search(utility):
        return 2
    return 0 if CITY_OWNED.search(utility) or WHOLESALER.search(utility) else 1


def _rates() -> dict[str, float]:
    """In the newest year of each. A region that eGRID lacks differs from every other."""
    plants = pd.read_csv(paths.SEEDS / "egrid" / "egrid_rates.csv")
    plants = plants[plants.year == plants.groupby("region").year.transform("max")]
    sums = plants.assign(kg=plants.co2 * plants.generation_mwh).groupby("region")
    return defaultdict(lambda: -1.0, sums.kg.sum() / sums.generation_mwh.sum())
