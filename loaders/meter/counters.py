"""Running counters: telling one from the energy of each interval, and taking its differences."""

from datetime import datetime
from itertools import pairwise

import numpy as np

from loaders.meter.clock import Reading
from loaders.meter.intervals import Span
from loaders.meter.words import has_words

COUNTER_WORDS = (
    r"register|cumul\w*|meter_?read\w*|\w*hlerstand|index|counter|lifetime|odometer|today"
)
# The energy of an interval falls in about half of its changes, and a counter only when it is reset.
MOST_FALLING_SHARE = 0.1
# The numbers of rising readings from which a column may be a counter, and surely is one.
DOUBTFUL_RISES, SURE_RISES = 7, 20
# A level of so many steps proves a counter that has risen a few times, or only twice.
HIGH_LEVEL, VERY_HIGH_LEVEL = 20, 200
# A load is never so steady, so this may be a counter that also runs backward.
STEADIEST_LEVEL = 2000
# What comes after a reset is at most this many of the usual steps. More is another meter's level.
MOST_STEPS_AFTER_RESET = 50


def is_counter(name: str, values: list[float], *, has_ends: bool) -> bool | None:
    """None if it could be either."""
    steps = np.diff([value for value in values if value])
    moves = steps[steps != 0]
    if not len(moves):
        return False
    rises, level = int((moves > 0).sum()), np.median(np.abs(values)) / np.median(np.abs(moves))
    falls = len(moves) - rises
    if falls > max(MOST_FALLING_SHARE * len(moves), rises >= DOUBTFUL_RISES):
        may_be_net = has_words(f"{COUNTER_WORDS}|net", name)
        steadiest = VERY_HIGH_LEVEL if may_be_net else STEADIEST_LEVEL
        return None if level > steadiest and len(moves) >= DOUBTFUL_RISES else False
    if (
        has_words(COUNTER_WORDS, name)
        or (rises >= SURE_RISES and len(set(moves.round(9))) > 2)
        or (rises >= DOUBTFUL_RISES and level > HIGH_LEVEL)
        or (rises > 1 and level > VERY_HIGH_LEVEL)
    ):
        return True
    is_doubtful = rises >= DOUBTFUL_RISES + 3 * falls and not has_ends
    return None if is_doubtful or (level > VERY_HIGH_LEVEL and rises == len(values) - 1) else False


def differences(placed: dict[datetime, Reading], notes: list[str]) -> list[Span]:
    """A blank, or a zero after which the counter carries on, is bridged. So is 99999 to 0."""
    known = [(at, one.value, one.line) for at, one in placed.items() if one.value is not None]
    steps = np.diff([value for _, value, _ in known if value])
    usual = float(np.quantile(steps[steps > 0], 0.9)) if (steps > 0).any() else 0.0
    following, ahead = 0.0, []
    for _, value, _ in reversed(known):
        following = value or following
        ahead.append(following)
    kept: list[tuple[datetime, float, int]] = []
    for (at, value, line), resumed in zip(known, reversed(ahead), strict=True):
        level = kept[-1][1] if kept else MOST_STEPS_AFTER_RESET * usual
        if value or not (level and resumed >= level):
            kept.append((at, value, line))
    spans, resets = [], 0
    for (start, before, _), (end, after, line) in pairwise(kept):
        used: float | None = after - before
        if after < before / 2 or before - after > MOST_STEPS_AFTER_RESET * usual:
            rolled_over = 10 ** len(str(int(before))) - before + after
            if before > VERY_HIGH_LEVEL * usual and rolled_over <= 2 * usual:
                used = rolled_over
            else:
                resets += 1
                used = after if after <= MOST_STEPS_AFTER_RESET * usual else None
        spans.append(Span(start, end, used, line))
    notes.append("The readings are a running total, so their differences were taken.")
    if resets:
        notes.append(f"Times that the counter was reset, and taken to start from zero: {resets:,}.")
    if bridged := len(placed) - len(kept):
        notes.append(f"Readings in which the counter dropped out, and was bridged: {bridged:,}.")
    return spans
