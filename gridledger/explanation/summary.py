"""An hour in a few sentences, which the terminal and the dashboard both show, and as JSON."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from gridledger.explanation.records import Explanation, Supplier
from gridledger.outlook import stamp

# A smaller difference from the usual, or a smaller share, is not worth a sentence.
LEAST_DIFFERENCE = 0.03
LEAST_SHARE = 0.03
MOST_NAMED_FUELS = 3
# A band is wide from this share of the intensity on each side.
WIDE_BAND_SHARE = 0.05


def as_dict(hour: Explanation) -> dict[str, Any]:
    def stamped(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        return {name: stamp(one) if isinstance(one, datetime) else one for name, one in pairs}

    return {"summary": sentences(hour), **asdict(hour, dict_factory=stamped)}


def sentences(hour: Explanation) -> list[str]:
    found = [_intensity(hour), _against_usual(hour), _untraced(hour), _wide_band(hour)]
    if hour.is_provisional:
        found.append("The hour is provisional: some reports have yet to arrive.")
    if hour.values is None:
        found.append("An earlier release built this. After `gridledger build` it lists its values.")
    return [one for one in (*found, hour.build_due) if one]


def supplier_name(hour: Explanation, supplier: Supplier) -> str:
    if supplier.region == hour.region:
        return "own plants"
    return supplier.region or "untraced imports"


def _intensity(hour: Explanation) -> str:
    if not hour.is_solved:
        return "The hour failed to solve, so it has no intensity. `hourly_solves` says why."
    if hour.consumed_kg_per_mwh is None:
        return "It has no intensity, as no fuels are known or nothing was supplied."
    band = ""
    if hour.low_kg_per_mwh is not None and hour.high_kg_per_mwh is not None:
        band = (
            f", with an 80% band of {hour.low_kg_per_mwh:,.0f} to {hour.high_kg_per_mwh:,.0f} for "
            "errors of the reports, not of the factors"
        )
    return f"{hour.consumed_kg_per_mwh:,.0f} kg {hour.carbon} per MWh consumed{band}."


def _against_usual(hour: Explanation) -> str | None:
    value, usual = hour.consumed_kg_per_mwh, hour.usual_kg_per_mwh
    if value is None or not usual:
        return None
    difference = value / usual - 1
    against = f"{abs(difference):.0%} {'above' if difference > 0 else 'below'}"
    days = f"{hour.usual_days} days" if hour.usual_days > 1 else "1 day"
    is_near = abs(difference) < LEAST_DIFFERENCE or round(value) == round(usual)
    text = (
        f"That is {'near' if is_near else against} the usual "
        f"{usual:,.0f}, the mean of this hour on {days} around it."
    )
    shares = [(one.name.lower(), one.share, one.usual_share) for one in hour.fuels]
    fuels = _departures(shares)[:MOST_NAMED_FUELS]
    shares = [(supplier_name(hour, one), one.share, one.usual_share) for one in hour.suppliers]
    named = fuels + _departures(shares)[:1]
    return f"{text} What differs most: {', '.join(named)}." if named else text


def _departures(shares: list[tuple[str, float, float | None]]) -> list[str]:
    known = [
        (abs(now - usual), name, now, usual) for name, now, usual in shares if usual is not None
    ]
    return [
        f"{name} {now:.0%} against {usual:.0%}"
        for size, name, now, usual in sorted(known, reverse=True)
        if size >= LEAST_SHARE
    ]


def _untraced(hour: Explanation) -> str | None:
    if (hour.untraced_share or 0) < LEAST_SHARE:
        return None
    return (
        f"{hour.untraced_share:.0%} of the supply is untraced: it is unaccounted, or imported from "
        "nowhere known."
    )


def _wide_band(hour: Explanation) -> str | None:
    value, high = hour.consumed_kg_per_mwh, hour.high_kg_per_mwh
    if value is None or high is None or high - value <= max(WIDE_BAND_SHARE * value, 0.5):
        return None
    doubts = [
        f"{one.region} ({one.share:.0%} of the supply, ±{one.band_kg_per_mwh:,.0f})"
        for one in hour.suppliers
        if one.region != hour.region and one.share * (one.band_kg_per_mwh or 0) > (high - value) / 3
    ]
    if doubts:
        return f"The band is wide because imports are in doubt: {', '.join(doubts)}."
    return "The band is wide mostly because of the region's own values and findings."
