"""Unpacking bzip2 and xz. Python's own readers stop in silence at a damaged second stream."""

import io
from collections.abc import Callable
from typing import IO, Any

PIECE_BYTES = 2**16


class _Streams(io.RawIOBase):
    def __init__(self, decompressor: Callable[[], Any], packed: IO[bytes]) -> None:
        self._new, self._packed = decompressor, packed
        self._stream = decompressor()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while True:
            packed = b""
            if self._stream.eof:
                # Streams may be padded with zeros.
                packed = self._stream.unused_data.lstrip(b"\0")
                while not packed and (piece := self._packed.read(PIECE_BYTES)):
                    packed = piece.lstrip(b"\0")
                if not packed:
                    return 0
                self._stream = self._new()
            elif self._stream.needs_input and not (packed := self._packed.read(PIECE_BYTES)):
                raise EOFError("it ends within a stream")
            if data := self._stream.decompress(packed, len(buffer)):
                buffer[: len(data)] = data
                return len(data)


def unpacked(decompressor: Callable[[], Any], packed: IO[bytes]) -> io.BufferedReader:
    return io.BufferedReader(_Streams(decompressor, packed))
