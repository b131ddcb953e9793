"""Runs a program as a user would, and measures it from outside."""

import os
import shlex
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

from gridledger.errors import UserError

PROGRAMS = Path(sys.executable).parent
REPEATS = 3
BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    exit_code: int
    output: str


def run(
    *command: str | Path,
    environment: Mapping[str, str] | None = None,
    folder: Path | None = None,
    must_succeed: bool = True,
) -> Run:
    """On Linux a child's peak memory is at least this process's, so keep this one small."""
    with TemporaryFile("w+", errors="replace") as output:
        started = time.perf_counter()
        with subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, **(environment or {})},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - started
        output.seek(0)
        text = output.read()
    if must_succeed and process.returncode:
        raise UserError(f"`{shlex.join(map(str, command))}` failed:\n{text[-2000:]}")
    return Run(seconds, usage.ru_maxrss * BYTES_PER_RSS_UNIT, process.returncode, text)


def gridledger(
    db: Path,
    *arguments: str | Path,
    environment: Mapping[str, str] | None = None,
    must_succeed: bool = True,
) -> Run:
    command = (PROGRAMS / "gridledger", "--db", db, *arguments)
    return run(*command, environment=environment, must_succeed=must_succeed)


def median_seconds(once: Callable[[], Run]) -> float:
    return statistics.median(once().seconds for _ in range(REPEATS))
