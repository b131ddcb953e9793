"""Matching what a user typed to one of a warehouse's regions."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from duckdb import DuckDBPyConnection

from gridledger.errors import UserError
from gridledger.places import gazetteer
from gridledger.places.gazetteer import Entry, key

# A place is taken to be in the region that has this share of its ZIP codes.
DOMINANT_SHARE = 0.7
# Of places that share a name, one must have this share to be taken for the one meant.
BEST_KNOWN_SHARE = 0.9
MOST_LISTED = 8
LONGEST_TEXT = 100


@dataclass(frozen=True)
class Place:
    """`said` tells which region was chosen, and is empty if the text was its code.

    `subregions` are eGRID's, of which it may have several. If it `changed` hands, that has its
    region before, its region after, and the day.
    """

    region: str
    said: str = ""
    time_zone: str | None = None
    subregions: tuple[str, ...] = ()
    changed: tuple[str, str, date] | None = None

    @property
    def regions(self) -> tuple[str, ...]:
        return self.changed[:2] if self.changed else (self.region,)

    def on(self, day: date) -> "Place":
        if not self.changed:
            return self
        region = self.regions[day >= self.changed[2]]
        return self if region == self.region else replace(self, region=region, said="")


class SeveralPlaces(UserError):
    """The text fits more than one region. Each of `choices` is a place and its region."""

    def __init__(self, problem: str, choices: list[tuple[str, str]]) -> None:
        lines = [f"  {name}: {label}" for name, label in choices]
        super().__init__("\n".join([problem, *lines]))
        self.choices = choices


class Outside(UserError):
    """The place is known, and in no region."""


@dataclass(frozen=True)
class Places:
    """`names` has a warehouse's regions by code. `on` settles those that changed hands."""

    names: Mapping[str, str | None]
    on: date = field(default_factory=date.today)

    @classmethod
    def of(cls, connection: DuckDBPyConnection) -> "Places":
        built = "from duckdb_views() where view_name in ('regions', 'hourly_balance')"
        if len(connection.execute(built).fetchall()) < 2:
            codes = connection.execute("select distinct region, null from raw.series").fetchall()
            return cls(dict(codes))
        names = dict(connection.execute("select region, name from regions").fetchall())
        [(newest,)] = connection.execute(
            "select max(hour_start_utc) from hourly_balance"
        ).fetchall()
        return cls(names, newest.date()) if newest else cls(names)

    def choose(self, text: str) -> Place:
        """As `find`, and says the choice on standard error."""
        place = self.find(text)
        if place.said:
            print(place.said, file=sys.stderr)
        return place

    def find(self, text: str, *, may_ask: bool = True) -> Place:
        """Unless it `may_ask`, a ZIP code is in its likeliest region."""
        if code := self._code(text):
            return Place(code)
        text = text.strip()[:LONGEST_TEXT]
        tiers = [tier for tier in self.meanings(text) if tier]
        for tier in tiers:
            if any(self._succeeded(entry).region in self.names for entry in tier):
                return self.settle(text, tier if may_ask else [tier[0]._replace(size=1)])
        if tiers and not tiers[0][0].region:
            raise Outside(gazetteer.why_outside(tiers[0][0]))
        if tiers:
            raise self._no_data(text, tiers[0][0])
        near = ", ".join(map(repr, gazetteer.nearest_spellings(text, self._own())))
        raise UserError(
            f"There is no region or place called {text!r}. "
            + (f"Did you mean {near}? " if near else "")
            + "`gridledger regions TEXT` searches."
        )

    def search(self, text: str) -> list[Entry]:
        """The places of this warehouse that have the text in their names, the likeliest first."""
        text = text.strip()[:LONGEST_TEXT]
        code, words = self._code(text), key(text).split()
        found = [Entry(code, "code", code)] if code else []
        found += [self._succeeded(entry) for tier in self.meanings(text) for entry in tier]
        codes = [Entry(one, "code", one) for one in self.names]
        found += [
            self._succeeded(entry)
            for entry in (*codes, *self._own(), *gazetteer.entries())
            if words and all(f" {word}" in f" {entry.key}" for word in words)
        ]
        return [
            *{(one.label, one.region): one for one in found if one.region in self.names}.values()
        ]

    def label(self, region: str) -> str:
        name = self.names.get(region)
        return f"{region} ({name})" if name and name != region else region

    def settle(self, text: str, entries: list[Entry]) -> Place:
        """The one region that entries of equal standing point to."""
        before = {self._succeeded(entry): entry for entry in entries}
        entries = [self._succeeded(entry) for entry in entries]
        sizes: dict[str, float] = {}
        for entry in entries:
            sizes[entry.region] = sizes.get(entry.region, 0) + entry.size
        region = max(sizes, key=sizes.__getitem__)
        chosen, *_ = sorted(entries, key=lambda one: (one.region != region, -one.size))
        is_alone = len({entry.label for entry in entries}) == 1
        if sizes[region] < (DOMINANT_SHARE if is_alone else BEST_KNOWN_SHARE) * sum(sizes.values()):
            ranked = sorted(entries, key=lambda one: -one.size)[:MOST_LISTED]
            raise self._several(text, ranked)
        if not region:
            raise Outside(gazetteer.why_outside(chosen))
        if region not in self.names:
            raise self._no_data(text, chosen)
        what = chosen.label.rstrip(".") if is_alone or chosen.kind == "city" else repr(text)
        said = f"Using {self.label(region)} for {what}."
        others = {one.region for one in entries if one.label == chosen.label} - {region, ""}
        if others:
            said += f" Some of it is in {', '.join(sorted(others))}: if you are, give that code."
        if chosen.kind == "cloud":
            said += " That is approximate: a cloud's region may have sites elsewhere."
        subregions = {
            name for one in entries if one.region == region for name in one.subregions.split()
        }
        successor, since = successor_of(before[chosen])
        changed = (before[chosen].region, successor, since)
        has_changed = all(one in self.names for one in changed[:2])
        return Place(
            region,
            said,
            chosen.time_zone,
            tuple(sorted(subregions)),
            changed if has_changed else None,
        )

    def _several(self, text: str, entries: list[Entry]) -> SeveralPlaces:
        if entries[0].kind != "zip":
            choices = [(one.label, self.label(one.region) or "outside") for one in entries]
            return SeveralPlaces(
                f"{text!r} fits several regions. Give a code or a ZIP code.", choices
            )
        code = entries[0].name[-5:]
        return SeveralPlaces(
            f"ZIP code {code} has utilities in several regions. Give yours, as here:",
            [(f"{code} {one.utility or one.region}", self.label(one.region)) for one in entries],
        )

    def _code(self, text: str) -> str | None:
        if text in self.names:
            return text
        typed = gazetteer.without_zone_area(text.strip()).casefold()
        for wanted in (text.strip().casefold(), typed):
            if alike := [code for code in self.names if code.casefold() == wanted]:
                return min(alike)
        return None

    def _own(self) -> list[Entry]:
        return [Entry(name, "name", code) for code, name in self.names.items() if name]

    def meanings(self, text: str) -> list[list[Entry]]:
        """What the text may mean, in the order in which meanings win."""
        wanted = key(text)
        if shipped := gazetteer.shipped_code(text):
            return [[Entry(shipped, "code", shipped)]]
        if match := gazetteer.ZIP_CODE.fullmatch(text):
            return [self._of_zip(match[1], match[2] or "")]
        if not wanted:
            return []
        entries = [*self._own(), *gazetteer.entries()]
        if exact := [entry for entry in entries if wanted in entry.keys]:
            return [[entry for entry in exact if entry.kind == kind] for kind in gazetteer.KINDS]
        begun = [one for one in entries if one.kind != "city" and one.key.startswith(f"{wanted} ")]
        core = gazetteer.core(text)
        alike = [
            one for one in entries if one.utility and core and gazetteer.core(one.name) == core
        ]
        return [
            [one._replace(size=1) for one in begun if len(wanted) > 2]
            or (alike if core != wanted else [])
            or gazetteer.of_town(text)
        ]

    def _of_zip(self, code: str, utility: str) -> list[Entry]:
        """A utility that is named decides the region and the subregion."""
        served = gazetteer.of_zip(code) or []
        if not served or not key(utility) or gazetteer.COUNTRY.fullmatch(utility):
            return served
        own = gazetteer.utilities_of(code)
        named = [one for one in own if f"{one.key} ".startswith(f"{key(utility)} ")]
        if not named:
            tiers = self.meanings(utility)
            meant = [one for tier in tiers for one in tier if one.kind not in ("city", "state")]
            names, regions = {one.key for one in meant}, {one.region for one in meant}
            named = (
                [one for one in own if one.key in names]
                or [one for one in own or served if one.region in regions]
                or [one._replace(subregions=served[0].subregions) for one in meant]
            )
        if not named and gazetteer.is_elsewhere(utility, served[0].state):
            raise UserError(
                f"As a ZIP code, {code} is in {served[0].state}, which does not fit {utility!r}. "
                "Give a US ZIP code last, or alone."
            )
        # Where every utility is in one region, a name that is unknown changes nothing.
        return [
            one._replace(
                name=served[0].name,
                kind="zip",
                state=served[0].state,
                time_zone=served[0].time_zone,
                size=one.size or 1,
            )
            for one in named
        ] or [one._replace(size=1) for one in served]

    def _succeeded(self, entry: Entry) -> Entry:
        successor, since = successor_of(entry)
        is_due = self.on >= since or entry.region not in self.names
        return entry._replace(region=successor) if successor in self.names and is_due else entry

    def _no_data(self, text: str, entry: Entry) -> UserError:
        codes = sorted(self.names)
        where = "" if entry.kind == "code" else f", which is in {entry.region}"
        has = f"It has {', '.join(codes)}." if len(codes) <= MOST_LISTED else ""
        return UserError(
            f"This warehouse has no data for {text!r}{where}. "
            f"{has or '`gridledger regions` lists those that it has.'}"
        )


def successor_of(entry: Entry) -> tuple[str, date]:
    """A code and a region's own name stay with their region."""
    by_utility = gazetteer.successors().get(entry.region)
    if not by_utility or entry.kind in ("code", "name"):
        return "", date.max
    return by_utility.get(key(entry.utility), by_utility[""])
