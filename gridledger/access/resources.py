"""How much of the machine DuckDB and the solver take. A container's limits count."""

import math
import os
import re
from contextlib import suppress
from pathlib import Path

from duckdb import DuckDBPyConnection

from gridledger.errors import UserError

MEMORY_VARIABLE, THREADS_VARIABLE = "GRIDLEDGER_MEMORY", "GRIDLEDGER_THREADS"
CGROUPS, OWN_CGROUPS = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")
# DuckDB spills to disk past its limit. The rest of the memory is for dbt and the solver.
MEMORY_SHARE = 0.4
# A batch needs no more than this, and DuckDB would fill any more with a cache.
BASE_BYTES, BYTES_PER_THREAD = 2 * 10**9, 200 * 10**6
LEAST_BYTES_PER_THREAD = 300 * 10**6
UNITS = {"mb": 10**6, "gb": 10**9, "mib": 2**20, "gib": 2**30, "m": 10**6, "g": 10**9}


def configure(connection: DuckDBPyConnection) -> None:
    connection.execute(f"""
        set global timezone = 'UTC';
        set global threads = {threads()};
        set global memory_limit = '{memory_bytes() // 10**6}MB'
    """)


def memory_bytes() -> int:
    if text := os.environ.get(MEMORY_VARIABLE):
        match = re.fullmatch(r"(\d+(?:\.\d+)?) ?([a-z]+)", text.strip().lower())
        if not match or float(match[1]) * UNITS.get(match[2], 0) < 10**8:
            raise UserError(f"{MEMORY_VARIABLE} is {text!r}. Give 100MB or more, such as 4GB.")
        return int(float(match[1]) * UNITS[match[2]])
    return int(min(MEMORY_SHARE * _machine_bytes(), BASE_BYTES + BYTES_PER_THREAD * _cores()))


def threads() -> int:
    if text := os.environ.get(THREADS_VARIABLE):
        if not re.fullmatch(r"0*[1-9]\d{0,3}", text.strip()):
            raise UserError(f"{THREADS_VARIABLE} is {text!r}. Give a whole number, such as 4.")
        return int(text)
    return max(1, min(_cores(), memory_bytes() // LEAST_BYTES_PER_THREAD))


def _cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    quotas = [int(quota) / int(period) for quota, period in _limits("cpu.max")]
    quotas += [
        int(quota) / int(period)
        for [quota] in _limits("cpu/cpu.cfs_quota_us")
        for [period] in _limits("cpu/cpu.cfs_period_us")
    ]
    return math.ceil(min([cores or 1, *quotas]))


def _machine_bytes() -> float:
    sizes = [
        float(size) for [size] in _limits("memory.max") + _limits("memory/memory.limit_in_bytes")
    ]
    with suppress(AttributeError, ValueError, OSError):
        sizes.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    return min(sizes, default=math.inf)


def _limits(name: str) -> list[list[str]]:
    """The numbers in that file of this process's control group and those above it, where set."""
    groups, found = {Path()}, []
    with suppress(OSError):
        for own in re.findall(r"^0::/(.*)", OWN_CGROUPS.read_text(), re.MULTILINE):
            groups |= {Path(own), *Path(own).parents}
    for group in groups:
        with suppress(OSError):
            found.append((CGROUPS / group / name).read_text().split())
    return [words for words in found if words and all(map(str.isdigit, words))]
