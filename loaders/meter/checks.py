"""Whether what was read can be true, agrees with the file's totals, and is all that the file has.

Each check gives its doubts as sentences. They are questions, until the user names the columns.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np
import pandas as pd

from loaders.errors import LoadError, quote
from loaders.meter.description import Channel
from loaders.meter.detection.channels import Candidate
from loaders.meter.layout.table import Table
from loaders.meter.words import MEGA, POWERS, USE_WORDS, Role, has_words, role_of, unit_in
from loaders.tables.numbers import readings

# No site draws this much, and no reading is so many times a busy one.
MOST_MW, MOST_TIMES_BUSY, LEAST_SPIKE_MW = 5_000, 200, 0.05
# The sun's day lasts this many hours. Its first and last give little of its best.
DAYLIGHT_HOURS, MOST_TWILIGHT_SHARE, MOST_DARK_SHARE = range(8, 19), 0.35, 0.002
TOTAL_TOLERANCE = 0.01


def refuse_impossible(table: Table, frame: pd.DataFrame, *, is_production: bool) -> None:
    hours = (frame.end_utc - frame.start_utc) / pd.Timedelta(hours=1)
    # A counter that ticks twice in a second has not drawn that much in a second.
    power_mw = (frame.energy_mwh.abs() / hours.clip(lower=1 / 12)).dropna()
    if power_mw.any():
        busy_mw = np.quantile(power_mw[power_mw > 0], 0.75, method="lower")
        most_mw = max(MOST_TIMES_BUSY * busy_mw, LEAST_SPIKE_MW, MOST_MW * is_production)
        if power_mw.max() > min(MOST_MW, most_mw):
            raise table.error(
                frame.line[power_mw.idxmax()],
                f"the reading means {float(power_mw.max()) * 1000:,.0f} kW, where a busy one means "
                f"{busy_mw * 1000:,.3g} kW. No meter gives that. Correct it, or empty it",
            )


def of_shape(channel: Channel, frame: pd.DataFrame) -> Iterator[str]:
    by_hour = frame.groupby(frame.start_utc.dt.hour).energy_mwh.mean().dropna().to_numpy()
    if len(by_hour) < 24 or role_of(channel.column) not in (Role.USE, Role.TOTAL):
        return
    if by_hour.max() < 0:
        yield f"{quote(channel.column)} is negative in every hour, as if all went to the grid."
    # One hump, with a gentle dawn and dusk, on any clock.
    day = np.roll(by_hour, 12 - by_hour.argmax())
    lit = np.flatnonzero(np.abs(day) > MOST_DARK_SHARE * day.max())
    if len(lit) in DAYLIGHT_HOURS and lit[-1] - lit[0] < len(lit):
        edges = day[lit[:3]], day[lit[::-1][:3]]
        if all(0 < a < min(b, MOST_TWILIGHT_SHARE * day.max()) and b < c for a, b, c in edges):
            yield f"{quote(channel.column)} follows the sun, as solar production does."


def of_power(channel: Channel, frame: pd.DataFrame) -> Iterator[str]:
    is_long = (frame.end_utc - frame.start_utc).median() > pd.Timedelta(days=2)
    if channel.unit in POWERS and is_long and not has_words("avg|average|mean", channel.column):
        yield (
            f"{quote(channel.column)} was read as mean power. On a bill it is usually the peak, "
            "which does not give the energy."
        )


def of_totals(table: Table, channel: Channel, found: list[Candidate]) -> Iterator[str]:
    """A total may be of the rows since the last one, or of any column or table of the file."""
    if channel.readings != "interval" or channel.unit in POWERS:
        return
    at = table.header.index(channel.column)
    given = [(f"Line {t.line}", t.cells[at : at + 1], t.rows, 1.0) for t in table.totals]
    for text in map(" ".join, table.titles):
        is_energy = (unit_in(text) or has_words(USE_WORDS, text)) and role_of(text) is Role.TOTAL
        if is_energy and has_words("total", text) and len(re.findall(r"\d[\d.,]*", text)) == 1:
            scale = MEGA[unit_in(text) or channel.unit] / MEGA[channel.unit]
            given.append(("A title", re.findall(r"\d[\d.,]*", text), [], scale))
    sums = [_sum(table, channel.column), *(_sum(c.table, c.heading) for c in found if given)]
    sums += [sums[0] - abs(one) for one in sums] + [sum(sums[1:])]
    for source, texts, rows, scale in given:
        ours = np.abs([_sum(table.of(rows), channel.column), *sums])
        totals = [abs(value) * scale for text in texts for value in readings(text).values()]
        # A whole number may have been rounded.
        slack = [TOTAL_TOLERANCE * one + scale * (one / scale % 1 == 0) / 2 for one in totals]
        if totals and not (np.abs(ours[:, None] - totals) <= slack).any():
            yield f"{source} gives a total of {texts[0]}, but ours is {ours[int(not rows)]:,.6g}."
            return


def _sum(table: Table, column: str) -> float:
    with suppress(LoadError):
        return sum(filter(None, table.numbers(column)))
    return np.nan
