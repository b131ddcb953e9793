"""An outlook in words, for the terminal."""

from datetime import timedelta

from gridledger import uncertainty
from gridledger.outlook.records import HOUR, USUAL_DAYS, Hour, Outlook
from gridledger.outlook.windows import Window

BARS = "▁▂▃▄▅▆▇█"
CHARTED_HOURS = 24
LABELLED_HOURS = 6
LEAST_NAMED_SHARE = 0.01
# A smaller difference from the usual, or from starting now, is within the error.
LEAST_DIFFERENCE = 0.03
LEAST_LOWERING = 0.005


def describe(outlook: Outlook, window: Window | None) -> str:
    paragraphs = [_warnings(outlook), _forecast_now(outlook), _newest(outlook), chart(outlook)]
    if window:
        paragraphs.append(_window(outlook, window))
    paragraphs += [_how_sure(outlook), [outlook.advice] if outlook.advice else []]
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _span(length: timedelta) -> str:
    if length >= timedelta(days=2):
        return f"{length.days:,} days"
    return f"{length / HOUR:.0f} hours" if length >= 2 * HOUR else f"{length.seconds // 60} minutes"


def _warnings(outlook: Outlook) -> list[str]:
    lines = ["SIMULATED data: it describes no real grid."] * outlook.provenance.is_simulated
    if outlook.is_stale and not outlook.current:
        lines.append(f'The data is too old to mean "now": {_span(outlook.age)}.')
    if outlook.build_due:
        lines.append(outlook.build_due)
    return lines


def _band(hour: Hour) -> str:
    low, high = hour.low_kg_per_mwh, hour.high_kg_per_mwh
    # Whole numbers would make a narrow band look like none.
    decimals = 0 if high - low >= 2 else 1 if high - low >= 0.2 else 2
    return f" (80% band: {low:,.{decimals}f} to {high:,.{decimals}f})"


def _how_sure(outlook: Outlook) -> list[str]:
    warning = uncertainty.untraced_warning(outlook.untraced_share)
    is_forecast = outlook.current not in (None, outlook.newest)
    caveat = uncertainty.BAND_CAVEAT + " A forecast's band has its own error too." * is_forecast
    return ([warning] if warning else []) + [caveat] * outlook.has_band


def _headline(outlook: Outlook, hour: Hour) -> str:
    name = f" ({outlook.name})" if outlook.name else ""
    return f"{outlook.region}{name}: {_intensity(outlook, hour)}"


def _intensity(outlook: Outlook, hour: Hour) -> str:
    band = _band(hour) if outlook.has_band or hour is not outlook.newest else ""
    return f"{hour.consumed_kg_per_mwh:,.0f} kg {outlook.provenance.carbon} per MWh{band}"


def _against_usual(outlook: Outlook, hour: Hour) -> str:
    usual = outlook.usual_kg_per_mwh
    difference = hour.consumed_kg_per_mwh / usual - 1 if usual else 0
    against = f"{abs(difference):.0%} {'above' if difference > 0 else 'below'}"
    return (
        f"That is {against if abs(difference) >= LEAST_DIFFERENCE else 'near'} its usual "
        f"{usual:,.0f}, the mean of up to {USUAL_DAYS} days. "
        f"Factors: {outlook.provenance.factor_set}."
    )


def _forecast_now(outlook: Outlook) -> list[str]:
    if (hour := outlook.current) is None or hour is outlook.newest:
        return []
    return [
        _headline(outlook, hour),
        f"A forecast for this hour, from {outlook.local(hour.hour_start_utc):%a %d %b %H:%M %Z}. "
        f"The data behind it is {_span(outlook.age)} old.",
        _against_usual(outlook, hour),
    ]


def _newest(outlook: Outlook) -> list[str]:
    hour = outlook.newest
    age = (
        "which is this hour" if outlook.current is hour else f"which ended {_span(outlook.age)} ago"
    )
    when = (
        f"In the hour from {outlook.local(hour.hour_start_utc):%a %d %b %Y %H:%M %Z}, {age}"
        f"{' (provisional)' * outlook.is_provisional}."
    )
    if outlook.current in (None, hour):
        lines = [_headline(outlook, hour), when, _against_usual(outlook, hour)]
    else:
        lines = [f"Newest data: {_intensity(outlook, hour)}", when]
    if named := [one for one in outlook.mix if one.share >= LEAST_NAMED_SHARE]:
        lines.append(f"Mix: {', '.join(f'{one.name.lower()} {one.share:.0%}' for one in named)}.")
    if (share := outlook.carbon_free_share) is not None:
        lines.append(f"Carbon-free: {share:.0%}.")
    return lines


def chart(outlook: Outlook) -> list[str]:
    if not (hours := outlook.ahead[:CHARTED_HOURS]):
        return ["There is no forecast, which needs recent fuel data and a build."]
    values = [hour.consumed_kg_per_mwh for hour in hours]
    times = [outlook.local(hour.hour_start_utc) for hour in hours]
    low, high = min(values), max(values)
    # A flat day should look flat.
    span = max(high - low, LEAST_DIFFERENCE * high) or 1
    title = "Forecast" if outlook.is_ahead else "Forecast from the end of the data"
    plain = " (plain: too little history to learn from)" * (outlook.forecast_method == "plain")
    return [
        f"{title}, {len(hours)} hours{plain}:",
        "  " + "".join(2 * BARS[round((len(BARS) - 1) * (one - low) / span)] for one in values),
        "  "
        + "".join(
            f"{at:%H:%M}".ljust(2 * LABELLED_HOURS) for at in times[::LABELLED_HOURS]
        ).rstrip(),
        f"Lowest {low:,.0f} at {times[values.index(low)]:%a %H:%M}, "
        f"highest {high:,.0f} at {times[values.index(high)]:%a %H:%M %Z}.",
    ]


def _window(outlook: Outlook, window: Window) -> list[str]:
    start, end, before = map(outlook.local, (window.start_utc, window.end_utc, window.before_utc))
    now = "now" if outlook.is_ahead else "at the end of the data"
    lower = window.saved_kg_per_mwh
    lowering = [
        f"That lowers the emissions attributed to the load by {lower:,.{int(lower < 10)}f} kg "
        f"per MWh ({window.saved_share:.0%}) against starting {now}.",
        "These are average intensities: what the grid really emits may not fall.",
    ]
    return [
        f"Cleanest {(window.end_utc - window.start_utc) / HOUR:g} h before {before:%a %H:%M}: "
        f"{start:%a %d %b %H:%M} to {end:%H:%M %Z}, "
        f"at {window.consumed_kg_per_mwh:,.0f} kg per MWh.",
        *(lowering if window.saved_share >= LEAST_LOWERING else [f"Starting {now} is as good."]),
    ]
