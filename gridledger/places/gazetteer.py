"""The shipped lists of places, and how their names are compared."""

import csv
import difflib
import re
import unicodedata
from collections.abc import Iterable
from datetime import date
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from gridledger import paths

FOLDER = Path(__file__).parent
# Where a text has meanings of several kinds, the first wins.
KINDS = ("name", "alias", "cloud", "state", "city", "utility")
# An address may come before a ZIP code, and its utility after it.
ZIP_CODE = re.compile(r"(?:.*[, ])??([0-9]{5})(?:[- ]?[0-9]{4})?(?:[, ]+((?!.*[0-9]{5}).+))?")
STREET = re.compile(r"(?i)\w (st(reet)?|r(oa)?d|ave(nue)?|dr(ive)?|blvd|boulevard|way|lane|hwy)\b")
COUNTRY = re.compile(r"(?i)u\.?s\.?a?\.?|united states.*")
# Without these, `Lubbock Power & Light` is `City of Lubbock`.
PUBLIC_WORDS = re.compile(
    r"\b(city|town|of|power|light|water|electric|energy|public|utility|municipal|district"
    r"|department|pud|no|[0-9]|county)\b"
)
# Electricity Maps writes CISO as US-CAL-CISO.
ZONE_AREA = re.compile(r"^US-[A-Z]{2,4}-(?=\w+$)", re.IGNORECASE)
ZONE_AREAS = {
    "CAL": "BANC CISO IID LDWP TIDC",
    "CAR": "CPLE CPLW DUK SC SCEG YAD",
    "CENT": "SPA SWPP",
    "FLA": "FMPP FPC FPL GVL HST JEA SEC TAL TEC",
    "MIDA": "PJM",
    "MIDW": "AECI LGEE MISO",
    "NE": "ISNE",
    "NW": "AVA BPAT CHPD DOPD GCPD GRID IPCO NEVP NWMT PACE PACW PGE PSCO PSEI SCL TPWR WACM WAUW",
    "NY": "NYIS",
    "SE": "SEPA SOCO",
    "SW": "AZPS EPE PNM SRP TEPC WALC",
    "TEN": "TVA",
    "TEX": "ERCO",
}
ABBREVIATIONS = {
    "elec": "electric",
    "serv": "service",
    "pub": "public",
    "coop": "cooperative",
    "assn": "association",
    "util": "utility",
    "utils": "utility",
    "utilities": "utility",
    "dist": "district",
    "dept": "department",
    "lt": "light",
    "pwr": "power",
    "illum": "illuminating",
    "saint": "st",
    "fort": "ft",
}
EMPTY_WORDS = frozenset(("the", "and", "co", "company", "corp", "corporation", "inc", "llc"))


class Entry(NamedTuple):
    """A place, or its part in one region. `size` counts ZIP codes. No region means outside.

    `subregions` are eGRID's, with spaces between.
    """

    name: str
    kind: str
    region: str
    size: float = 1
    state: str = ""
    time_zone: str | None = None
    subregions: str = ""
    utility: str = ""

    @property
    def key(self) -> str:
        return key(self.name)

    @property
    def keys(self) -> tuple[str, ...]:
        if not self.state:
            return (self.key,)
        if self.kind == "state":
            return (self.key, key(self.state), f"{self.key} state")
        return (self.key, *(f"{self.key} {key(one)}" for one in (self.state, states()[self.state])))

    @property
    def label(self) -> str:
        return f"{self.name}, {self.state}" if self.state and self.kind != "state" else self.name


@cache
def key(text: str) -> str:
    """Without case, accents, punctuation, abbreviations and a company's legal form."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(one for one in letters if not unicodedata.combining(one) and one not in ".'’")
    words = [ABBREVIATIONS.get(word, word) for word in re.findall(r"\w+", plain)]
    return " ".join([word for word in words if word not in EMPTY_WORDS] or words)


def rows(name: str, folder: Path = FOLDER) -> list[dict[str, str]]:
    with (folder / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def states() -> dict[str, str]:
    return {row["state"]: row["name"] for row in rows("states")}


@cache
def shipped_regions() -> list[dict[str, str]]:
    return rows("shipped_regions", paths.SEEDS)


@cache
def shipped_names() -> dict[str, str]:
    return {row["region"]: row["name"] for row in shipped_regions()}


def is_in_us(region: str) -> bool:
    return any((row["region"], row["country"]) == (region, "US") for row in shipped_regions())


@cache
def subregions_of(region: str) -> tuple[str, ...]:
    """Those of eGRID that its utilities are in."""
    own = (one for one in entries() if one.region == region and one.kind in ("state", "utility"))
    return tuple(sorted({name for one in own for name in one.subregions.split()})) if region else ()


@cache
def country_codes() -> frozenset[str]:
    """Those of ISO 3166, from the time zone database."""
    table = (files("tzdata") / "zoneinfo" / "iso3166.tab").read_text(encoding="utf-8")
    return frozenset(re.findall(r"^([A-Z]{2})\t", table, re.MULTILINE))


@cache
def entries() -> list[Entry]:
    """Within each kind, the largest come first."""
    aliases = [
        (of_zip(row["zip"]) or [Entry("", "", "")])[0]._replace(
            name=name, kind=row["kind"], region=row["region"], size=1, state="", utility=""
        )
        for row in rows("aliases")
        for name in row["names"].split("|")
    ]
    derived = [
        Entry(
            *(row["name"], row["kind"], row["region"], int(row["zips"]), row["state"]),
            *(row["zone"] or None, row["subregions"], row["name"] * (row["kind"] == "utility")),
        )
        for row in rows("names")
    ]
    regions = [Entry(name, "alias", code) for code, name in shipped_names().items()]
    return aliases + derived + regions


@cache
def successors() -> dict[str, dict[str, tuple[str, date]]]:
    """By region, and then by the utility that went its own way. Under "" are all the others."""
    found: dict[str, dict[str, tuple[str, date]]] = {}
    for row in rows("successors"):
        successor = row["successor"], date.fromisoformat(row["since"])
        found.setdefault(row["region"], {})[key(row["utility"])] = successor
    return found


def core(name: str) -> str:
    return " ".join(PUBLIC_WORDS.sub("", key(name)).split())


def zone_key(region: str) -> str:
    area = next((area for area, codes in ZONE_AREAS.items() if region in codes.split()), None)
    return f"US-{area}-{region}" if area else region


def without_zone_area(text: str) -> str:
    return ZONE_AREA.sub("", text)


def shipped_code(text: str) -> str | None:
    code = without_zone_area(text).upper()
    return code if code in shipped_names() else None


@cache
def by_zip(name: str) -> dict[int, list[dict[str, str]]]:
    groups: dict[int, list[dict[str, str]]] = {}
    for row in rows(name):
        for run in row["zips"].split():
            for code in range(int(run[:5]), int(run[-5:]) + 1):
                groups.setdefault(code, []).append(row)
    return groups


def of_zip(text: str) -> list[Entry] | None:
    """None unless the text has a ZIP code. A region that serves little of it has no size."""
    if not (match := ZIP_CODE.fullmatch(text)):
        return None
    return [
        Entry(
            *(f"ZIP code {match[1]}", "zip", region, int(at <= int(row["rivals"])), row["state"]),
            *(row["zone"] or None, row["subregions"]),
            next((one.name for one in utilities_of(match[1]) if one.region == region), ""),
        )
        for row in by_zip("zips").get(int(match[1]), ())
        for at, region in enumerate(row["regions"].split() or [""])
    ]


def is_elsewhere(words: str, state: str) -> bool:
    """Whether five digits before these words are a house's number, or a foreign postcode."""
    _, comma, last = words.rpartition(",")
    at_home = ("", key(state), key(states().get(state, "")))
    is_abroad = comma and key(last) not in at_home and not COUNTRY.fullmatch(last.strip())
    return bool(is_abroad or STREET.search(words))


def utilities_of(code: str) -> list[Entry]:
    """Those of a ZIP code in which the utility makes a difference, the largest first."""
    found = sorted(by_zip("utilities").get(int(code), ()), key=lambda row: -len(row["zips"]))
    return [
        Entry(r["utility"], "utility", r["region"], 1, "", None, r["egrid_subregion"], r["utility"])
        for r in found
    ]


def of_town(text: str) -> list[Entry]:
    """A town with too few ZIP codes for the list of names. Finding it takes a moment."""
    import zipcodes

    return [
        one._replace(name=row["city"], kind="city")
        for row in zipcodes.list_all()
        if key(text).startswith(key(row["city"]))
        for one in of_zip(row["zip_code"]) or ()
        if one.size and key(text) in one._replace(name=row["city"], kind="city").keys
    ]


def why_outside(entry: Entry) -> str:
    covered = {one.state for one in entries() if one.kind == "state" and one.region}
    if entry.state in covered:
        return f"No region is known for {entry.label}. Name your utility or its region."
    return (
        f"{entry.label} is outside the data: EIA's hourly reports cover the lower 48 states, "
        "without Alaska, Hawaii and the territories."
    )


def nearest_spellings(text: str, own: Iterable[Entry]) -> list[str]:
    names = {one.key: one.name for one in reversed(entries())}
    for one in own:
        names |= {one.key: one.name, key(one.region): one.region}
    return [names[one] for one in difflib.get_close_matches(key(text), names, 3, 0.7)]
