"""Runs blocks of hours on all cores.

HiGHS, qdldl and numpy release the interpreter's lock, so threads are enough. Unlike processes,
they start at once, hold no copy of the caller's open files, and cannot outlive it.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


_chosen: int | None = None


def use(count: int) -> None:
    global _chosen
    _chosen = count


def core_count() -> int:
    if _chosen:
        return _chosen
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def on_all_cores(work: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """The results in order. After an error or an interrupt, no further item starts."""
    with ThreadPoolExecutor(core_count()) as pool:
        yield from pool.map(work, items)
