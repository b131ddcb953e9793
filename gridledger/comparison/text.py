"""A comparison in words, for the terminal."""

from gridledger.comparison import Comparison
from gridledger.comparison.causes import WITHOUT_EFFECT, Inputs, Rows
from gridledger.comparison.changes import Change
from gridledger.comparison.sides import State

COLUMNS = (
    "region",
    "month",
    "hours revised",
    "added",
    "removed",
    "demand MWh",
    "carbon t",
    "carbon %",
    "most kg/MWh",
    "own reports",
    "cause",
)


def describe(comparison: Comparison) -> str:
    before, after, changes = comparison.before, comparison.after, comparison.changes
    lines = [f"From {_state(before)}", f"To   {_state(after)}"]
    if after.build_due:
        lines.append(f"{after.build_due} Until then, what is listed may not be in the results.")
    if differences := _inputs(comparison.inputs, before, after):
        lines += ["", *differences]
    if changes:
        regions, months = ({getattr(one, key) for one in changes} for key in ("region", "month"))
        lines += [
            "",
            f"Results changed in {_count(len(regions), 'region')} and "
            f"{_count(len(months), 'month')}. Sizes are over the hours that both have.",
        ]
    elif before.data_version == after.data_version:
        lines += ["", "The results are the same."]
    else:
        lines += ["", "No result that both have differs by more than a solver's rounding."]
    return "\n".join(lines)


def row(change: Change) -> list[object]:
    kg, mwh = change.consumed_change_kg, change.demand_change_mwh
    return [
        change.region,
        change.month,
        change.revised_hours,
        change.added_hours,
        change.removed_hours,
        None if mwh is None else round(mwh),
        None if kg is None else round(kg / 1000),
        change.consumed_change_percent,
        change.largest_change_kg_per_mwh,
        change.changed_reports,
        ", ".join(change.causes) or "unknown",
    ]


def _state(state: State) -> str:
    name = f"snapshot {state.snapshot}" if state.snapshot else "now"
    first, last = state.first_hour_utc, state.last_hour_utc
    period = f"{first[:10]} to {last[:10]}" if first and last else "no hours"
    simulated = ", simulated" if state.is_simulated else ""
    return f"{name}: data version {state.data_version}, {period}{simulated}"


def _inputs(inputs: Inputs, before: State, after: State) -> list[str]:
    lines = []
    if inputs.reports:
        counts = {
            kind: sum(row[kind] for row in inputs.reports)
            for kind in ("revised", "added", "removed")
        }
        regions = sorted({row["region"] for row in inputs.reports})
        where = ", ".join(regions) if len(regions) <= 5 else f"{len(regions)} regions"
        lines.append(f"Reports: {_counts(counts)}, in {where}.")
    for setting in inputs.settings:
        note = ", which changes no result" if setting["key"] in WITHOUT_EFFECT else ""
        lines.append(
            f"Setting: {setting['key']} from {setting['before']!r} to {setting['after']!r}{note}."
        )
    for title, rows in (("Overrides", inputs.overrides), ("Your regions", inputs.user_regions)):
        if rows:
            lines.append(f"{title}: {_rows(rows)}.")
    if inputs.factors:
        lines.append(f"Emission factors: {inputs.factors:,} changed.")
    if inputs.code:
        lines.append(f"Code: from {_code(before)} to {_code(after)}.")
    return lines


def _rows(rows: Rows) -> str:
    return _counts({"added": len(rows.added), "removed": len(rows.removed)})


def _counts(counts: dict[str, int]) -> str:
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.items() if count)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _code(state: State) -> str:
    return f"{state.code['release']} ({state.code['digest']})" if state.code else "an early release"
