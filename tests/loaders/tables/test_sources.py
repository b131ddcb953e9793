import bz2
import gzip
import io
import lzma
import tarfile

import pytest

from loaders import limits
from tests.loaders.samples import LONG, LONG_HEADER, LONG_REPORTS, REGIONS, bulk, zipped

PACKED = gzip.compress(LONG.encode())


@pytest.mark.parametrize("content", [PACKED, zipped({"a.csv": LONG}), zipped({"a/b.gz": PACKED})])
def test_packed_files_land_as_plain_ones(raw, content):
    raw.load(content)
    assert raw.reports() == LONG_REPORTS
    assert "truncated or damaged" in raw.refusal(content[:-30])


def test_an_archive_may_hold_other_files_but_no_damaged_one(raw):
    members = {"a.csv": LONG, "b.csv": REGIONS, "README": "Hello", "__MACOSX/._a.csv": b"\0\5"}
    assert "file0/c.csv, line 4" in raw.refusal(zipped(members | {"c.csv": LONG[:-8]}))
    results = raw.load(zipped(members))
    assert [landed.format for landed in results] == ["long", "regions"]
    assert results[-1].notes == ["Files of no known format were left out: file0/README."]


def test_a_name_is_not_a_pattern(raw):
    raw.load(raw.write(LONG, "l'été [1]*.csv.gz"))
    assert raw.sql("select source from raw.loads") == [("l'été [1]*.csv.gz",)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        ("a,b\n1,2\n", "not in a format that gridledger knows"),
        (b"\x89PNG\0\xff\xfe\xfd\xfc\xfb", "binary"),
        (b"\xd0\xcf\x11\xe0" + bytes(50), "Save it as .xlsx"),
        (zipped({}), "holds 0 files"),
        (gzip.compress(gzip.compress(gzip.compress(PACKED))), "too many archives"),
        (LONG + "x" * (2 * limits.LINE_BYTES), "line longer than the limit of 1 MiB"),
        (LONG + "1970-01-01 00:00,A,demand,,,1\n", "span of 50 years"),
        (LONG.replace("SE", "S" * 65), "1 to 64"),
        ("[" + '{"a":' * 100_000, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_wrong_files_are_named(raw, content, cause):
    message = raw.refusal(content)
    assert message.startswith("file0")
    assert cause in message
    assert len(message) < 300


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a": data})])
def test_a_bomb_is_refused(raw, monkeypatch, pack):
    monkeypatch.setattr(limits, "FREELY_UNPACKED_BYTES", 1000)
    assert "200 times its size" in raw.refusal(pack(LONG_HEADER.encode() + b"\n" * 3_000_000))


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("TABLE_BYTES", PACKED),
        ("DOCUMENT_BYTES", "<a></a>"),
        ("BULK_LINE_BYTES", bulk({})),
        ("SERIES", LONG),
        ("COLUMNS", LONG),
    ],
)
def test_each_limit_is_kept(raw, monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 2)
    assert "the limit of" in raw.refusal(content)


def tarred(*texts):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for at, text in enumerate(texts):
            member = tarfile.TarInfo(f"{at}.csv")
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    return buffer.getvalue()


def spoiled(content, at):
    return content[:at] + b"?" + content[at + 1 :]


@pytest.mark.parametrize(
    "content",
    [
        spoiled(tarred(LONG, REGIONS), 1024),
        tarred(LONG) + tarred(REGIONS),
        gzip.compress(tarred(LONG)) + gzip.compress(tarred(REGIONS)),
        zipped({"a": LONG}) + zipped({"b": REGIONS}),
        *(
            pack(LONG.encode()) + spoiled(pack(b"more"), 0)
            for pack in (bz2.compress, lzma.compress)
        ),
    ],
    ids=["bad header", "two tars", "two packed tars", "two zips", "bzip2", "xz"],
)
def test_an_archive_is_loaded_whole_or_refused(raw, content):
    assert "damaged" in raw.refusal(content)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_streams_that_follow_one_another_are_one_file(raw, pack):
    [landed] = raw.load(pack(LONG.encode()[:70]) + pack(LONG.encode()[70:]))
    assert landed.read == 3
