"""Choosing the candidates that measure power from the grid, and power to it."""

import re
from difflib import SequenceMatcher
from itertools import pairwise, permutations

import numpy as np

from loaders.errors import LoadError, quote, some
from loaders.meter.description import Options, Question
from loaders.meter.detection.channels import Candidate
from loaders.meter.words import (
    IDENTITY,
    MEGA,
    POWERS,
    REGISTER_WORDS,
    USE_WORDS,
    Role,
    has_words,
    words_of,
)
from loaders.tables.text import key

# The first of these that the file has is its electricity from the grid.
PREFERRED = (Role.IMPORT, Role.GRID, Role.TOTAL, Role.USE)
OF_PLANT = (Role.PRODUCTION, Role.EXPORT, Role.GRID, Role.TOTAL, Role.USE, Role.IMPORT)
# Candidates whose names differ only in these are parts of one meter's whole.
PART_WORDS = re.compile(
    r"(?<![a-z\d])((t|l|tariff?_?|rate_?|phase_?)[1-3]|(on|off|mid|super_off|part)?_?peak|shoulder"
    r"|day|night|dag|nacht|high|low|normal|(?<=mains_)[abc])(?![a-z\d])"
)
VOID_WORDS = r"cancel\w*|void\w*|reversed|superseded"
REFUSALS = {
    Role.GAS: "holds gas, not electricity. Download the electric meter's file",
    Role.WATER: "holds water, not electricity. Download the electric meter's file",
    Role.PRODUCTION: "holds only production, such as a solar array's, and not the electricity "
    "used. Download the consumption, or the utility meter's file",
    Role.EXPORT: "holds only exports to the grid. Download the electricity used too",
    Role.BATTERY: "holds only a battery's flows. Download the utility meter's file",
    Role.MONEY: "holds only money, and no energy. Download the usage in kWh, not the cost",
}
MOST_OFFERED = 12
Candidates = list[Candidate]


def choose(found: Candidates, options: Options) -> tuple[Candidates, Candidates]:
    """The use, and the exports."""
    used, sent = (_named(found, options, name) for name in ("column", "exports"))
    if not used:
        rest = [one for one in found if one not in sent]
        rest = rest if any(one.role in PREFERRED for one in rest) else found
        if not (sent or options.is_production) and (pair := _split_net(_likely(rest))):
            return [pair[0]], [pair[1]]
        used = counted(rest, found, "column", OF_PLANT if options.is_production else PREFERRED)
    is_free = options.column or options.is_production
    for one in used:
        if one.role in ((Role.GAS, Role.WATER, Role.MONEY) if is_free else REFUSALS):
            raise LoadError(f"{one.table.name} ({quote(one.name)}) {REFUSALS[one.role]}.")
        if one in sent:
            raise LoadError(f"{one.table.name}: {quote(one.name)} cannot be both use and exports.")
        if one.role not in PREFERRED and not is_free:
            problem = f"{one.table.name}: is {quote(one.name)} the energy used? Its name says not."
            raise Question(problem, {"column": handles(used, found)})
    is_net = has_words("net", used[0].name) or (used[0].role is Role.GRID and _goes_below(used[0]))
    if sent or is_net or options.is_production or used[0].role not in PREFERRED:
        return used, sent
    return used, _exports(used, found, options)


def handles(chosen: Candidates, found: Candidates) -> tuple[str, ...]:
    """The shortest text that names each."""
    names = [name for one in found for name in set(one.names())]
    return tuple(next((n for n in one.names() if names.count(n) == 1), one.name) for one in chosen)


def _named(found: Candidates, options: Options, option: str) -> Candidates:
    texts, groups = getattr(options, option), []
    for text in texts:
        exact = [one for one in found if text in one.names()]
        if not (group := exact or [one for one in found if key(text) in map(key, one.names())]):
            near = sorted(found, key=lambda c: -SequenceMatcher(None, text, c.name).quick_ratio())
            others = tuple(one for one in texts if one != text)
            answers = ({option: (*others, one)} for one in handles(near[:MOST_OFFERED], found))
            raise Question(f"{found[0].table.name} has no column {quote(text)}.", *answers)
        groups.append(group)
    # Two names that each fit several may mean the one that both fit.
    both = [one for one in found if groups and all(one in group for group in groups)]
    groups = [both] if both else groups
    return list(dict.fromkeys(one for group in groups for one in counted(group, found, option)))


def _likely(among: Candidates, order: tuple[Role, ...] = PREFERRED) -> Candidates:
    role = next(one for one in (*order, *REFUSALS, *Role) if one in {c.role for c in among})
    likely = [one for one in among if one.role is role]
    for fits in (
        lambda one: one.unit and one.unit not in POWERS,
        lambda one: one.unit,
        lambda one: one.unit or has_words(f"{USE_WORDS}|value|home|reading|state", one.heading),
        # A register's reading beside the use says the same thing again.
        lambda one: not has_words(REGISTER_WORDS, one.heading),
    ):
        likely = list(filter(fits, likely)) or likely
    return likely[:1] if role in REFUSALS and role not in (*order, Role.EXPORT) else likely


def counted(
    among: Candidates, found: Candidates, option: str, order: tuple[Role, ...] = PREFERRED
) -> Candidates:
    """The one that is meant, or the parts that add up to it."""
    likely = _likely(among, order)
    wholes = {PART_WORDS.sub("", words_of(one.name)).replace("_", "") for one in likely}
    if len(wholes) == 1 and len({words_of(one.name) for one in likely}) == len(likely):
        return [one for one in likely if key(one.name) in wholes] or likely
    problem = (
        f"it is unclear which column holds the {'energy used' * (option == 'column') or option}"
    )
    for name in likely[0].where:
        if len(labels := {c.where.get(name) for c in likely}) > 1 and has_words(IDENTITY, name):
            problem = f"{quote(name)} holds {len(labels)} meters, {some(map(quote, labels))}"
            break
    else:
        # The same energy by the quarter hour and again by the hour. Or one meter in two units.
        counts = [sum(value is not None for value in one.values) for one in likely]
        sums = [sum(filter(None, one.values)) * MEGA.get(one.unit or "", np.nan) for one in likely]
        if len(set(counts)) == len(counts) and np.ptp(sums) < 0.005 * abs(sums[0]):
            return [likely[np.argmax(counts)]]
        if not overlap(likely) and len({one.table.name for one in likely}) == 1:
            return likely
    names = handles(likely[:200], found)
    answers = [{option: (name,)} for name in names[:MOST_OFFERED]] + [{option: names}]
    standing = tuple(name for name in names if not has_words(VOID_WORDS, name))
    answers += [{option: standing}] * (1 < len(standing) < len(names))
    raise Question(f"{likely[0].table.name}: {problem}.", *answers)


def overlap(some_of: Candidates) -> bool:
    """Whether the period of one reaches into another's."""
    spans = sorted(one.period for one in some_of)
    return any(later[0] <= earlier[1] for earlier, later in pairwise(spans))


def _goes_below(candidate: Candidate) -> bool:
    return min(filter(None, candidate.values), default=0) < 0


def _split_net(likely: Candidates) -> tuple[Candidate, Candidate] | None:
    """Three tables under one name, of which one is what was drawn plus what was sent."""
    if len(likely) == 3 and len({(one.heading, len(one.values)) for one in likely}) == 1:
        for drawn, sent, net in permutations(likely):
            a, b, both = (np.nan_to_num(np.array(c.values, float)) for c in (drawn, sent, net))
            if a.min() >= 0 and b.any() and np.allclose(a - np.abs(b), both, atol=0.002):
                return drawn, sent
    return None


def _exports(used: Candidates, found: Candidates, options: Options) -> Candidates:
    """Generation that is never beside use is the meter's other register, not the array's."""
    own = {n: text for n, text in used[0].where.items() if has_words("esiid|meter$|account", n)}
    near = [one for one in found if own.items() <= one.where.items()]
    made = [one for one in near if one.role is Role.PRODUCTION and any(one.values)]
    if sent := [one for one in near if one.role is Role.EXPORT]:
        try:
            return counted(sent, found, "exports")
        except Question:
            return []
    if not made or used[0].role in (Role.IMPORT, Role.GRID):
        return []
    beside = [bool(a) for a, b in zip(used[0].values, made[0].values, strict=False) if b]
    if 2 * sum(beside) < len(beside) or options.column:
        return made[:1] if 2 * sum(beside) < len(beside) else []
    use = {"column": handles(used, found)}
    raise Question(
        f"{used[0].table.name} has use and production, but not what came from the grid. "
        "Count all use, or subtract the production?",
        *(use, use | {"exports": handles(made[:1], found)}),
    )


def sign_of(grid: Candidate, found: Candidates) -> int:
    """A grid's reading rises with the home's use and falls with its production."""
    agreement = 0.0
    home = Role.TOTAL if any(one.role is Role.TOTAL for one in found) else Role.USE
    for role, direction in ((home, 1), (Role.PRODUCTION, -1)):
        others = [one for one in found if one.role is role and one.table is grid.table]
        if len(others) != 1 or grid.role is not Role.GRID or not _goes_below(grid):
            return 1
        pairs = zip(grid.values, others[0].values, strict=True)
        agreement += direction * sum((a or 0) * abs(b or 0) for a, b in pairs)
    return -1 if agreement < 0 else 1
