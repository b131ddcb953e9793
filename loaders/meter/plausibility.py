"""Plausibility checks on a meter's readings. Each error says how the user can settle it."""

import shlex

import numpy as np
import pandas as pd

from loaders.errors import LoadError, quote
from loaders.meter.channels import Channel
from loaders.meter.words import Role, has_words

ASSUMED_UNIT = "kWh"
# With no unit given, a mean load above this is more likely a home's, written in Wh.
MOST_ASSUMED_MW = 0.1
# No site draws this much, and no reading is so many times a busy one.
MOST_MW, MOST_TIMES_BUSY, LEAST_SPIKE_MW = 5_000, 200, 0.05
# The sun's day lasts this many hours. Its first and last give little of its best.
DAYLIGHT_HOURS, MOST_TWILIGHT_SHARE, MOST_DARK_SHARE = range(8, 19), 0.35, 0.002


def check_size(
    channel: Channel, frame: pd.DataFrame, hours: pd.Series, *, is_assumed: bool
) -> None:
    table, size = channel.sheet.table, frame.energy_mwh.abs()
    # A counter that ticks twice in a second has not drawn that much in a second.
    power_mw = (size / hours.clip(lower=1 / 12)).dropna()
    if not power_mw.any():
        return
    busy_mw = np.quantile(power_mw[power_mw > 0], 0.75, method="lower")
    if power_mw.max() > min(MOST_MW, max(MOST_TIMES_BUSY * busy_mw, LEAST_SPIKE_MW)):
        raise table.error(
            int(frame.line[power_mw.idxmax()]),
            f"the reading means {power_mw.max() * 1000:,.0f} kW, where a busy one means "
            f"{busy_mw * 1000:,.3g} kW. No meter gives that. Correct it or its unit, or empty it",
        )
    if is_assumed and (mean_mw := size.sum() / hours.sum()) > MOST_ASSUMED_MW:
        raise LoadError(
            f"{table.name} gives no unit, and in {ASSUMED_UNIT} it would mean a load of "
            f"{mean_mw * 1000:,.0f} kW. Say which it is with --unit Wh, W or kWh."
        )


def check_shape(channel: Channel, frame: pd.DataFrame) -> None:
    """For a channel that the user did not name, and whose own name does not say what it is."""
    by_hour = frame.groupby(frame.start_utc.dt.hour).energy_mwh.mean().dropna().to_numpy()
    if len(by_hour) < 24 or channel.role not in (Role.USE, Role.TOTAL):
        return
    name = f"{channel.sheet.table.name}: {quote(channel.heading)}"
    option = f"--column {shlex.quote(channel.heading)}"
    if by_hour.max() < 0:
        raise LoadError(
            f"{name} is negative in every hour of the day. If that is the energy used, remove "
            f"the minus signs. If it is all sent to the grid, give {option}."
        )
    if _follows_the_sun(by_hour):
        raise LoadError(
            f"{name} rises and falls each day and is zero all night, as solar production is. "
            f"Download the consumption, or if this is the energy used, give {option}."
        )


def check_multiplier(counter: Channel, channels: list[Channel]) -> None:
    for one in channels:
        if has_words("multiplier", one.heading) and set(one.values) - {None, 1}:
            raise LoadError(
                f"{counter.sheet.table.name} has a {quote(one.heading)} that is not 1. Multiply "
                "the readings by it, unless they include it. Then give "
                f"--column {shlex.quote(counter.heading)}."
            )


def _follows_the_sun(by_hour: np.ndarray) -> bool:
    """One hump, with a gentle dawn and dusk, on any clock."""
    day = np.roll(by_hour, 12 - by_hour.argmax())
    lit = np.flatnonzero(np.abs(day) > MOST_DARK_SHARE * day.max())
    if len(lit) not in DAYLIGHT_HOURS or lit[-1] - lit[0] >= len(lit):
        return False
    dawn, dusk = day[lit[:3]], day[lit[::-1][:3]]
    return all(
        0 < edge[0] < MOST_TWILIGHT_SHARE * day.max() and edge[0] < edge[1] < edge[2]
        for edge in (dawn, dusk)
    )
