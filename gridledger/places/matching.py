"""Matching what a user typed to one of a warehouse's regions."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from duckdb import DuckDBPyConnection

from gridledger.errors import UserError
from gridledger.places import gazetteer
from gridledger.places.gazetteer import Entry, key

# A place is taken to be in the region that has this share of its ZIP codes.
DOMINANT_SHARE = 0.75
# Of places that share a name, one must have this share to be taken for the one meant.
BEST_KNOWN_SHARE = 0.9
MOST_LISTED = 8
LONGEST_TEXT = 100


@dataclass(frozen=True)
class Place:
    """`said` tells which region was chosen, and is empty if the text was its code."""

    region: str
    said: str = ""
    time_zone: str | None = None


class SeveralPlaces(UserError):
    """The text fits more than one region."""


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

    def find(self, text: str) -> Place:
        if code := self._code(text):
            return Place(code)
        text = text.strip()[:LONGEST_TEXT]
        tiers = [tier for tier in self._tiers(text) if tier]
        for tier in tiers:
            if any(entry.region in self.names for entry in tier):
                return self.settle(text, tier)
        if tiers and not tiers[0][0].region:
            raise UserError(gazetteer.why_outside(tiers[0][0]))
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
        found += [entry for tier in self._tiers(text) for entry in tier]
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
        entries = [self._succeeded(entry) for entry in entries]
        sizes: dict[str, float] = {}
        for entry in entries:
            sizes[entry.region] = sizes.get(entry.region, 0) + entry.size
        region = max(sizes, key=sizes.__getitem__)
        chosen, *_ = sorted(entries, key=lambda one: (one.region != region, -one.size))
        is_alone = len({entry.label for entry in entries}) == 1
        if sizes[region] < (DOMINANT_SHARE if is_alone else BEST_KNOWN_SHARE) * sum(sizes.values()):
            ranked = sorted(entries, key=lambda one: -one.size)[:MOST_LISTED]
            lines = [f"  {one.label}: {self.label(one.region) or 'outside'}" for one in ranked]
            raise SeveralPlaces(
                "\n".join([f"{text!r} fits several regions. Give a code or a ZIP code.", *lines])
            )
        if not region:
            raise UserError(gazetteer.why_outside(chosen))
        if region not in self.names:
            raise self._no_data(text, chosen)
        what = chosen.label.rstrip(".") if is_alone or chosen.kind == "city" else repr(text)
        said = f"Using {self.label(region)} for {what}."
        others = {one.region for one in entries if one.label == chosen.label} - {region, ""}
        if others:
            said += f" Some of it is in {', '.join(sorted(others))}: if you are, give that code."
        return Place(region, said, chosen.time_zone)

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

    def _tiers(self, text: str) -> list[list[Entry]]:
        """What the text may mean, in the order in which meanings win."""
        wanted = key(text)
        if shipped := gazetteer.shipped_code(text):
            return [[Entry(shipped, "code", shipped)]]
        if (served := gazetteer.of_zip(text)) is not None:
            return [[self._succeeded(entry) for entry in served]]
        if not wanted:
            return []
        entries = [*self._own(), *gazetteer.entries()]
        exact = [self._succeeded(entry) for entry in entries if wanted in entry.keys]
        tiers = [[entry for entry in exact if entry.kind == kind] for kind in gazetteer.KINDS]
        begun = [one for one in entries if one.kind != "city" and one.key.startswith(f"{wanted} ")]
        return tiers if exact else [[one._replace(size=1) for one in begun if len(wanted) > 2]]

    def _succeeded(self, entry: Entry) -> Entry:
        successor, since = gazetteer.successors().get(entry.region, ("", date.max))
        is_due = self.on >= since or entry.region not in self.names
        is_moved = entry.kind not in ("code", "name") and successor in self.names and is_due
        return entry._replace(region=successor) if is_moved else entry

    def _no_data(self, text: str, entry: Entry) -> UserError:
        codes = sorted(self.names)
        where = "" if entry.kind == "code" else f", which is in {entry.region}"
        has = f"It has {', '.join(codes)}." if len(codes) <= MOST_LISTED else ""
        return UserError(
            f"This warehouse has no data for {text!r}{where}. "
            f"{has or '`gridledger regions` lists those that it has.'}"
        )
