"""The data version: a digest of the results, and of nothing about how they came to be.

It uses no id, no load time, no order of rows and none of DuckDB's hashes, which may change.

Two solvers differ in the last digits. However coarsely each amount were rounded, a few in a
million would fall on different sides. So a part's amounts are summed with arbitrary but fixed
weights, and only those sums are rounded. No weight is under 1 in size, so one amount that moves by
a unit moves every sum, and amounts that move against each other do not cancel.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import duckdb

from gridledger.access.results import RESULTS
from gridledger.sql_text import literal

PRIME = 2**31 - 1
# One for each weighted sum.
MULTIPLIERS = (1_583_458_089, 784_588_716)
# Reports count to a millionth of a MWh, as a mean of quarter hours has rounding below that.
REPORTED_STEPS_PER_MWH = 10**6

SERIES = f"""
    with marked as (
        select
            *,
            epoch(hour_start_utc)::bigint // 3600 as hour_number,
            hour_number * hour_number % {PRIME} * {MULTIPLIERS[0]} % {PRIME} as mark_0,
            hour_number * hour_number % {PRIME} * {MULTIPLIERS[1]} % {PRIME} as mark_1,
            2 * mark_0 / {PRIME} - if(2 * mark_0 < {PRIME}, 2, 0) as weight_0,
            2 * mark_1 / {PRIME} - if(2 * mark_1 < {PRIME}, 2, 0) as weight_1,
            try_cast({{reported}} * {REPORTED_STEPS_PER_MWH} as bigint) as reported_steps
        from {{part}}
    )
    select
        [{{names}}]::varchar[] as names,
        [sum(mark_0), sum(mark_0::hugeint * reported_steps), {{known}}] as exact,
        [{{sums}}]::double[] as sums
    from marked
    group by {{columns}}
"""


def part_digest(connection: duckdb.DuckDBPyConnection, mart: str, file: Path) -> str:
    results = RESULTS[mart]
    part = f"read_parquet({literal(file)}, hive_partitioning = false)"
    columns = [name for name, *_ in connection.execute(f"describe from {part}").fetchall()]
    amounts, groups = results.amounts_in(columns), (*results.keys, *results.labels)
    numbers = range(len(MULTIPLIERS))
    query = SERIES.format(
        part=part,
        reported=results.reported,
        columns=", ".join(groups),
        names=", ".join(f"{column}::varchar" for column in groups),
        known=", ".join(
            f"sum(mark_0) filter ({one} is not null)" for one in (results.reported, *amounts)
        ),
        sums=", ".join(f"sum({one} * weight_{number})" for one in amounts for number in numbers),
    )
    rows = sorted(connection.execute(query).fetchall(), key=lambda row: json.dumps(row[0]))
    totals = [0.0 for _ in numbers]
    for names, _, sums in rows:
        for index, amount in enumerate(sums):
            totals[index % len(totals)] += (amount or 0) * _weight(names, index)
    return _digest([row[:2] for row in rows], [round(total, 0) + 0.0 for total in totals])[:16]


def data_version(tables: Mapping[str, Sequence[Mapping[str, Any]]]) -> str:
    """From the digests that the manifest has of the parts, so that each is read only once."""
    return _digest(
        [
            (mart, part["month"], part["digest"])
            for mart in RESULTS
            for part in tables.get(mart, ())
            if part["rows"]
        ]
    )[:12]


def _weight(*name: object) -> float:
    """From 1 to 2 in size, with either sign, as the hours' weights are."""
    share = int(_digest(*name)[:8], 16) / 16**8
    return 2 * share - (2 if share < 0.5 else 0)


def _digest(*things: object) -> str:
    return hashlib.sha256(json.dumps(things).encode()).hexdigest()
