"""Turning a file's bytes into text, and tidying that text."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator

from loaders import limits
from loaders.errors import LoadError, UnknownFormat, quote
from loaders.tables.sources import Source

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
UTF8 = "utf-8-sig"
# Python's stand-ins for bytes that are not UTF-8. Western words have few in a row.
STRAY = re.compile("[\udc80-\udcff]+")
STRAY_WORD = re.compile("[\udc80-\udcff]{2}[^\\x00-\\x7f]{2}|[^\\x00-\\x7f]{2}[\udc80-\udcff]{2}")
WEB_PAGE = re.compile(
    r"\ufeff?\s*(?:<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(?:!doctype html|html|head|body|script|title)\b",
    re.IGNORECASE,
)
INVISIBLE = dict.fromkeys(map(ord, "\0\u200b\u200e\u200f\u2060\ufeff"))
DASHES = str.maketrans("−–’", "--'")


def encoding_of(head: bytes) -> str:
    for mark, encoding in MARKS.items():
        if head.startswith(mark):
            return encoding
    for zeros, encoding in ((head[1:40:2], "utf-16-le"), (head[:40:2], "utf-16-be")):
        if zeros and not any(zeros) and any(head[:40]):
            return encoding
    return UTF8


def opening(source: Source) -> str:
    """The first characters, for telling the format."""
    return source.head[:8192].decode(encoding_of(source.head), "replace").lstrip()


def is_web_page(start: str) -> bool:
    """A page may open with a byte-order mark, an XML declaration or a comment."""
    return bool(WEB_PAGE.match(start))


def chunks(source: Source, limit: int, notes: list[str]) -> Iterator[str]:
    """The text in pieces, with every kind of line end as a newline."""
    encoding = encoding_of(source.head)
    errors = "surrogateescape" if encoding == UTF8 else "strict"
    stream = io.TextIOWrapper(source.stream(limit), encoding, errors)
    is_noted = False
    try:
        while chunk := stream.read(limits.LINE_BYTES):
            if not chunk.isascii() and (stray := STRAY.search(chunk)):
                if STRAY_WORD.search(chunk):
                    raise UnicodeError
                chunk = STRAY.sub(_as_western, chunk)
                if not is_noted:
                    is_noted = True
                    sample = chunk[max(0, stray.start() - 8) : stray.end() + 8]
                    notes.append(
                        "The encoding is not UTF-8. It was read as the Windows code page 1252, "
                        f"which gives {quote(sample)}. If that is wrong, save it as UTF-8."
                    )
            yield chunk
    except UnicodeError:
        raise _undecodable(source, encoding) from None


def _undecodable(source: Source, encoding: str) -> LoadError:
    if encoding != UTF8:
        return LoadError(
            f"{source.name} is truncated, or its encoding is not {encoding} throughout."
        )
    if b"\0" in source.head or source.head.startswith(b"%PDF"):
        return UnknownFormat(f"{source.name} is binary, and of no format that gridledger knows.")
    # A few words are too little to tell Cyrillic from Chinese, so that is not guessed.
    return LoadError(
        f"{source.name}: its encoding is neither UTF-8 nor the Western Windows code page. "
        'Save it as "CSV UTF-8".'
    )


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def tidy(cell: str) -> str:
    """Free text, without the differences that a reader cannot see."""
    return unicodedata.normalize("NFC", cell.translate(INVISIBLE)).replace("\xa0", " ").strip()


def plain(cell: str) -> str:
    """A code, number or date, with ordinary characters and single spaces."""
    if not cell.isascii() or "\0" in cell:
        cell = unicodedata.normalize("NFKC", cell.translate(INVISIBLE)).translate(DASHES)
    return " ".join(cell.split())


def word(cell: str) -> str:
    """`Pumped storage` as `pumped_storage`."""
    return "_".join(re.findall(r"[^\W_]+", plain(cell).lower()))


def key(cell: str) -> str:
    """A column's name, whatever its case, spacing and punctuation."""
    return word(cell).replace("_", "")
