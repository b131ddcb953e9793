"""One writer at a time, and a log of what each did.

The log is a file beside the warehouse, so it also records runs that could not open the warehouse.
The lock is the operating system's, so it ends with its process and never needs clearing.
"""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import asdict, dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from gridledger.access.database import Busy
from gridledger.errors import UserError
from loaders import atomic, clock

KEPT_RUNS = 200
# `status` takes the lock for an instant, to see whether a run is alive.
GLANCE_SECONDS = 0.5
# The dashboard publishes by itself, which must not cost a scheduled refresh its turn.
PUBLISH_WAIT_SECONDS = 120
FULL_DISK_SIGNS = ("No space left on device", "Disk quota exceeded", "File too large")

_held: ContextVar[frozenset[Path]] = ContextVar("held", default=frozenset())


@dataclass
class Run:
    """`outcome` is running, ok, failed or killed."""

    command: str
    process_id: int
    started_at_utc: str
    finished_at_utc: str | None = None
    outcome: str = "running"
    summary: str = ""


@contextmanager
def run(db: Path, name: str, *, wait: bool = True) -> Iterator[Run]:
    """Be the warehouse's only writer, or raise `Busy`. A run inside another is part of that one."""
    this = Run(name, os.getpid(), clock.utc_now(clock.SECOND).isoformat())
    if db.resolve() in _held.get():
        yield this
        return
    with _locked(db, wait):
        earlier = _ended(_read(db))
        _write(db, [*earlier, this])
        token = _held.set(_held.get() | {db.resolve()})
        try:
            with _explaining_full_disk(db):
                yield this
            this.outcome = "ok"
        except BaseException as error:
            this.outcome = "failed"
            this.summary = _first_line(error) or this.summary or type(error).__name__
            raise
        finally:
            _held.reset(token)
            this.finished_at_utc = clock.utc_now(clock.SECOND).isoformat()
            _write(db, [*earlier, this])


def history(db: Path) -> list[Run]:
    """The latest runs, oldest first."""
    runs = _read(db)
    if runs and runs[-1].outcome == "running":
        with suppress(OSError), _lock(db).acquire(timeout=0):
            return _ended(_read(db))
    return runs


def is_taken(db: Path) -> bool:
    """Whether a run is going on that the caller is no part of."""
    is_running = any(last.outcome == "running" for last in history(db)[-1:])
    return is_running and db.resolve() not in _held.get()


@contextmanager
def _locked(db: Path, wait: bool) -> Iterator[None]:
    lock = _lock(db)
    try:
        try:
            lock.acquire(timeout=GLANCE_SECONDS if wait else 0)
        except Timeout:
            is_publishing = any(last.command == "publish" for last in _read(db)[-1:])
            lock.acquire(timeout=PUBLISH_WAIT_SECONDS if wait and is_publishing else 0)
    except Timeout:
        holder = "gridledger command is already running"
        for last in _read(db)[-1:]:
            holder = (
                f"{last.command} is already running "
                f"(process {last.process_id}, since {last.started_at_utc} UTC)"
            )
        raise Busy(f"Another {holder} on {db}", "This one changed nothing.") from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _explaining_full_disk(db: Path) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        sign = next((sign for sign in FULL_DISK_SIGNS if sign in str(error)), None)
        if sign is None:
            raise
        raise UserError(
            f"Out of disk space while writing {db} ({sign}). Nothing is lost: "
            "free some space and run the command again."
        ) from error


def _first_line(error: BaseException) -> str:
    """Nothing for a bare exit status, which says less than the run's own summary."""
    line = str(error).strip().partition("\n")[0]
    return "" if line.isdigit() else line


def _ended(runs: list[Run]) -> list[Run]:
    """With the lock in hand, a run that is still marked as running was killed."""
    for earlier in runs:
        if earlier.outcome == "running":
            earlier.outcome = "killed"
    return runs


def _beside(db: Path, suffix: str) -> Path:
    return Path(f"{db.resolve()}{suffix}")


def _lock(db: Path) -> FileLock:
    return FileLock(_beside(db, ".lock"))


def _read(db: Path) -> list[Run]:
    try:
        return [Run(**entry) for entry in json.loads(_beside(db, ".runs.json").read_bytes())]
    except (OSError, ValueError, TypeError):
        return []


def _write(db: Path, runs: list[Run]) -> None:
    # A log that cannot be written must not hide the error that the run itself will meet.
    with suppress(OSError):
        entries = [asdict(entry) for entry in runs[-KEPT_RUNS:]]
        atomic.write_text(_beside(db, ".runs.json"), json.dumps(entries, indent=1))
