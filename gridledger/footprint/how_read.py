"""How a meter file was read, so that a person sees a misreading at once."""

import re
from datetime import tzinfo
from typing import Any

import pandas as pd

from loaders.errors import quote
from loaders.meter import Meter

SHOWN_READINGS, SHOWN_COLUMNS = 3, 6
KINDS = {
    "interval": "for each interval",
    "counter": "as a running total",
    "per day": "for each day of a period",
    "log": "until the next row",
}
# A sentence that tells the user what to type.
COMMAND = re.compile(r"(?<=[.:] )(?:(?!\. [A-Z]).)*(?: --[a-z]+|`gridledger).*", re.DOTALL)


def without_commands(note: str) -> str:
    """For a page that is handed on, whose reader has no command line."""
    return COMMAND.sub("", note).strip()


def local(time: pd.Timestamp, zone: tzinfo) -> str:
    return f"{time.tz_localize('UTC').tz_convert(zone):%Y-%m-%d %H:%M}"


def columns(meter: Meter) -> str:
    said = [
        f"{quote(' '.join([*one.where.values(), one.column]))} as {one.counts_as}, in {one.unit} "
        + KINDS[one.readings]
        + f", times {one.multiplier:g}" * (one.multiplier != 1)
        for one in meter.description.channels
    ]
    more = len(said) - SHOWN_COLUMNS
    return "; ".join(said[:SHOWN_COLUMNS] + [f"and {more:,} more"] * (more > 0))


def lines(meter: Meter, zone: tzinfo) -> list[str]:
    readings = meter.readings
    sent = f", and {_kwh(meter.exported_mwh)} kWh sent back" * bool(meter.exported_mwh)
    first = [
        f"  {local(start, zone)} to {local(end, zone)}  "
        + ("blank" if pd.isna(mwh) else f"{_kwh(mwh)} kWh")
        for start, end, mwh, _ in readings.head(SHOWN_READINGS).itertuples(index=False)
    ]
    return [
        f"Read {columns(meter)}.",
        f"{len(readings):,} readings from {local(readings.start_utc.min(), zone)} to "
        f"{local(readings.end_utc.max(), zone)}, {zone} time: "
        f"{_kwh(meter.imported_mwh)} kWh drawn{sent}. The first:",
        *first,
        *[f"Left out: {'; '.join(meter.left_out)}."] * bool(meter.left_out),
    ]


def _kwh(mwh: float) -> str:
    return f"{mwh * 1000:,.3f}".rstrip("0").rstrip(".")


def as_dict(meter: Meter, zone: tzinfo) -> dict[str, Any]:
    return {
        "summary": [line.strip() for line in lines(meter, zone)],
        "description": meter.description.model_dump(),
        "left_out": meter.left_out,
        "doubts": meter.doubts,
    }
