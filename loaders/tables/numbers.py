"""Numbers as people write them. One file has one decimal mark."""

import math
import re
from collections.abc import Iterable

from loaders.errors import BadCell, quote, some
from loaders.tables.text import plain

# Ways to say that there is no value. Any other text in a number column is an error.
BLANKS = frozenset({"na", "n/a", "#n/a", "n/e", "nan", "null", "none", "\\n", "-", "--", "—"})
# Excel writes true and false in its user's language.
YES = frozenset({"true", "t", "yes", "y", "1", "1.0", "wahr", "vrai", "verdadero", "vero", "waar"})
NO = frozenset({"false", "f", "no", "n", "0", "0.0", "falsch", "faux", "falso", "onwaar"})
NEGATIVE = re.compile(r"\((.+)\)|(.+)-")


def _pattern(mark: str, separators: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{separators}]\d{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?", re.ASCII)


POINT, COMMA = ".", ","
PATTERNS = {POINT: _pattern(POINT, ", '"), COMMA: _pattern(COMMA, ". '")}
# Most readings are written so. With the first, a point may also set off thousands.
PLAINEST = re.compile(r"([1-9]\d{0,2}\.\d{3})|\d{1,15}\.\d{1,15}", re.ASCII)
TO_PYTHON = {POINT: str.maketrans("", "", ", '"), COMMA: str.maketrans(",", ".", ". '")}


def readings(text: str) -> dict[str, float]:
    """The value under each decimal mark that fits the text. Empty if it is not a number."""
    if plainest := PLAINEST.fullmatch(text):
        return {POINT: float(text)} | ({COMMA: float(text.replace(".", ""))} if plainest[1] else {})
    text = plain(text)
    if text.endswith((")", "-")) and (negative := NEGATIVE.fullmatch(text)):
        text = f"-{negative[1] or negative[2]}"
    return {
        mark: value
        for mark, pattern in PATTERNS.items()
        if pattern.fullmatch(text)
        and math.isfinite(value := float(text.translate(TO_PYTHON[mark])))
    }


def is_blank(text: str) -> bool:
    return (tidied := plain(text).lower()) == "" or tidied in BLANKS


def parse_numbers(
    texts: Iterable[str],
    delimiter: str,
    notes: list[str],
    *,
    mostly_whole: bool = False,
    grouped: bool = True,
) -> dict[str, float | None]:
    """The value of each text.

    If nothing in the file shows what 1,234 is, `mostly_whole` makes it over a thousand. Numbers
    that are not `grouped` have no thousands separators.
    """
    found = {text: readings(text) for text in sorted(set(texts))}
    others = [text for text, values in found.items() if not values]
    for text in others:
        if not is_blank(text):
            raise BadCell(text, "is not a number. Correct it, or leave the cell empty")
    if blanks := {quote(plain(text)) for text in others if plain(text)}:
        notes.append(f"Cells that hold {some(blanks)} instead of a number were taken as missing.")
    if not grouped:
        return {text: min(values.values(), key=abs, default=None) for text, values in found.items()}
    mark = _proven_mark(found) or _likely_mark(found, delimiter, mostly_whole, notes)
    return {text: values.get(mark) for text, values in found.items()}


def _proven_mark(found: dict[str, dict[str, float]]) -> str | None:
    proofs = {next(iter(values)): text for text, values in found.items() if len(values) == 1}
    if len(proofs) > 1:
        raise BadCell(
            proofs[COMMA],
            f"has a decimal comma, but {quote(proofs[POINT])} has a decimal point. "
            "Write all numbers one way",
        )
    return next(iter(proofs), None)


def _likely_mark(
    found: dict[str, dict[str, float]], delimiter: str, mostly_whole: bool, notes: list[str]
) -> str:
    """For a file in which any separator is followed by exactly three digits."""
    unclear = [text for text, values in found.items() if len(set(values.values())) > 1]
    used = {mark for text in unclear for mark in PATTERNS if mark in plain(text)}
    if not unclear or delimiter == "," or (used == {POINT} and delimiter != ";"):
        return POINT
    if mostly_whole and len(used) == 1:
        return POINT if used == {COMMA} else COMMA
    if (
        used == {COMMA}
        and delimiter == ";"
        and len(unclear) == sum(any(values.values()) for values in found.values())
    ):
        notes.append(f"The comma in {quote(unclear[0])} was taken as a decimal comma.")
        return COMMA
    low, high = sorted(found[unclear[0]].values(), key=abs)
    raise BadCell(
        unclear[0],
        f"is ambiguous: it is {low:g} with a decimal mark, and {high:g} with a thousands "
        "separator. Save the file with commas between cells and decimal points",
    )


def truth(text: str) -> bool | None:
    """A yes or a no, or None for an empty cell. Raises ValueError for anything else."""
    if is_blank(text):
        return None
    if (said := plain(text).lower()) not in YES | NO:
        raise ValueError(f"{quote(text)} is neither true nor false")
    return said in YES
