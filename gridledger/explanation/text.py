"""An explanation on one screen of the terminal."""

import textwrap
from datetime import UTC
from itertools import zip_longest
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from gridledger.explanation.records import Explanation, Finding, Value
from gridledger.explanation.summary import sentences, supplier_name
from gridledger.outlook import HOUR

WIDTH = 100
LEAST_LISTED_SHARE = 0.005
MOST_SHARES = 7
MOST_VALUES = 9
MOST_FINDINGS = 3
UNKNOWN = "-"


def describe(hour: Explanation) -> str:
    paragraphs = [_heading(hour), _makeup(hour), _values(hour.values), _findings(hour)]
    return "\n\n".join("\n".join(map(str.rstrip, lines)) for lines in paragraphs if lines)


def _wrapped(text: str, indent: int = 0, hanging: int = 0) -> list[str]:
    return textwrap.wrap(
        text, WIDTH, initial_indent=" " * indent, subsequent_indent=" " * (indent + hanging)
    )


def _figure(value: float | None) -> str:
    return UNKNOWN if value is None else f"{round(value):,}"


def _percent(share: float | None) -> str:
    return UNKNOWN if share is None else f"{share:.0%}"


def _series(row: Value | Finding) -> str:
    if row.partner:
        return f"tie to {row.partner}"
    return (row.fuel or row.field or "").replace("_", " ")


def _local(hour: Explanation) -> str:
    try:
        local = hour.hour_start_utc.replace(tzinfo=UTC).astimezone(ZoneInfo(hour.time_zone))
    except (ZoneInfoNotFoundError, ValueError):
        return ""
    return f" ({local:%a %H:%M %Z})" if local.utcoffset() else ""


def _heading(hour: Explanation) -> list[str]:
    name = f" ({hour.name})" if hour.name and hour.name != hour.region else ""
    lines = [
        *["SIMULATED data: it describes no real grid."] * hour.is_simulated,
        f"{hour.region}{name}",
        f"The hour from {hour.hour_start_utc:%Y-%m-%d %H:%M} UTC{_local(hour)}. "
        f"Method: {hour.method}. Factors: {hour.factor_set}.",
    ]
    return [part for line in (*lines, *sentences(hour)) for part in _wrapped(line)]


def _makeup(hour: Explanation) -> list[str]:
    """The fuels, beside those who supplied them."""
    fuels = [
        f"{one.name.lower():<20.20}{_percent(one.share):>6}{_percent(one.usual_share):>7}"
        for one in hour.fuels
        if max(one.share, one.usual_share or 0) >= LEAST_LISTED_SHARE
    ]
    suppliers = [
        f"{supplier_name(hour, one):<18.18}{_percent(one.share):>6}{_percent(one.usual_share):>7}"
        f"{_figure(one.kg_per_mwh):>9}{_figure(one.part_kg_per_mwh):>7}"
        f"{_figure(one.usual_part_kg_per_mwh):>7}"
        for one in hour.suppliers
        if max(one.share, one.usual_share or 0) >= LEAST_LISTED_SHARE
    ]
    if not suppliers:
        return []
    columns = (
        [f"{'Fuel':<20} share  usual", *_shortened(fuels)],
        [f"{'Supplier':<18} share  usual   kg/MWh   adds  usual", *_shortened(suppliers)],
    )
    return [f"{left:<39}{right}" for left, right in zip_longest(*columns, fillvalue="")]


def _shortened(lines: list[str]) -> list[str]:
    rest = len(lines) - MOST_SHARES
    return [*lines[:MOST_SHARES], f"and {rest} smaller"] if rest > 1 else lines


def _values(values: list[Value] | None) -> list[str]:
    if values is None:
        return []
    if not values:
        return ["No value was rejected, mended, guessed or materially moved."]
    shown = values[:MOST_VALUES]
    by_evidence: dict[str, list[Value]] = {}
    for value in shown:
        by_evidence.setdefault(value.evidence, []).append(value)
    lines = [f"{'MWh':<22}{'reported':>11}{'first guess':>13}{'reconciled':>12}  load  rule"]
    for evidence, alike in by_evidence.items():
        lines += [*map(_value, alike), *_wrapped("For each: " * (len(alike) > 1) + evidence, 4)]
    if rest := len(values) - len(shown):
        lines.append(f"And {rest} more. `--format json` has all.")
    loads = {one.load_id: one for one in shown if one.load_id is not None}
    named = [
        f"Load {number} is {one.source}, at {one.loaded_at_utc:%Y-%m-%d %H:%M} UTC."
        for number, one in sorted(loads.items())
    ]
    return lines + _wrapped(" ".join(named))


def _value(one: Value) -> str:
    rule = one.rule if one.rule == one.treatment else f"{one.treatment}: {one.rule}"
    return (
        f"{_series(one):<22}{_figure(one.reported_mwh):>11}{_figure(one.first_guess_mwh):>13}"
        f"{_figure(one.reconciled_mwh):>12}{one.load_id or UNKNOWN:>6}  {rule}"
    )


def _period(one: Finding) -> str:
    if not (one.start_utc and one.end_utc):
        return f" from {one.start_utc:%Y-%m-%d}" if one.start_utc else ""
    hours = (one.end_utc - one.start_utc) // HOUR
    if hours <= 24:
        return f" for {hours} hour{'s' * (hours > 1)} on {one.start_utc:%Y-%m-%d}"
    return f" from {one.start_utc:%Y-%m-%d} to {one.end_utc - HOUR:%Y-%m-%d}"


def _findings(hour: Explanation) -> list[str]:
    if not hour.findings:
        return ["No finding is open."]
    lines = ["Open findings"]
    for one in hour.findings[:MOST_FINDINGS]:
        series = _series(one) if one.region == hour.region else f"tie to {one.region}"
        label = ", ".join(filter(None, [one.severity, series]))
        size = f" {_figure(one.size_mwh)} MWh an hour" if one.size_mwh is not None else ""
        since = _period(one)
        when = f"{size}{since}." if size or since else ""
        lines += _wrapped(f"{one.finding} ({label}): {one.description.rstrip('.')}.{when}", 2, 2)
    if rest := hour.findings[MOST_FINDINGS:]:
        major = sum(one.severity == "major" for one in rest) or "none"
        lines.append(f"  And {len(rest)} more, {major} of them major. `--format json` has all.")
    return lines
