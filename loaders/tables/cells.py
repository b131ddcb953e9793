"""A table read by columns, for the formats that can be large."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import timedelta
from itertools import islice
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv, parquet

from loaders import limits
from loaders.errors import BadCell, LoadError
from loaders.landing.columns import Column, encode, side_by_side
from loaders.landing.reports import HOURS, refuse_too_many
from loaders.tables.numbers import parse_numbers
from loaders.tables.sources import Source
from loaders.tables.table import Table
from loaders.tables.times import Order, as_utc, parse_times, whole_hour

T = TypeVar("T")

# Below this, Python's reader is quick enough.
FAST_PATH_BYTES = 100_000
BATCH_CELLS = 1_000_000
PIECE_CELLS = 12_000_000
# The common ways to write a number. In one file, all numbers of one shape are read alike.
COMMA_AND_THREE = r"^-?[1-9]\d{0,2},\d{3}$"
SHAPES = (
    COMMA_AND_THREE,
    r"^-?[1-9]\d{0,14}$",
    r"^-?(\d{1,15}\.(\d\d?|\d{4,30})|(0|\d{4,15})\.\d{3})$",
    r"^-?(\d{1,15},(\d\d?|\d{4,30})|(0|\d{4,15}),\d{3})$",
)


def read_parquet(source: Source) -> Table:
    path = source.save(limits.PARQUET_BYTES)
    with _naming_damage(source.name), parquet.ParquetFile(path) as file:
        header = file.schema_arrow.names
        _refuse_past(limits.PARQUET_CELLS, source.name, file, len(header))
    return Table(source.name, header, path)


def _refuse_past(limit: int, name: str, file: parquet.ParquetFile, columns: int) -> None:
    if file.metadata.num_rows * columns > limit:
        raise LoadError(f"{name} has more than the limit of {limit:,} cells. Split it.")


def in_pieces(table: Table, columns: Sequence[int | None]) -> Iterator["Cells"]:
    """Parquet comes in pieces, so that its size does not matter. Text is read whole."""
    wanted = sorted({at for at in columns if at is not None})
    if table.delimiter:
        yield Cells(table, wanted)
        return
    names = [table.header[at] for at in wanted]
    with _naming_damage(table.name), parquet.ParquetFile(table.body, pre_buffer=False) as file:
        if file.metadata.num_rows * len(wanted) <= PIECE_CELLS:
            yield Cells(table, wanted)
            return
        for piece in file.iter_batches(PIECE_CELLS // len(wanted), columns=names):
            yield Cells(table, wanted, piece.select(names))
            table.notes[:] = dict.fromkeys(table.notes)


class Cells:
    """Some columns of a table, by position. None stands for a column that is absent."""

    def __init__(
        self, table: Table, columns: Sequence[int | None], piece: pa.Table | None = None
    ) -> None:
        self.table = table
        self._wanted = sorted({at for at in columns if at is not None})
        self._cells: pa.Table = self._read() if piece is None else piece
        self.count = len(self._cells)

    def texts(self, at: int | None) -> Column[str]:
        """An empty cell, a null and an absent column all give ''."""
        if at is None:
            return Column(np.zeros(self.count, np.uint8), [""] * bool(self.count))
        with _naming_damage(self.table.name):
            codes, values = encode(self._column(at))
            return Column(codes, values.cast(pa.string()).fill_null("").to_pylist())

    def read(self, columns: Sequence[int | None], meaning: Callable[..., T]) -> Column[T]:
        """The meaning of each row's texts in `columns`. A ValueError is reported with its line."""

        def located(texts: tuple[str, ...]) -> T:
            try:
                return meaning(*texts)
            except ValueError as error:
                raise self.table.error_where(
                    dict(zip(columns, texts, strict=True)), error
                ) from None

        combined = side_by_side(*(self.texts(at) for at in columns))
        refuse_too_many(self.table.name, len(combined.values))
        return combined.map(located)

    def hours(self, at: int, order: Order, *, ending: bool = False) -> NDArray[np.datetime64]:
        """The start of each row's hour, from stamps that start it or end it."""
        texts = self.texts(at)
        with self.table.locating([at]):
            times = parse_times(texts.values, self.table.notes, order)
            hours = texts.map(lambda text: whole_hour(text, times[text]) - timedelta(hours=ending))
        return hours.array(HOURS)

    def times(self, at: int) -> NDArray[np.datetime64]:
        """In UTC, with NaT for an empty cell."""
        texts = self.texts(at)
        with self.table.locating([at]):
            times = parse_times(filter(str.strip, texts.values), self.table.notes, Order())
        return texts.map(lambda text: as_utc(times[text]) if text in times else None).array(
            "M8[us]"
        )

    def numbers(self, columns: Sequence[int], *, mostly_whole: bool = False) -> NDArray[np.float64]:
        """The columns one after another, with NaN where there is no value."""
        arrays = [_widened(self._column(at)) for at in columns]
        with self.table.locating(columns), _naming_damage(self.table.name):
            if all(pa.types.is_floating(a.type) or pa.types.is_integer(a.type) for a in arrays):
                values = np.concatenate([array.to_numpy() for array in arrays], dtype=float)
                if np.isinf(values).any():
                    raise BadCell("inf", "is not a number")
                return values
            chunks = [chunk for array in arrays for chunk in array.cast(pa.string()).chunks]
            codes, texts = encode(pa.chunked_array(chunks, pa.string()))
            return self._parsed(texts.fill_null(""), mostly_whole)[codes]

    def _parsed(self, texts: pa.Array, mostly_whole: bool) -> NDArray[np.float64]:
        """There can be millions of different numbers, so Python reads one of each shape."""
        shapes = [pc.match_substring_regex(texts, one).to_numpy(False) for one in SHAPES]
        is_other = ~np.any(shapes, axis=0)
        others = texts.filter(is_other).to_pylist()
        samples = {texts[shape.argmax()].as_py(): shape for shape in shapes if shape.any()}
        parsed = parse_numbers(
            [*others, *samples],
            self.table.delimiter or ",",
            self.table.notes,
            mostly_whole=mostly_whole,
        )
        values = np.empty(len(texts))
        values[is_other] = np.array([parsed[text] for text in others], float)
        for sample, shape in samples.items():
            is_grouped = re.match(COMMA_AND_THREE, sample) and abs(parsed[sample] or 0) >= 1000
            written = pc.replace_substring(texts.filter(shape), ",", "" if is_grouped else ".")
            values[shape] = written.cast(pa.float64()).to_numpy()
        return values

    def _column(self, at: int) -> pa.ChunkedArray:
        column = self._cells.column(self._wanted.index(at))
        return column if isinstance(column, pa.ChunkedArray) else pa.chunked_array([column])

    def _read(self) -> pa.Table:
        table = self.table
        if not table.delimiter:
            names = [table.header[at] for at in self._wanted]
            with _naming_damage(table.name), parquet.ParquetFile(table.body) as file:
                _refuse_past(limits.WHOLE_PARQUET_CELLS, table.name, file, len(names))
                return file.read(names).select(names)
        cells = self._read_clean() if table.body.stat().st_size >= FAST_PATH_BYTES else None
        table.note_open_end()
        return self._read_any() if cells is None else cells

    def _read_clean(self) -> pa.Table | None:
        """The fast path. None if some row is not as it should be."""
        names = [str(at) for at in self._wanted]
        try:
            cells = csv.read_csv(
                self.table.body,
                csv.ReadOptions(
                    column_names=[str(at) for at in range(len(self.table.header))],
                    block_size=4 * limits.LINE_BYTES,
                ),
                csv.ParseOptions(delimiter=self.table.delimiter),
                csv.ConvertOptions(
                    include_columns=names, column_types=dict.fromkeys(names, pa.string())
                ),
            )
        except pa.ArrowInvalid:
            return None
        # An empty row shows as an empty first cell.
        has_empty_row = pc.any(pc.equal(pc.utf8_trim_whitespace(cells[0]), "")).as_py()
        return None if has_empty_row or self.table.has_odd_quotes else cells

    def _read_any(self) -> pa.Table:
        schema = pa.schema([(str(at), pa.string()) for at in self._wanted])
        records, size, batches = self.table.records(), BATCH_CELLS // len(self.table.header), []
        while rows := [cells for _, cells in islice(records, size)]:
            columns = [[row[at] for row in rows] for at in self._wanted]
            batches.append(pa.record_batch(columns, schema=schema))
        return pa.Table.from_batches(batches, schema)


def _widened(array: pa.ChunkedArray) -> pa.ChunkedArray:
    """By way of text, or 865.1 in single precision would revise a stored 865.1."""
    return array.cast(pa.string()).cast(pa.float64()) if pa.types.is_float32(array.type) else array


@contextmanager
def _naming_damage(name: str) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, UnicodeError, IndexError) as error:
        if isinstance(error, MemoryError):
            raise
        raise LoadError(
            f"{name} is truncated or damaged, or has a column of the wrong type "
            f"({' '.join(str(error).split())[:200]})."
        ) from None


def one_kind(table: Table, marks: set[bool]) -> bool:
    """Whether the table is simulated, given what its rows say."""
    if len(marks) > 1:
        raise LoadError(
            f"{table.name} has both simulated and real rows. The two never mix in a warehouse."
        )
    return True in marks
