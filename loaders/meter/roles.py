"""Step 2, continued: choosing the channels that measure grid power. If unclear, it asks."""

import re
import shlex
from dataclasses import dataclass, field

from loaders.errors import LoadError, quote, some
from loaders.meter.channels import IDENTITY, Channel
from loaders.meter.words import Role, has_words, unit_in, words_of
from loaders.tables.text import key

# The first of these that the file has is its electricity from the grid.
PREFERRED = (Role.IMPORT, Role.GRID, Role.TOTAL, Role.USE)
USE_WORDS = (
    r"usage|consum\w*|consom\w*|verbrauch|verbruik|energy|used?|value|home|load|reading|state"
)
REGISTER_WORDS = r"read|reading|register|index"
# Channels whose names differ only in these are parts of one meter's whole.
PART_WORDS = re.compile(
    r"(?<![a-z\d])((t|l|tariff?_?|rate_?|phase_?)[1-3]|(on|off|mid|super_off|part)?_?peak|shoulder"
    r"|day|night|dag|nacht|high|low|normal|(?<=mains_)[abc])(?![a-z\d])"
)
REFUSALS = {
    Role.GAS: "holds gas, not electricity. Download the electric meter's file",
    Role.WATER: "holds water, not electricity. Download the electric meter's file",
    Role.PRODUCTION: "holds only production, such as a solar array's, and not the electricity "
    "used. Download the consumption, or the utility meter's file",
    Role.EXPORT: "holds only exports to the grid. Download the electricity used too",
    Role.BATTERY: "holds only a battery's flows. Download the utility meter's file",
    Role.MONEY: "holds only money, and no energy. Download the usage in kWh, not the cost",
}


@dataclass
class Choice:
    """`sign` is -1 if the file counts what it sends to the grid as positive."""

    used: list[Channel]
    exports: list[Channel] = field(default_factory=list)
    sign: int = 1
    notes: list[str] = field(default_factory=list)


def choose(channels: list[Channel], wanted: list[str], exports: str | None) -> Choice:
    sent = _named(channels, exports) if exports else []
    if wanted:
        # Two names that each fit several channels may mean the one that both fit.
        both = [one for one in channels if all(map(one.answers_to, wanted))]
        used = _counted(both) if both else [c for text in wanted for c in _named(channels, text)]
        _refuse_other_things(used, (Role.GAS, Role.WATER, Role.MONEY))
    else:
        used = _counted(channels)
        _refuse_other_things(used, tuple(REFUSALS))
    if any(one is other for one in used for other in sent):
        raise LoadError(
            f"{_file(used)}: {quote(exports)} cannot hold both the energy used and the exports. "
            "Name the first with --column and the second with --exports."
        )
    choice = Choice(list({id(one): one for one in used}.values()), sent)
    if len(channels) > 1 and not wanted:
        choice.notes.append(f"The readings were taken from {_names(used, channels)}.")
    if sent:
        choice.notes.append(f"The exports in {_names(sent, channels)} were subtracted.")
    elif used[0].role is Role.GRID and any((value or 0) < 0 for value in used[0].values):
        choice.sign = _sign(used[0], channels, choice.notes)
    elif used[0].role in PREFERRED and not has_words("net", used[0].name):
        _find_exports(choice, channels, is_settled=bool(wanted))
    return choice


def _named(channels: list[Channel], text: str) -> list[Channel]:
    if found := [one for one in channels if one.answers_to(text)]:
        return _counted(found)
    raise LoadError(
        f"{_file(channels)} has no column {quote(text)}. It has {_names(channels, channels)}."
    )


def _counted(channels: list[Channel]) -> list[Channel]:
    """The one channel that is meant, or the parts that add up to it."""
    order = (*PREFERRED, *REFUSALS, *Role)
    role = next(role for role in order if any(one.role is role for one in channels))
    if role not in PREFERRED and role in REFUSALS and role is not Role.EXPORT:
        return [one for one in channels if one.role is role][:1]
    likely = [one for one in channels if one.role is role]
    for fits in (
        lambda one: (unit_in(one.unit or "") or "").endswith("Wh"),
        lambda one: one.unit,
        lambda one: one.unit or has_words(USE_WORDS, one.heading),
    ):
        likely = list(filter(fits, likely)) or likely
    # A register's reading beside the use says the same thing again.
    uses = [one for one in likely if not has_words(REGISTER_WORDS, one.heading)]
    if len(uses) == 1 and has_words("usage|used|consumption", uses[0].heading):
        return uses
    wholes = {PART_WORDS.sub("", words_of(one.name)).replace("_", "") for one in likely}
    if len(wholes) == 1 and len({words_of(one.name) for one in likely}) == len(likely):
        return [one for one in likely if key(one.name) in wholes] or likely
    raise LoadError(f"{_file(channels)}{_question(likely, channels)}")


def _question(likely: list[Channel], channels: list[Channel]) -> str:
    for name in likely[0].labels:
        labels = {one.labels.get(name, "") for one in likely}
        if len(labels) > 1 and (not name or has_words(IDENTITY, name)):
            return (
                f": {quote(name) if name else 'it'} holds {len(labels)} meters, "
                f"{some(map(quote, labels))}. Choose one with --column, or repeat that to add them."
            )
    if len({one.name for one in likely}) == 1 and len({id(one.sheet) for one in likely}) > 1:
        return " holds several tables of readings. Save the one that you want as a file of its own."
    return (
        f": it is unclear which column holds the energy used ({_names(likely, channels)}). "
        "Name it with --column, and repeat that for columns that add up."
    )


def _refuse_other_things(used: list[Channel], roles: tuple[Role, ...]) -> None:
    for one in used:
        if one.role in roles:
            raise LoadError(f"{one.sheet.table.name} ({quote(one.name)}) {REFUSALS[one.role]}.")
        if one.role is Role.OTHER and len(roles) == len(REFUSALS):
            raise LoadError(
                f"{one.sheet.table.name}: {quote(one.name)} does not look like the energy used. "
                "If it is, name it with --column."
            )


def _find_exports(choice: Choice, channels: list[Channel], *, is_settled: bool) -> None:
    """Generation that is never beside use is the meter's other register, not the array's."""
    used = choice.used[0]
    own = {
        name: text for name, text in used.labels.items() if has_words(r"esiid|meter|account", name)
    }
    near = [one for one in channels if own.items() <= one.labels.items()]
    sent = [one for one in near if one.role is Role.EXPORT]
    made = [one for one in near if one.role is Role.PRODUCTION and any(one.values)]
    if not sent and made and used.role not in (Role.IMPORT, Role.GRID):
        pairs = [(a, b) for a, b in zip(used.values, made[0].values, strict=False) if b]
        if 2 * sum(bool(a) for a, _ in pairs) < len(pairs):
            sent = made[:1]
        elif not is_settled:
            use, own_power = (shlex.quote(_handle(one, channels)) for one in (used, made[0]))
            raise LoadError(
                f"{_file(channels)} has use and production, but not what came from the grid. "
                f"Give --column {use} to count all use, and --exports {own_power} too to subtract "
                "the production."
            )
    choice.exports = _counted(sent) if sent else []
    if any(len(set(one.values) - {None, 0}) for one in choice.exports):
        choice.notes.append(
            f"Exports were left out: {_names(choice.exports, channels)} was not subtracted. "
            f"To count them, use --exports {shlex.quote(_handle(choice.exports[0], channels))}."
        )


def _sign(grid: Channel, channels: list[Channel], notes: list[str]) -> int:
    """A grid's reading rises with the home's use and falls with its production."""
    agreement = 0.0
    home = Role.TOTAL if any(one.role is Role.TOTAL for one in channels) else Role.USE
    for role, direction in ((home, 1), (Role.PRODUCTION, -1)):
        others = [one for one in channels if one.role is role and one.rows is grid.rows]
        if len(others) != 1:
            return 1
        pairs = zip(grid.values, others[0].values, strict=True)
        agreement += direction * sum((a or 0) * abs(b or 0) for a, b in pairs)
    if agreement < 0:
        notes.append(f"{quote(grid.heading)} is positive when power goes to the grid.")
    return -1 if agreement < 0 else 1


def _handle(channel: Channel, channels: list[Channel]) -> str:
    """The shortest text that names it."""
    for text in (channel.heading, *channel.labels.values()):
        if text and sum(one.answers_to(text) for one in channels) == 1:
            return text
    return channel.name


def _names(chosen: list[Channel], channels: list[Channel]) -> str:
    return some({quote(_handle(one, channels)) for one in chosen[:20]}, 12)


def _file(channels: list[Channel]) -> str:
    return some({one.sheet.table.name for one in channels}, 3) or "The file"
