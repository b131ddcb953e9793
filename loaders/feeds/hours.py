"""A feed's readings as early reports: each hour's mean, weighted by time."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta

from loaders.eia.codes import FUELS
from loaders.errors import LoadError, quote, some
from loaders.feeds.operators import COMMON_LABELS, IGNORED, IMPORTS, LOAD, Feed
from loaders.feeds.readings import Reading
from loaders.fetch.spans import HOUR
from loaders.landing import Batch, Landed
from loaders.landing.reports import Reports, Series
from loaders.tables.text import key, word

# An hour counts once over half of it is read. The oldest must be nearly whole, or the start of a
# reply would replace what an earlier reply gave in full.
LEAST_COVER, LEAST_OLDEST_COVER = timedelta(minutes=31), timedelta(minutes=50)
# Stamps this close, with no label in common, are one interval that was split.
SAME_INTERVAL = timedelta(seconds=60)
# Past this share of the output under unknown labels, the feed has changed its shape.
MOST_UNKNOWN_SHARE = 0.2

Instants = dict[datetime, dict[str, float]]


def stage(batch: Batch, feed: Feed, readings: list[Reading], name: str, notes: list[str]) -> None:
    # Two replies may spell one label differently.
    spellings = {key(label): label for label in sorted({one.label for one in readings})}
    spelt = {label: spellings[key(label)] for label in {one.label for one in readings}}
    readings = [one._replace(label=spelt[one.label]) for one in readings]
    instants = _instants(readings)
    labels = {label for values in instants.values() for label in values}
    meanings = _meanings(feed, labels, readings, name, notes)
    energy: dict[tuple[datetime, str], float] = defaultdict(float)
    cover: dict[tuple[datetime, str], timedelta] = defaultdict(timedelta)
    for time, hour, length in _pieces(feed, list(instants)):
        for label, value_mw in instants[time].items():
            energy[hour, label] += value_mw * (length / HOUR)
            cover[hour, label] += length
    oldest = min((hour for hour, _ in cover), default=None)
    totals: dict[tuple[datetime, Series], float] = defaultdict(float)
    for (hour, label), length in cover.items():
        is_covered = length >= (LEAST_OLDEST_COVER if hour == oldest else LEAST_COVER)
        if is_covered and meanings[label] != IGNORED:
            series, sign = _series(feed, meanings[label])
            totals[hour, series] += sign * energy[hour, label] / (length / HOUR)
    if not totals:
        notes.append("Its readings cover too little of any hour.")
    reports = Reports.from_rows((*at, round(value, 3) + 0) for at, value in totals.items())
    batch.add(Landed(name, "operator_feed", notes=notes), reports, is_early=True)


def _instants(readings: list[Reading]) -> Instants:
    given: Instants = defaultdict(dict)
    for time, label, value_mw in readings:
        given[time][label] = value_mw
    instants: Instants = {}
    last = datetime.min
    for time in sorted(given):
        if time - last > SAME_INTERVAL or not given[time].keys().isdisjoint(instants[last]):
            last = time
        instants.setdefault(last, {}).update(given[time])
    return instants


def _pieces(feed: Feed, times: list[datetime]) -> Iterator[tuple[datetime, datetime, timedelta]]:
    """How long each reading stands in each hour: until the next, or back to the one before."""
    step, longest = (timedelta(minutes=n) for n in (feed.step_minutes, feed.longest_minutes))
    ordered = times if feed.edge == "start" else times[::-1]
    for time, other in zip(ordered, [*ordered[1:], None], strict=False):
        length = abs(other - time) if other and abs(other - time) <= longest else step
        start, end = (time, time + length) if feed.edge == "start" else (time - length, time)
        while start < end:
            hour = start.replace(minute=0, second=0, microsecond=0)
            yield time, hour, min(end, hour + HOUR) - start
            start = hour + HOUR


def _meanings(
    feed: Feed, labels: set[str], readings: list[Reading], name: str, notes: list[str]
) -> dict[str, str]:
    named = {fuel: fuel for fuel in FUELS.values()} | COMMON_LABELS | dict(feed.labels)
    known = {key(label): meaning for label, meaning in named.items()}
    parts = set(map(word, feed.parts))
    wholes = {
        label: "".join(one for one in word(label).split("_") if one not in parts)
        for label in labels
    }
    found = {label: known.get(whole) for label, whole in wholes.items()}
    in_parts = {whole for label, whole in wholes.items() if whole != key(label)}
    if sums := {label for label in labels if key(label) in in_parts}:
        found |= dict.fromkeys(sums, IGNORED)
        notes.append(f"Sums of other columns were left out: {some(map(quote, sums))}.")
    if unknown := {label for label, meaning in found.items() if meaning is None}:
        names = some(map(quote, unknown))
        size = sum(abs(one.value_mw) for one in readings if one.label in unknown)
        if size > MOST_UNKNOWN_SHARE * sum(abs(one.value_mw) for one in readings):
            raise LoadError(f"{name} has labels that {feed.region} is not known to use: {names}.")
        notes.append(f"Unknown labels were counted as other: {names}.")
    return {label: meaning or "other" for label, meaning in found.items()}


def _series(feed: Feed, meaning: str) -> tuple[Series, int]:
    if meaning == IMPORTS:
        return Series(feed.region, "total_interchange"), -1
    if meaning == LOAD:
        return Series(feed.region, "demand"), 1
    return Series(feed.region, "fuel_generation", meaning), 1
