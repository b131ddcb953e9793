"""Running counters: telling one from the energy of each interval, and taking its differences."""

from itertools import pairwise

import numpy as np
import pandas as pd

from loaders.meter.words import has_words

# The energy of an interval falls in about half of its changes, and a counter only when it is reset.
MOST_FALLING_SHARE = 0.1
# The numbers of rising readings from which a column may be a counter, and surely is one.
DOUBTFUL_RISES, SURE_RISES = 5, 40
# A level of so many steps marks a counter that has risen a few times, or only twice.
HIGH_LEVEL, VERY_HIGH_LEVEL = 20, 200
# A load is never so steady, so this may be a counter that also runs backward.
STEADIEST_LEVEL = 2000
# What comes after a reset is at most this many of the usual steps. More is another meter's level.
MOST_STEPS_AFTER_RESET = 50
# A leap of so many steps is a glitch, if the counter is back within so many readings.
GLITCH_STEPS, GLITCH_READINGS = 5, 3


def looks_like_one(values: list[float], name: str) -> str:
    """`sure`, `likely`, `doubtful`, `no`, or that it `falls` as no counter does."""
    steps = np.diff([value for value in values if value])
    if not len(moves := steps[steps != 0]):
        return "no"
    rises, level = int((moves > 0).sum()), np.median(np.abs(values)) / np.median(np.abs(moves))
    falls = len(moves) - rises
    if falls > max(MOST_FALLING_SHARE * len(moves), rises >= DOUBTFUL_RISES):
        steadiest = VERY_HIGH_LEVEL if has_words("net|register", name) else STEADIEST_LEVEL
        return "doubtful" if level > steadiest and len(moves) >= DOUBTFUL_RISES else "falls"
    if (rises >= SURE_RISES and len(set(moves.round(9))) > 2) or (
        rises > 1 and level > VERY_HIGH_LEVEL
    ):
        return "sure"
    if rises >= DOUBTFUL_RISES + 2 and level > HIGH_LEVEL:
        return "likely"
    is_doubtful = rises >= DOUBTFUL_RISES + 3 * falls or level > VERY_HIGH_LEVEL
    return "doubtful" if is_doubtful else "no"


def differences(placed: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """A blank or a glitch after which the counter carries on is bridged. So is 99999 to 0."""
    known = placed.dropna(subset="value")
    values = known.value.tolist()
    steps = np.diff([value for value in values if value])
    middle, usual = np.quantile(steps[steps > 0], [0.5, 0.9]) if (steps > 0).any() else (0, 0)
    resumed = known.value.replace(0, np.nan).bfill().tolist()
    kept: list[int] = []
    for at, value in enumerate(values):
        level = values[kept[-1]] if kept else MOST_STEPS_AFTER_RESET * usual
        is_glitch = bool(not value and level and resumed[at] >= level)
        if kept and level > HIGH_LEVEL * middle and abs(value - level) > GLITCH_STEPS * middle:
            after = values[at + 1 : at + 1 + GLITCH_READINGS]
            is_glitch |= any(level <= one < level + abs(value - level) / 2 for one in after)
        if not is_glitch:
            kept.append(at)
    used, resets = list[float](), 0
    for before, now in pairwise(values[at] for at in kept):
        used.append(now - before)
        if now < before / 2 or before - now > MOST_STEPS_AFTER_RESET * usual:
            used[-1] += 10.0 ** len(str(int(min(before, 1e15))))
            if before <= VERY_HIGH_LEVEL * usual or used[-1] > 2 * usual:
                resets += 1
                used[-1] = now if now <= MOST_STEPS_AFTER_RESET * usual else np.nan
    if resets:
        notes.append(f"Times that the counter was reset, and taken to start from zero: {resets:,}.")
    if bridged := len(placed) - len(kept):
        notes.append(
            f"Readings in which the counter was blank or leapt, and was bridged: {bridged:,}."
        )
    rows = known.iloc[kept]
    return rows[1:].assign(start_utc=rows.utc.to_numpy()[:-1], end_utc=rows.utc[1:], value=used)
