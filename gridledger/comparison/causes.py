"""Which inputs differ between two states, and which of them can have changed a month."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from gridledger.comparison.sides import Pair, Row
from gridledger.sql_text import name

# They say what to fetch or how to solve, and not what the answer is.
WITHOUT_EFFECT = ("solver", "reread_days", "entsoe_zones", "operator_feeds")
# A report or an override reaches other regions through the ties, and other days through the
# method's windows. One that is further off than this is named only if nothing else changed.
NEAR = timedelta(days=31)

REPORTS = """
    select
        region,
        count(*) filter (earlier.value_mwh is null) as added,
        count(*) filter (earlier.value_mwh is not null and later.value_mwh is not null) as revised,
        count(*) filter (later.value_mwh is null) as removed,
    from ({before}) as earlier
    full join ({after}) as later using (hour_start_utc, region, field, fuel, partner)
    where (abs(earlier.value_mwh - later.value_mwh) < 1e-6) is not true
    group by region
    order by region
"""
CURRENT_REPORTS = """
    select hour_start_utc, region, field, coalesce(fuel, '') as fuel,
        coalesce(partner, '') as partner, value_mwh
    from {history} where is_current
"""
# An operator's early report is in no history, and shows only where it stands in.
EARLY_HOURS = "select hour_start_utc, region, first_guess_mwh from {} where status = 'early'"


@dataclass(frozen=True)
class Rows:
    added: list[Row]
    removed: list[Row]

    def __bool__(self) -> bool:
        return bool(self.added or self.removed)


@dataclass(frozen=True)
class Inputs:
    """What differs. `factors` counts the emission factors that are not overrides."""

    reports: list[Row]
    early_report_months: list[str]
    settings: list[Row]
    overrides: Rows
    user_regions: Rows
    factors: int
    code: bool

    def causes(self, month: str) -> list[str]:
        start, end = _span(month)
        return self._between(start - NEAR, end + NEAR) or self._between(datetime.min, datetime.max)

    def _between(self, start: datetime, end: datetime) -> list[str]:
        def overlaps(since: datetime | None, until: datetime | None) -> bool:
            return (since or datetime.min) < end and (until or datetime.max) > start

        overrides = self.overrides.added + self.overrides.removed
        months = {row["month"] for row in self.reports}
        found = {
            "reports": any(overlaps(*_span(month)) for month in months),
            "settings": any(row["key"] not in WITHOUT_EFFECT for row in self.settings),
            "overrides": any(overlaps(row["start_utc"], row["end_utc"]) for row in overrides),
            "user_regions": bool(self.user_regions),
            "code": self.code,
        }
        # Each of these also follows from other causes, so it is named only without them.
        is_explained = any(found.values())
        found["reports"] |= not is_explained and any(
            overlaps(*_span(month)) for month in self.early_report_months
        )
        has_own_factors = any(row["kind"] == "factor" for row in overrides)
        found["factors"] = self.factors > 0 and not (self.code or has_own_factors)
        return [cause for cause, is_found in found.items() if is_found]


def changed_inputs(pair: Pair) -> Inputs:
    old, new = pair.before.settings, pair.after.settings
    factors = _rows(pair, "emission_factors", "not is_override", ignored="source")
    return Inputs(
        reports=_reports(pair),
        early_report_months=_early_report_months(pair),
        # A setting that only one has came with other code.
        settings=[
            {"key": key, "before": old[key], "after": new[key]}
            for key in sorted(old.keys() & new.keys())
            if old[key] != new[key]
        ],
        overrides=_rows(pair, "overrides", ignored="reason"),
        user_regions=_rows(pair, "user_regions"),
        factors=max(len(factors.added), len(factors.removed)),
        code=pair.before.state.code != pair.after.state.code,
    )


def _reports(pair: Pair) -> list[Row]:
    found = []
    for month in sorted(pair.months_that_differ("report_history", by="path")):
        before, after = (
            CURRENT_REPORTS.format(history=side.rows("report_history", month))
            for side in (pair.before, pair.after)
        )
        rows = pair.ask(REPORTS.format(before=before, after=after))
        found += [{"month": month, **row} for row in rows]
    return found


def _early_report_months(pair: Pair) -> list[str]:
    found = []
    for month in sorted(pair.months_that_differ("hourly_values", by="digest")):
        old, new = (
            EARLY_HOURS.format(side.rows("hourly_values", month))
            for side in (pair.before, pair.after)
        )
        if pair.ask(f"({old} except {new}) union all ({new} except {old}) limit 1"):
            found.append(month)
    return found


def _rows(pair: Pair, mart: str, condition: str = "true", ignored: str = "") -> Rows:
    """The rows that only one side has. Numbers count to nine digits."""
    types = {
        row["column_name"]: row["column_type"]
        for row in pair.ask(f"describe from {pair.after.rows(mart)}")
    }
    columns = ", ".join(
        f"printf('%.9g', {name(one)})::double as {name(one)}"
        if types[one] == "DOUBLE"
        else name(one)
        for one in pair.columns(mart)
        if one != ignored
    )
    old, new = (
        f"select {columns} from {side.rows(mart)} where {condition}"
        for side in (pair.before, pair.after)
    )
    return Rows(
        added=pair.ask(f"{new} except all {old} order by all"),
        removed=pair.ask(f"{old} except all {new} order by all"),
    )


def _span(month: str) -> tuple[datetime, datetime]:
    start = datetime.fromisoformat(f"{month}-01")
    return start, (start + timedelta(days=31)).replace(day=1)
