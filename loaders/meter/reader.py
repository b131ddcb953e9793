"""Applying a description: each channel as intervals of energy, in UTC and MWh."""

from datetime import UTC, timezone, tzinfo

import pandas as pd

from loaders import limits
from loaders.errors import LoadError, quote
from loaders.meter import counters, intervals
from loaders.meter.description import Channel, Description, Question
from loaders.meter.intervals import DAY, HOUR
from loaders.meter.layout.cells import month_of
from loaders.meter.layout.table import TABLE, Table
from loaders.meter.words import MEGA, POWERS
from loaders.tables.zones import zone_of


def headings_of(channel: Channel) -> set[str]:
    names = {channel.column, *channel.time, *channel.end_time, *channel.where, channel.days}
    return {name for name in names if name and name != TABLE}


def rows_of(channel: Channel, tables: list[Table]) -> Table | None:
    found = [
        part
        for table in tables
        if headings_of(channel) <= set(table.header)
        and channel.where.get(TABLE, table.label) == table.label
        and (part := table.where(channel.where)).rows
    ]
    if len(found) > 1:
        raise LoadError(
            f"{found[0].name} has several tables with {quote(channel.column)}. In the description, "
            f'give "{TABLE}" under "where" as one of: {", ".join(one.label for one in found)}.'
        )
    return found[0] if found else None


def read(
    table: Table, channel: Channel, how: Description, default_zone: str | None, notes: list[str]
) -> tuple[pd.DataFrame, tzinfo]:
    """start_utc, end_utc, energy_mwh and line, and the zone of the meter's clock."""
    rows = _rows(table, channel, how)
    zone = _zone(table, rows, how.time_zone, default_zone, notes)
    try:
        spans = _spans(rows, channel, zone, notes)
    except intervals.ClockFault as fault:
        standard = rows.stamp.iloc[0].to_pydatetime().replace(tzinfo=zone)
        hours = ((standard.utcoffset() or DAY * 0) - (standard.dst() or DAY * 0)) / HOUR
        zones = {f"UTC{hours:+g}".removesuffix("+0"), "UTC", default_zone or "UTC"} - {str(zone)}
        answers = ({"time_zone": one} for one in sorted(zones, reverse=True))
        raise Question(str(table.error(*fault.args)), *answers) from None
    if spans.empty:
        raise LoadError(f"{table.name} has one reading, so the length of its interval is unknown.")
    for at in spans.index[spans.start_utc < spans.end_utc.shift()][:1]:
        earlier = int(spans.line.shift()[at])
        raise table.error(spans.line[at], f"this reading overlaps that of line {earlier}")
    hours = (spans.end_utc - spans.start_utc) / HOUR
    days = (hours / 24).round().clip(lower=1) if channel.readings == "per day" else 1
    scale = MEGA[channel.unit] * channel.multiplier * (hours if channel.unit in POWERS else days)
    spans = spans.assign(energy_mwh=spans.value * scale).reset_index()
    return spans[["start_utc", "end_utc", "energy_mwh", "line"]], zone


def added(frames: list[pd.DataFrame]) -> pd.DataFrame:
    """Readings of the same interval become one. It is blank if all of them are."""
    same = pd.concat(frames).groupby(["start_utc", "end_utc"])
    sums = {"energy_mwh": same.energy_mwh.sum(min_count=1), "line": same.line.min()}
    return pd.DataFrame(sums).reset_index()


def _rows(table: Table, channel: Channel, how: Description) -> pd.DataFrame:
    """Oldest first. They are not sorted, as their order tells the hour that the clocks repeat."""
    halves = (0, 1) if channel.time == channel.end_time else (None, None)
    values = pd.Series(table.numbers(channel.column, how.decimal_mark), dtype=float)
    columns = intervals.as_columns("stamp", table.times(channel.time, halves[0], how))
    rows = pd.DataFrame({"line": [line for line, _ in table.rows], "value": values} | columns)
    limits.check_span(table.name, rows.stamp.min(), rows.stamp.max())
    if channel.end_time:
        ends = table.times(channel.end_time, halves[1], how)
        rows = rows.assign(**intervals.as_columns("end", ends))
    elif channel.days:
        days = pd.Series(table.numbers(channel.days, how.decimal_mark), dtype=float).round()
        for line in rows.line[~days.between(1, 366)].head(1):
            raise table.error(line, f"{quote(channel.days)} is not from 1 to 366")
        rows["stamp"] -= (days - 1) * DAY * int(channel.stamps != "start")
        rows = rows.assign(end=rows.stamp + (days - 1) * DAY, end_offset=rows.stamp_offset)
    elif month_of(table.of(table.rows[:1]).stamps(channel.time)[0]) and not how.time_format:
        rows = rows.assign(end=rows.stamp + pd.offsets.MonthEnd(), end_offset=rows.stamp_offset)
    elif channel.stamps == "last day" and channel.readings != "counter":
        rows["stamp"] += DAY
    return rows[::-1] if rows.stamp.iloc[0] > rows.stamp.iloc[-1] else rows


def _spans(rows: pd.DataFrame, channel: Channel, zone: tzinfo, notes: list[str]) -> pd.DataFrame:
    if channel.readings == "counter":
        # A counter is read at the end of its interval.
        if "end" in rows:
            rows = intervals.from_both_edges(rows, zone, notes)
            return counters.differences(rows.assign(utc=rows.end_utc), notes)
        return counters.differences(intervals.place(rows, zone, notes), notes)
    if "end" in rows:
        return intervals.from_both_edges(rows, zone, notes)
    if channel.stamps != "start":
        return intervals.from_ends(rows, zone, notes)
    placed = intervals.place(rows, zone, notes)
    if channel.readings == "log":
        return placed.assign(start_utc=placed.utc, end_utc=placed.utc.shift(-1))[:-1]
    return intervals.from_one_edge(placed, zone, 1)


def _zone(
    table: Table, rows: pd.DataFrame, chosen: str | None, default: str | None, notes: list[str]
) -> tzinfo:
    """A stamp that states its own offset keeps that."""
    stating = rows.dropna(subset="stamp_offset")
    if len(stating) < len(rows) and not chosen:
        answers = [{"time_zone": one} for one in dict.fromkeys([default or "UTC", "UTC"])]
        if len(stating) or not default:
            raise Question(f"{table.name} has times that state no time zone.", *answers)
        notes.append(
            f"The times state no time zone; {default} was assumed. Change it with --time-zone."
        )
    try:
        zone = zone_of(chosen or default or "UTC")
    except ValueError as error:
        raise LoadError(f"{table.name}: {error}.") from None
    if chosen or stating.empty:
        return zone
    stamp, offset = stating.stamp.iloc[0], stating.stamp_offset.iloc[0].to_pytimedelta()
    fits = (stamp - offset).tz_localize(UTC).tz_convert(zone).utcoffset() == offset
    return zone if fits else timezone(offset)
