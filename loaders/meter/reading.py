"""Reading a meter file, by the user's description or by one that is proposed."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import tzinfo
from pathlib import Path
from typing import Any

import pandas as pd

from loaders.errors import LoadError, quote
from loaders.meter import checks, reader
from loaders.meter.account import Account
from loaders.meter.description import Description, Options, Question
from loaders.meter.detection import proposal, roles
from loaders.meter.layout import grids, tables
from loaders.meter.layout.table import Table

# An answer works if it leads to a figure within so many more questions.
MOST_QUESTIONS = 4
MOST_MULTIPLIER = 10**7


@dataclass(frozen=True)
class Meter:
    """`readings` has start_utc, end_utc, energy_mwh (NaN if blank) and line, in order of time.

    `zone` is that of the meter's clock. `imported_mwh` and `exported_mwh` are both positive, even
    if exports were not subtracted. `doubts` are those that the user's choice overruled.
    """

    readings: pd.DataFrame
    zone: tzinfo
    imported_mwh: float
    exported_mwh: float
    description: Description
    notes: list[str]
    doubts: list[str]
    left_out: list[str]
    preview: dict[str, Any]


def read_meter(path: Path | str, description: Description | None = None, **given: Any) -> Meter:
    """`given` are those of `Options`. A Question offers only answers that were seen to work."""
    for name in ("column", "exports", "time_column"):
        texts = given.get(name) or ()
        given[name] = (texts,) if isinstance(texts, str) else tuple(texts)
    options, channels = Options(**given), description.channels if description else []
    if options.multiplier is not None and not 0 < options.multiplier < MOST_MULTIPLIER:
        raise LoadError(f"The multiplier must be over 0, and under {MOST_MULTIPLIER:,}.")
    found = tables.find(*grids.read(Path(path)), list(map(reader.headings_of, channels)))
    try:
        return _read(found, description, options)
    except Question as question:
        tried = [_tried(found, description, replace(options, **one)) for one in question.answers]
        works = [at for at, one in enumerate(tried) if isinstance(one, str)]
        if not works:
            has_cause = tried and not str(tried[0]).startswith(question.problem[:-9])
            raise LoadError(f"{question.problem} {tried[0] if has_cause else ''}".strip()) from None
        if len(works) == 1 and "day_first" in question.answers[0]:
            # Another column of dates has settled their order.
            return read_meter(path, description, **given | question.answers[works[0]])
        question.answers = [question.answers[at] for at in works]
        question.outcomes = [str(tried[at]) for at in works]
        question.preview = Account(found, proposal.candidates(found, options), []).preview()
        raise


def _tried(
    found: list[Table], saved: Description | None, options: Options, depth: int = 0
) -> str | LoadError:
    try:
        meter = _read(found, saved, options)
    except Question as question:
        for answer in question.answers * (depth < MOST_QUESTIONS):
            further = replace(options, **answer)
            if further != options and isinstance(_tried(found, saved, further, depth + 1), str):
                return "another question"
        return LoadError(question.problem)
    except LoadError as error:
        return error
    first = meter.readings.start_utc[0].tz_localize("UTC").tz_convert(meter.zone)
    kwh = meter.readings.energy_mwh.sum() * 1000
    return f"{kwh:{',.0f' if abs(kwh) > 1e5 else ',.6g'}} kWh from {first:%d %b %Y %H:%M %Z}"


def _read(found: list[Table], saved: Description | None, options: Options) -> Meter:
    name, notes, candidates = found[0].name, list[str](), []
    with suppress(*[LoadError] * bool(saved)):
        candidates = proposal.candidates(found, options)
    if not (saved or candidates):
        raise LoadError(f"{name} has no column of numbers beside its dates.")
    how = saved or proposal.propose(candidates, options, notes)
    chosen = {key: getattr(options, key) for key in ("time_zone", "day_first", "decimal_mark")}
    how = how.model_copy(update={key: one for key, one in chosen.items() if one is not None})
    parts = [(one, table) for one in how.channels if (table := reader.rows_of(one, found))]
    account = Account(found, candidates, parts)
    uses = [one.column for one, _ in parts if one.counts_as == "use"]
    absent = [one.column for one in how.channels if one.counts_as == "use"]
    if not uses or (len(uses) < len(absent) and account.unused_uses):
        lacking = quote(min({*absent} - {*uses} or absent, default="use"))
        raise LoadError(f"{name} has no readings of {lacking}, which its description names.")
    is_settled = bool(saved or options.column)
    used, sent, doubts = [], [], list[str]()
    for channel, table in parts:
        frame, zone = reader.read(table, channel, how, options.default_time_zone, notes)
        checks.refuse_impossible(table, frame, is_production=options.is_production)
        if channel.counts_as == "exports":
            # Files write an export with either sign.
            sent.append(frame.assign(energy_mwh=-frame.energy_mwh.abs().fillna(0)))
            continue
        used.append(frame)
        doubts += checks.of_totals(table, channel, candidates)
        doubts += checks.of_power(channel, frame)
        doubts += [] if is_settled or options.is_production else checks.of_shape(channel, frame)
    use = reader.added(used)
    beyond = account.with_other_hours(use, zone, how)[:5]
    doubts += [f"Only rows that were left out cover some hours: {quote(c.name)}." for c in beyond]
    rivals = [] if is_settled else account.rivals(is_production=options.is_production)
    doubts += [
        f"{quote(c.name)} was left out, and may be no part of what was read." for c in rivals
    ]
    if doubts and not is_settled:
        own = [c for c, one in account.taken.items() if one.counts_as == "use"]
        choices = [*([*own, one] for one in beyond), own, *([one] for one in rivals[:5])]
        choices += [own + account.unused_uses] * bool(rivals)
        answers = dict.fromkeys(roles.handles(choice, candidates) for choice in choices)
        raise Question(f"{name}: {doubts[0]} Is that right?", *({"column": a} for a in answers))
    return Meter(
        reader.added([use, *sent]) if how.subtract_exports else use,
        zone,
        float(use.energy_mwh.clip(lower=0).sum()),
        abs(float(sum(one.energy_mwh.clip(upper=0).sum() for one in [use, *sent]))),
        how,
        list(dict.fromkeys(found[0].notes + notes)),
        doubts,
        account.left_out(),
        account.preview(subtracts=how.subtract_exports),
    )
