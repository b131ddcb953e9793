"""The description that a file's own words and the user's options give."""

import re
from contextlib import suppress
from datetime import time, timedelta
from itertools import pairwise
from operator import itemgetter
from statistics import median_low

import numpy as np

from loaders.errors import LoadError, quote, some
from loaders.meter import counters
from loaders.meter.description import Channel, Description, Options, Question, as_flags
from loaders.meter.detection import roles, timestamps
from loaders.meter.detection.channels import IN_BRACKETS, Candidate, candidates_of
from loaders.meter.layout.table import Table
from loaders.meter.words import (
    MULTIPLIER_WORDS,
    ODD_UNIT,
    PER_DAY,
    POWERS,
    REGISTER_WORDS,
    SCALED,
    TELLING,
    USE_WORDS,
    Role,
    has_words,
    role_of,
    unit_in,
)
from loaders.tables.text import key
from loaders.tables.times import spelling

DAY = timedelta(days=1)
DAYS_COLUMNS = ("days", "numberofdays", "billingdays", "daysinperiod", "daysbilled", "billdays")
COUNTER_WORDS = r"register|cumul\w*|meter_?read\w*|\w*(hler|meter)stand|counter|lifetime|odometer"
INTERVAL_WORDS = r"usage|used|consum\w*|consom\w*|verbrauch|verbruik|interval"
LAST_NUMBER = re.compile(r"(?<![\d.,])(\d{1,6}(?:\.\d{1,6})?)\D{0,20}$", re.ASCII)
# In Wh, a load up to this would be too small for a building. So a use with no unit is in kWh.
MOST_ASSUMED_KW = 20


def candidates(tables: list[Table], options: Options) -> list[Candidate]:
    found, wanted = [], set(map(key, options.column + options.exports))
    how = Description(day_first=options.day_first, decimal_mark=options.decimal_mark)
    for table in tables:
        with suppress(*[LoadError] * (len(tables) > 1)):
            times = timestamps.times_of(
                table, options.time_column, keeps_zone=not options.time_zone
            )
            own = set(table.header) - set(times.every)
            is_alike = any(one is not table and own & set(one.header) for one in tables)
            label = table.label if is_alike or role_of(table.label) in TELLING else ""
            found += candidates_of(table, times, wanted, label, how)
    return found


def propose(found: list[Candidate], options: Options, notes: list[str]) -> Description:
    used, sent = roles.choose(found, options)
    # A header may change part of the way down, as when solar panels arrive.
    for table in dict.fromkeys(one.table for one in found if not options.column):
        own = [one for one in found if one.table is table and one.role in roles.PREFERRED]
        if own and table.name == used[0].table.name and table.header != used[0].table.header:
            with suppress(LoadError):
                more, more_sent = roles.choose([c for c in found if c.table is table], options)
                if more[0].unit and not any(roles.overlap([more[0], one]) for one in used):
                    used, sent = used + more, sent + more_sent
    if len(found) > 1 and not options.column:
        notes.append(f"The readings were taken from {_listed(used, found)}.")
    if options.exports:
        notes.append(f"The exports in {_listed(sent, found)} were subtracted.")
    elif any(len(set(one.values) - {None, 0}) for one in sent):
        flags = as_flags({"exports": roles.handles(sent, found)})
        notes.append(
            f"Exports were left out: {_listed(sent, found)} was not subtracted. "
            f"To count them, use {flags}."
        )
    channels: dict[Candidate, Channel] = {}
    # A register that hardly moves is of the same kind as the busiest beside it.
    for one in sorted(used, key=lambda c: -len(set(c.values))) + sent:
        beside = next((c for other, c in channels.items() if other.table is one.table), None)
        channels[one] = _channel(one, beside, options, notes)
        channels[one].multiplier = options.multiplier or _multiplier(one, channels[one], found)
        channels[one].counts_as = "exports" if one in sent else "use"
    if not sent and roles.sign_of(used[0], found) < 0:
        channels[used[0]].multiplier *= -1
        notes.append(f"{quote(used[0].heading)} is positive when power goes to the grid.")
    return Description(
        channels=list(channels.values()),
        time_zone=options.time_zone or timestamps.declared_zone(used[0].table, used[0].times),
        day_first=_day_first(used[0]),
        subtract_exports=bool(options.exports),
    )


def _listed(chosen: list[Candidate], found: list[Candidate]) -> str:
    return ", ".join(map(quote, roles.handles(chosen[:12], found)))


def _day_first(one: Candidate) -> bool | None:
    """Kept in the description, as next month's dates may not show it."""
    texts = one.table.stamps(one.times.start, 0 if one.times.start == one.times.end else None)
    for text, stamp in list(zip(texts, one.stamps, strict=True))[:: len(texts) // 50 + 1]:
        parts = spelling(text) or {}
        if "first" in parts and abs(int(parts["first"]) - int(parts["other"])) > 1:
            return abs(stamp.day - int(parts["first"])) <= 1 and stamp.month == int(parts["other"])
    return one.how.day_first


def _channel(one: Candidate, beside: Channel | None, options: Options, notes: list[str]) -> Channel:
    stamps = sorted(set(one.clock_times))
    step = median_low([later - earlier for earlier, later in pairwise(stamps)] or [DAY])
    are_dates = all(stamp.time() == time() for stamp in stamps)
    title = " ".join(one.times.start)
    is_log = bool(timestamps.BOOKKEEPING.search(key(title))) and not are_dates
    days = next((name for name in one.table.header if key(name) in DAYS_COLUMNS), None)
    days = days if are_dates and not one.times.end else None
    is_power = (unit_in(options.unit or "") or one.unit) in POWERS
    if is_power:
        readings = "log" if is_log else "interval"
    elif PER_DAY.search(one.heading):
        readings = "per day"
    elif not options.readings and beside and beside.readings == "counter":
        readings = "counter"
    else:
        readings = options.readings or _readings(one, step, is_log=is_log, is_beside=bool(beside))
    side = options.stamps or timestamps.side_named(title)
    if are_dates and not one.times.end and side != "start":
        is_bill = has_words("read|reading|bill|billing|statement", title) and step > DAY
        side = "last day" if days or (is_bill and not side) else side
    elif not (side or one.times.end or readings in ("counter", "log")):
        # Whole days that are stamped at the end run from just after midnight to midnight.
        side = "end" if (stamps[0] - step).time() == stamps[-1].time() == time() else "start"
        other = "start" if side == "end" else "end"
        notes.append(
            f"Each time was assumed to be the {side} of its interval. If not, use --stamps {other}."
        )
    return Channel(
        column=one.heading,
        where=one.where,
        time=one.times.start,
        end_time=one.times.end,
        days=days,
        stamps=side or "start",  # type: ignore[arg-type]
        unit=_unit(one, step, readings == "counter", options, notes),  # type: ignore[arg-type]
        readings=readings,  # type: ignore[arg-type]
    )


def _remarks(one: Candidate) -> list[str]:
    return [" ".join(row).strip() for row in one.table.remarks]


def _multiplier(one: Candidate, channel: Channel, found: list[Candidate]) -> float:
    """A file that states one seldom says whether it has been applied."""
    beside = [other for other in found if other.table is one.table]
    # Use that stands beside the register's readings has been worked out from them.
    if channel.readings != "counter" and any(has_words(REGISTER_WORDS, c.heading) for c in beside):
        return 1
    stated = {v for c in beside if has_words(MULTIPLIER_WORDS, c.heading) for v in c.values}
    for text in _remarks(one):
        if has_words(MULTIPLIER_WORDS, text) and (last := LAST_NUMBER.search(text)):
            stated.add(float(last[1]))
    if not (others := sorted(v for v in stated if v and v != 1)):
        return 1
    raise Question(
        f"{one.table.name} gives a multiplier of {some(f'{v:g}' for v in others)}. "
        f"Must {quote(one.name)} still be multiplied by it?",
        *({"multiplier": value} for value in (*others[:3], 1.0)),
    )


def _readings(one: Candidate, step: timedelta, *, is_log: bool, is_beside: bool) -> str:
    """Numbers alone settle it only where no load could give them."""
    pairs = sorted(zip(one.clock_times, one.values, strict=True), key=itemgetter(0))
    looks = counters.looks_like_one([value for _, value in pairs if value is not None], one.name)
    is_bill, says_use = step > 20 * DAY, has_words(INTERVAL_WORDS, one.heading)
    if has_words("delta", one.heading):
        return "interval"
    if has_words(f"{COUNTER_WORDS}|index" + "|today" * (step < DAY), one.name):
        if looks != "falls":
            return "counter"
    elif looks in ("sure", "likely") and not is_bill and (is_log or not says_use):
        return "counter"
    elif not is_log:
        is_weak = looks in ("doubtful", "likely" * is_bill)
        if looks in ("falls", "no") or (is_weak and (says_use or is_beside)):
            return "interval"
    problem = f"is {quote(one.name)} a running total, or the energy of each interval?"
    problem += " Its times say only when its rows were written." * is_log
    raise Question(
        f"{one.table.name}: {problem}", {"readings": "interval"}, {"readings": "counter"}
    )


def _unit(
    one: Candidate, step: timedelta, is_counter: bool, options: Options, notes: list[str]
) -> str:
    if options.unit and not unit_in(options.unit):
        raise LoadError(f"The unit {quote(options.unit)} is unknown.")
    scaled = next(filter(SCALED.search, _remarks(one)), "")
    if options.unit or (one.unit and not (scaled or ODD_UNIT.search(one.heading))):
        return str(unit_in(options.unit or "") or one.unit)
    values = np.array([value for value in one.values if value is not None] or [0])
    mean_kw = np.median(np.abs(np.diff(values) if is_counter and len(values) > 1 else values)) / (
        step / timedelta(hours=1)
    )
    stated = one.stated or "".join(IN_BRACKETS.findall(one.heading)[:1])
    if one.unit or scaled:
        problem = f"{quote(scaled or one.heading)} leaves its unit in doubt"
    elif stated and role_of(stated) is Role.USE:
        problem = f"{quote(stated)} in {quote(one.name)} is no unit of electricity"
    elif (
        mean_kw > MOST_ASSUMED_KW
        or has_words("power|demand", one.name)
        or not (has_words(USE_WORDS, one.name) or one.role in (Role.IMPORT, Role.EXPORT))
    ):
        problem = f"{quote(one.name)} has no unit in the header"
    else:
        notes.append("The file gives no unit, so kWh was assumed. Change it with --unit.")
        return "kWh"
    answers = ({"unit": unit} for unit in ("kWh", "Wh", "MWh", *["kW", "W"] * (step < DAY)))
    raise Question(f"{one.table.name}: {problem}. If it is electricity, which is it?", *answers)
