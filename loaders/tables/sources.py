"""Opening a file, and what is packed inside it, within the limits."""

import bz2
import gzip
import io
import lzma
import os
import re
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory, mkstemp
from typing import IO, Any

from loaders import limits
from loaders.errors import LoadError
from loaders.tables.streams import unpacked

HEAD_BYTES = 2**18
ZIP = (b"PK\x03\x04", b"PK\x05\x06")
TAR = re.compile(rb".{257}ustar[ \0]", re.DOTALL)
COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ": partial(unpacked, lzma.LZMADecompressor),
    **{b"BZh%d1AY" % level: partial(unpacked, bz2.BZ2Decompressor) for level in range(1, 10)},
}
# What the standard library raises for archives that are cut short, damaged or encrypted.
DAMAGE = (
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    lzma.LZMAError,
)


@dataclass
class Unpacking:
    """What the contents of one file share: a scratch folder, and the bytes they may unpack to."""

    folder: Path
    allowance: int

    def allow_for(self, packed_bytes: int) -> None:
        """Called as the file is read, so that a large bomb is refused as early as a small one."""
        self.allowance += limits.PACKING_RATIO * packed_bytes

    def scratch_file(self) -> Path:
        handle, name = mkstemp(dir=self.folder)
        os.close(handle)
        return Path(name)

    def refuse_past_allowance(self, name: str, count: int) -> None:
        if count > self.allowance:
            raise LoadError(
                f"{name} unpacks to more than the limit of {limits.PACKING_RATIO} times its "
                "size, which no real report does. If you trust it, unpack it and load that."
            )


class Source(io.RawIOBase):
    """Bytes that are read once, from start to end. `head` shows the first of them."""

    def __init__(
        self,
        name: str,
        stream: IO[bytes] | io.IOBase,
        unpacking: Unpacking,
        size: int = 0,
        *,
        is_outermost: bool = False,
    ):
        self.name, self.unpacking = name, unpacking
        self.is_workbook = False
        self._stream, self._size, self._is_outermost = stream, size, is_outermost
        self._limit, self.count = limits.BULK_BYTES, 0
        self.head = self._take(HEAD_BYTES)
        self._unread = self.head

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data, self._unread = self._unread[: len(buffer)], self._unread[len(buffer) :]
        data = data or self._take(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def stream(self, limit: int) -> io.BufferedReader:
        self._limit = limit
        self._refuse_past_limit()
        return io.BufferedReader(self, limits.MEBIBYTE)

    def save(self, limit: int) -> Path:
        """A copy on disk, under a name that means nothing special to any reader."""
        path = self.unpacking.scratch_file()
        with path.open("wb") as copy:
            shutil.copyfileobj(self.stream(limit), copy)
        return path

    def _take(self, count: int) -> bytes:
        with naming_damage(self.name):
            data: bytes = self._stream.read(count)
        self.count += len(data)
        self._refuse_past_limit()
        if self._is_outermost:
            self.unpacking.allow_for(len(data))
        self.unpacking.refuse_past_allowance(self.name, len(data))
        self.unpacking.allowance -= len(data)
        return data

    def _refuse_past_limit(self) -> None:
        if max(self._size, self.count) > self._limit:
            raise LoadError(
                f"{self.name} is larger than the limit of {limits.size(self._limit)} for a file "
                "of its kind. Split it into smaller files."
            )


@contextmanager
def naming_damage(name: str) -> Iterator[None]:
    try:
        yield
    except DAMAGE as error:
        raise LoadError(
            f"{name} is truncated or damaged, and cannot be unpacked ({error}). Get a new copy."
        ) from None


@contextmanager
def opened(path: Path) -> Iterator[Iterator[Source]]:
    """The file itself, or each file packed in it. Finish with one before taking the next."""
    name = path.name.encode(errors="replace").decode()
    try:
        stream = path.open("rb")
    except OSError as error:
        raise LoadError(f"{path} cannot be read: {error.strerror}.") from None
    with stream, TemporaryDirectory(prefix="gridledger-") as folder:
        # A pipe has no size.
        size = path.stat().st_size
        unpacking = Unpacking(Path(folder), limits.FREELY_UNPACKED_BYTES)
        source = Source(name, stream, unpacking, size, is_outermost=True)
        yield _contents(source, 0, path if size else None)


def _contents(source: Source, depth: int, path: Path | None = None) -> Iterator[Source]:
    unpack = next((how for mark, how in COMPRESSIONS.items() if source.head.startswith(mark)), None)
    if not (unpack or source.head.startswith(ZIP) or TAR.match(source.head)):
        yield source
    elif depth > limits.ARCHIVE_DEPTH:
        raise LoadError(f"{source.name} has too many archives inside one another. Unpack it first.")
    elif unpack:
        with unpack(source.stream(limits.BULK_BYTES)) as stream:
            yield from _contents(Source(source.name, stream, source.unpacking), depth + 1)
    elif TAR.match(source.head):
        yield from _tar_members(source, depth)
    else:
        source.unpacking.allow_for(max(0, path.stat().st_size - HEAD_BYTES) if path else 0)
        yield from _members(source, path or source.save(limits.TABLE_BYTES), depth)


def _members(source: Source, path: Path, depth: int) -> Iterator[Source]:
    with naming_damage(source.name):
        archive = zipfile.ZipFile(path)
    with archive:
        members = [one for one in archive.infolist() if _is_content(one.filename)]
        members.sort(key=lambda one: one.filename)
        size = sum(member.file_size for member in members)
        source.unpacking.refuse_past_allowance(source.name, size)
        if min((one.header_offset for one in archive.infolist()), default=0):
            raise _more_than_one(source)
        _check_count(source, len(members))
        if "xl/workbook.xml" in archive.namelist():
            with path.open("rb") as file:
                workbook = Source(source.name, file, source.unpacking, size)
                workbook.is_workbook = True
                yield workbook
            return
        for member in members:
            name = _member_name(source, member.filename)
            with naming_damage(name):
                stream = archive.open(member)
            with stream:
                inner = Source(name, stream, source.unpacking, member.file_size)
                yield from _contents(inner, depth + 1)


def _tar_members(source: Source, depth: int) -> Iterator[Source]:
    """In the order in which they were packed. Links are not followed."""
    stream, files = source.stream(limits.BULK_BYTES), 0
    with naming_damage(source.name):
        archive = tarfile.open(fileobj=stream, mode="r|")  # noqa: SIM115
    with archive:
        while True:
            with naming_damage(source.name):
                member = archive.next()
                content = archive.extractfile(member) if member and member.isfile() else None
            if member is None:
                break
            _check_count(source, len(archive.members))  # type: ignore[attr-defined]
            if content and _is_content(member.name):
                files += 1
                name = _member_name(source, member.name.removeprefix("./"))
                yield from _contents(
                    Source(name, content, source.unpacking, member.size), depth + 1
                )
        # Python stops at a damaged header as at the end, and a whole tar ends with empty blocks.
        # Reading on also makes a gzip check its sum.
        while archive.fileobj and (rest := archive.fileobj.read(limits.MEBIBYTE)):
            if rest.strip(b"\0"):
                raise _more_than_one(source)
        if source.count < archive.offset + tarfile.BLOCKSIZE:
            raise LoadError(f"{source.name} is truncated, and cannot be unpacked. Get a new copy.")
    _check_count(source, files)


def _more_than_one(source: Source) -> LoadError:
    return LoadError(
        f"{source.name} is damaged, or is several archives joined, so only a part of it can be "
        "unpacked. Get a new copy, or load each archive by itself."
    )


def _check_count(source: Source, count: int) -> None:
    if not 0 < count <= limits.ARCHIVE_MEMBERS:
        raise LoadError(
            f"{source.name} holds {count:,} files. "
            f"An archive must hold from 1 to {limits.ARCHIVE_MEMBERS:,}."
        )


def _member_name(source: Source, path: str) -> str:
    return f"{source.name}/{''.join(filter(str.isprintable, path))}"


def _is_content(path: str) -> bool:
    """Not a folder, nor one of the hidden files that macOS adds."""
    return not (path.endswith("/") or PurePosixPath(path).name[:1] in ".")
