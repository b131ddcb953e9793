"""Long columns of few distinct values, so that Python reads each value only once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import DTypeLike, NDArray

T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True)
class Column(Generic[T]):
    """Row i holds `values[codes[i]]`."""

    codes: NDArray[np.integer]
    values: Sequence[T]

    def map(self, function: Callable[[T], U]) -> "Column[U]":
        return Column(self.codes, [function(value) for value in self.values])

    def array(self, dtype: DTypeLike) -> NDArray[Any]:
        return np.array(self.values, dtype)[self.codes]


def encode(array: pa.Array | pa.ChunkedArray) -> tuple[NDArray[np.integer], pa.Array]:
    """Each row's position among the distinct values, and those values."""
    if pa.types.is_dictionary(array.type):
        array = array.cast(array.type.value_type)
    if pa.types.is_null(array.type):
        array = array.cast(pa.string())
    encoded = array.dictionary_encode("encode")
    if isinstance(encoded, pa.ChunkedArray):
        encoded = encoded.combine_chunks()
    narrowest = np.min_scalar_type(len(encoded.dictionary))
    return encoded.indices.to_numpy().astype(narrowest), encoded.dictionary


def column_of(array: pa.Array | pa.ChunkedArray) -> Column[Any]:
    codes, values = encode(array)
    return Column(codes, values.to_pylist())


def listed(values: Iterable[T]) -> Column[T]:
    codes: dict[T, int] = {}
    rows = [codes.setdefault(value, len(codes)) for value in values]
    return Column(np.array(rows, np.int32), list(codes))


def side_by_side(first: Column[Any], *others: Column[Any]) -> Column[tuple[Any, ...]]:
    """One column of the tuples that occur."""
    joined = first.map(lambda value: (value,))
    for other in others:
        count = len(other.values)
        pairs = column_of(pa.array(joined.codes.astype(np.int64) * count + other.codes))
        tuples = [(*joined.values[p // count], other.values[p % count]) for p in pairs.values]
        joined = Column(pairs.codes, tuples)
    return joined
