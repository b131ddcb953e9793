"""What was taken from a file, and what was left out."""

from contextlib import suppress
from dataclasses import replace
from datetime import tzinfo
from typing import Any

import numpy as np
import pandas as pd

from loaders.errors import LoadError, quote
from loaders.meter import reader
from loaders.meter.description import Channel, Description
from loaders.meter.detection import roles
from loaders.meter.detection.channels import Candidate
from loaders.meter.layout.table import Table
from loaders.meter.words import MEGA, POWERS, REGISTER_WORDS, Role, has_words

SHOWN_ROWS, MOST_SHOWN = 5, 40
# These name a supply of its own, where a device's name would be a part of the one chosen.
SUPPLY_WORDS = r"meter|electricity|share|buyer\w*|contract\w*|offtake\w*"
# Circuits may add up to a little more than their main.
METERING_SHARE = 0.05
REASONS = dict.fromkeys(roles.PREFERRED, "not chosen") | {Role.OTHER: "no energy"}


class Account:
    def __init__(
        self, tables: list[Table], found: list[Candidate], parts: list[tuple[Channel, Table]]
    ) -> None:
        self.tables, self.found, self.parts = tables, found, parts
        read = {(one.column, id(table.rows[0])): one for one, table in parts}
        self.taken = {c: one for c in found if (one := read.get((c.heading, id(c.table.rows[0]))))}
        self.unused = [one for one in found if one not in self.taken]
        self.unused_uses = [one for one in self.unused if one.role in roles.PREFERRED]

    def with_other_hours(
        self, use: pd.DataFrame, zone: tzinfo, how: Description
    ) -> list[Candidate]:
        """Those that have use, in rows that were not read, at times that no reading covers."""
        firsts, found = {id(table.rows[0]) for _, table in self.parts}, []
        starts, ends = use.start_utc.to_numpy(), use.end_utc.cummax().to_numpy()
        for one in self.unused_uses[:MOST_SHOWN]:
            if id(one.table.rows[0]) in firsts or has_words(REGISTER_WORDS, one.heading):
                continue
            with suppress(LoadError):
                pairs = zip(replace(one, how=how).stamps, one.values, strict=True)
                stamps = [at.replace(tzinfo=at.tzinfo or zone) for at, value in pairs if value]
                times = pd.to_datetime(stamps, utc=True).tz_convert(None).to_numpy()
                # A stamp may start its interval or end it.
                reach = ends[np.searchsorted(starts, times, "right") - 1]
                found += [one] * bool(((times < starts[0]) | (times > reach)).any())
        return found

    def rivals(self, *, is_production: bool) -> list[Candidate]:
        """Those that were passed over for their names, and are no part of what was taken."""
        taken = [c for c, one in self.taken.items() if one.counts_as == "use"]
        ours = sum(map(_energy_mwh, taken))
        # With its own supply, a site uses more than it draws.
        has_supply = {c.role for c in self.found} & {Role.PRODUCTION, Role.EXPORT, Role.BATTERY}
        if not ours > 0 or (has_supply and not is_production):
            return []
        is_whole = all(one.role is Role.TOTAL for one in taken)
        return [
            one
            for one in self.unused_uses[:MOST_SHOWN]
            if one.role is not taken[0].role
            and not has_words(REGISTER_WORDS, one.heading)
            and abs((theirs := _energy_mwh(one)) / ours - 1) > METERING_SHARE
            and theirs > 0
            and (
                (theirs > ours and not is_production)
                or (has_words(SUPPLY_WORDS, one.name) and (is_production or not is_whole))
            )
        ]

    def left_out(self) -> list[str]:
        """Each column, and each kind of row, with its reason."""
        said = []
        for one in self.unused[:MOST_SHOWN]:
            is_power = one.unit in POWERS and one.role in roles.PREFERRED
            reason = "power" if is_power else REASONS.get(one.role, one.role.name.lower())
            rows = f", {len(one.table.rows):,} rows" * bool(one.where)
            said.append(f"{quote(one.name)} ({reason}{rows})")
        said += [f"{len(self.unused) - MOST_SHOWN:,} more columns"] * (len(said) < len(self.unused))
        known = {c.heading for c in self.found}.union(
            *(reader.headings_of(c) for c, _ in self.parts)
        )
        for _, table in self.parts:
            rest = (name for name in table.header if name not in known and any(table.texts(name)))
            said += [f"{quote(name)} (no readings)" for name in rest]
        labels = {one.table.label for one in self.found} | {table.label for _, table in self.parts}
        rest_of = (one for one in self.tables if one.label not in labels)
        said += [f"{quote(one.label)} ({len(one.rows):,} rows, no readings)" for one in rest_of]
        return list(dict.fromkeys(said))

    def preview(self, *, subtracts: bool = False) -> dict[str, Any]:
        """The first rows, and what each column and each candidate was taken for."""
        shown = [*self.taken, *self.unused[:MOST_SHOWN]]
        table = shown[0].table if shown else self.tables[0]
        kinds = {c: one.counts_as for c, one in self.taken.items()}
        return {
            "header": table.header,
            "rows": [cells for _, cells in table.rows[:SHOWN_ROWS]],
            "time": shown[0].times.start if shown else [],
            "end_time": shown[0].times.end if shown else [],
            "candidates": [
                {
                    "name": name,
                    "heading": one.heading if one.table.rows[0] is table.rows[0] else None,
                    "taken": kinds.get(one, "") if subtracts or kinds.get(one) == "use" else "",
                }
                for one, name in zip(shown, roles.handles(shown, self.found), strict=True)
            ],
        }


def _energy_mwh(one: Candidate) -> float:
    """NaN unless it has a unit of energy, and numbers that can be read."""
    with suppress(LoadError):
        if one.unit and one.unit not in POWERS:
            return sum(filter(None, one.values)) * MEGA[one.unit]
    return np.nan
