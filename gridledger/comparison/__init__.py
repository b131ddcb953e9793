"""What differs between two snapshots, or between one and the published copy, and why."""

from dataclasses import dataclass
from pathlib import Path

import duckdb

from gridledger.access import resources
from gridledger.access.published import open_published
from gridledger.comparison.causes import Inputs, changed_inputs
from gridledger.comparison.changes import Change, changes
from gridledger.comparison.sides import Pair, Side, State

__all__ = ["Comparison", "compare"]


@dataclass(frozen=True)
class Comparison:
    before: State
    after: State
    inputs: Inputs
    changes: list[Change]


def compare(before: Path, after: Path) -> Comparison:
    with open_published(before) as old, open_published(after) as new, duckdb.connect() as work:
        resources.configure(work)
        pair = Pair(work, Side.of(before, old), Side.of(after, new))
        inputs = changed_inputs(pair)
        return Comparison(pair.before.state, pair.after.state, inputs, changes(pair, inputs))
