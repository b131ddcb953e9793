"""Regions, fields and fuels as users write them."""

from collections import Counter
from collections.abc import Iterable

from duckdb import DuckDBPyConnection

from loaders.eia.codes import fuel_word
from loaders.errors import quote
from loaders.landing.records import code
from loaders.landing.reports import Series
from loaders.tables.numbers import is_blank
from loaders.tables.text import key, plain, word

FIELDS = ("demand", "generation", "total_interchange", "fuel_generation", "interchange")


def choice(text: str, choices: Iterable[str], column: str) -> str:
    by_key = {key(one): one for one in choices}
    if key(text) not in by_key:
        raise ValueError(f"the {column} {quote(text)} is not one of {', '.join(by_key.values())}")
    return by_key[key(text)]


def region_code(text: str) -> str:
    if not plain(text):
        raise ValueError("the region is empty")
    return code(plain(text))


def fuel_name(text: str) -> str | None:
    """A fuel's word, also from EIA's code for it."""
    return None if is_blank(text) else fuel_word(code(word(text) or text))


def checked_series(
    region: str, field: str, fuel: str, partner: str, *, whole: bool = True
) -> Series:
    """Raises ValueError if the parts do not fit. Unless `whole`, fuel or partner may be open."""
    field = choice(field, FIELDS, "field")
    # NA can be a region's code, so it counts as empty only where no partner belongs.
    has_partner = bool(plain(partner)) if field == "interchange" else not is_blank(partner)
    series = Series(
        region_code(region), field, fuel_name(fuel), region_code(partner) if has_partner else None
    )
    for part, given, owner in (
        ("fuel", series.fuel, "fuel_generation"),
        ("partner", series.partner, "interchange"),
    ):
        if given and field != owner:
            raise ValueError(
                f"the field {field} takes no {part}. Empty it, or use the field {owner}"
            )
        if whole and not given and field == owner:
            raise ValueError(f"the field {field} needs a {part}, and the row has none")
    if series.region.casefold() == (series.partner or "").casefold():
        raise ValueError(f"{series.region} cannot be its own partner")
    return series


class Spellings:
    """One spelling for codes that differ only in letter case."""

    def __init__(self, connection: DuckDBPyConnection, known: set[str]) -> None:
        self._connection = connection
        self._known = {_folded(one): one for one in known}

    def of_series(self, series: Iterable[Series]) -> dict[Series, Series]:
        listed = list(series)
        spelt = self.settle(code for one in listed for code in (one.region, one.partner))
        return {
            one: one._replace(region=spelt[one.region], partner=spelt.get(one.partner or ""))
            for one in listed
        }

    def settle(self, codes: Iterable[str | None]) -> dict[str, str]:
        """The warehouse's spelling of each code of one file, else the file's commonest.

        Known codes count only if the file has no others: a user's `se` is not Sweden.
        """
        counts = Counter(filter(None, codes))
        commonest_last = sorted(
            counts, key=lambda one: (counts[one], -len(one), one.isupper(), one)
        )
        spelling = {_folded(one): one for one in commonest_last}
        if spelling.keys() <= self._known.keys():
            spelling |= self._known
        stored = self._connection.execute("""
            select unnest([region, partner]) from main.overrides
            union all select region from main.user_regions
            union all select unnest([region, partner]) from raw.series
            union all select distinct region from raw.early_reports
        """).fetchall()
        spelling |= {_folded(one): one for (one,) in stored if one}
        return {one: spelling[_folded(one)] for one in counts}


def _folded(region: str) -> str:
    return region.casefold().rstrip(".")
