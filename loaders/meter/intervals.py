"""From a meter's clock to each reading's start and end in UTC. A gap stays a gap."""

from datetime import datetime, timedelta, tzinfo

import numpy as np
import pandas as pd

HOUR, DAY = pd.Timedelta(hours=1), pd.Timedelta(days=1)
# The neighbours that show the usual interval, and how far one may exceed it: days differ by an
# hour, and months by three days.
NEIGHBOURS, SLACK = 9, 1.25
MONTH_DAYS = range(27, 33)


class ClockFault(Exception):
    """A stamp does not fit the zone's clock. Its arguments are the line and the problem."""


def as_columns(name: str, times: list[datetime]) -> dict[str, pd.Series]:
    """The time on the clock, and its offset from UTC where it states one."""
    walls = pd.Series(
        [one.replace(tzinfo=None) if one.tzinfo else one for one in times], dtype="M8[us]"
    )
    offsets = pd.Series([one.utcoffset() for one in times], dtype="m8[us]")
    return {name: walls, f"{name}_offset": offsets}


def instants(rows: pd.DataFrame, name: str, zone: tzinfo) -> list[pd.Series]:
    """When the clock first and last shows each time. Null if it skips it."""
    found = [
        rows[name].dt.tz_localize(zone, ambiguous=np.full(len(rows), is_first), nonexistent="NaT")
        for is_first in (True, False)
    ]
    offsets = rows[f"{name}_offset"]
    both = pd.concat(
        [(rows[name] - offsets).where(offsets.notna(), one.dt.tz_convert(None)) for one in found],
        axis=1,
    )
    return [both.min(axis=1), both.max(axis=1)]


def place(rows: pd.DataFrame, zone: tzinfo, notes: list[str]) -> pd.DataFrame:
    """The rows in order, with `utc`. Of two equal stamps, the first in the file is the earlier."""
    first, last = instants(rows, "stamp", zone)
    turn = rows.groupby(["stamp", "stamp_offset"], dropna=False).cumcount()
    rows = rows.assign(utc=first.where(turn == 0, last))
    for one in rows[first.isna() & (rows.value.fillna(0) != 0)].head(1).itertuples():
        raise ClockFault(one.line, f"{one.stamp} does not exist in {zone}, whose clocks go forward")
    if skipped := first.isna().sum():
        notes.append(f"Empty rows in the hour that the clocks skip were left out: {skipped:,}.")
    placed = rows.dropna(subset="utc").drop_duplicates(
        rows.columns.intersection(["utc", "value", "end"])
    )
    if repeats := len(rows) - skipped - len(placed):
        notes.append(f"Rows that repeat another exactly were counted once: {repeats:,}.")
    for one in placed[placed.utc.duplicated()].head(1).itertuples():
        other = placed.line[placed.utc == one.utc].iloc[0]
        raise ClockFault(one.line, f"there are two readings for {one.stamp}: this and line {other}")
    for stamp in rows.stamp[(first < last) & ~last.isin(placed.utc)].head(1):
        notes.append(
            f"The clocks went back on {stamp.date()}, but the repeated hour comes only once. "
            "It was taken as the first of the two."
        )
    return placed.sort_values("utc")


def from_ends(rows: pd.DataFrame, zone: tzinfo, notes: list[str]) -> pd.DataFrame:
    try:
        return from_one_edge(place(rows, zone, notes), zone, -1)
    except ClockFault:
        # Some meters stamp the interval that ends at a clock change by the old clock.
        if (step := rows.stamp.drop_duplicates().sort_values().diff().median()) >= DAY:
            raise
        return from_one_edge(place(rows.assign(stamp=rows.stamp - step), zone, notes), zone, 1)


def from_one_edge(placed: pd.DataFrame, zone: tzinfo, direction: int) -> pd.DataFrame:
    """The other edge is the next stamp, later or earlier, unless that is unusually far."""
    other = placed.utc.shift(-direction)
    gaps = (other - placed.utc).abs().dt.total_seconds()
    usual = gaps.rolling(NEIGHBOURS, 1, center=True).quantile(0.5, "lower")
    for at in placed.index[~(gaps <= usual * SLACK) & usual.notna()]:
        other[at] = _one_interval_on(placed.utc[at], timedelta(seconds=usual[at]), direction, zone)
    start, end = (placed.utc, other)[::direction]
    return placed.assign(start_utc=start, end_utc=end).dropna(subset=["start_utc", "end_utc"])


def _one_interval_on(utc: pd.Timestamp, usual: timedelta, direction: int, zone: tzinfo) -> datetime:
    """Days and months follow the local calendar."""
    if usual < DAY - HOUR:
        return utc + direction * usual
    days = round(usual / DAY)
    step = pd.DateOffset(
        **{"months": direction} if days in MONTH_DAYS else {"days": direction * days}
    )
    local = utc.tz_localize("UTC").tz_convert(zone).tz_localize(None) + step
    return local.tz_localize(zone, True, "shift_forward").tz_convert(None)


def from_both_edges(rows: pd.DataFrame, zone: tzinfo, notes: list[str]) -> pd.DataFrame:
    length, (first, last) = rows.end - rows.stamp, instants(rows, "end", zone)
    is_local = rows.stamp_offset.isna() & rows.end_offset.isna()
    # At a clock change a row may start by the old clock and end by the new: 02:00 to 01:15.
    goes_back = is_local & (length < pd.Timedelta(0)) & (length > -HOUR) & (first < last)
    goes_back &= rows.stamp.dt.hour != rows.end.dt.hour
    goes_on = (length > HOUR) & (length < 2 * HOUR) & instants(rows, "stamp", zone)[0].isna()
    # An end that shares the start's date may be on the next day, as with 23:45 to 00:00.
    is_next_day = (length < -HOUR) & (rows.end.dt.date == rows.stamp.dt.date)
    stamps = rows.stamp + HOUR * (goes_on.astype(int) - goes_back)
    placed = place(
        rows.assign(stamp=stamps, end=rows.end + DAY * is_next_day.astype(int)), zone, notes
    )
    # An end such as 00:14, or a bill's last day, is the last moment that is included.
    gaps, length = placed.stamp.shift(-1) - placed.end, placed.end - placed.stamp
    if all((placed[edge] == placed[edge].dt.normalize()).all() for edge in ("stamp", "end")):
        is_shared = (gaps == pd.Timedelta(0)) & (length > pd.Timedelta(0))
        is_inclusive = (gaps == DAY) | (~is_shared & (is_shared.sum() <= (gaps == DAY).sum()))
        placed["end"] += DAY * is_inclusive.astype(int)
    elif len(usual := gaps.mode()) and usual[0].total_seconds() in (1, 60):
        placed["end"] += usual[0]
    length, (first, last) = placed.end - placed.stamp, instants(placed, "end", zone)
    by_length = (placed.utc + length).where(is_local & ((length <= HOUR) | first.isna()))
    ends = pd.concat([one.where(one > placed.utc) for one in (first, last, by_length)], axis=1)
    for line in placed.line[ends.isna().all(axis=1)].head(1):
        raise ClockFault(line, "the reading does not end after it starts")
    return placed.assign(start_utc=placed.utc, end_utc=ends.min(axis=1))
