"""The parts of an explanation. Times are UTC, without a zone, and None means unknown."""

from dataclasses import dataclass
from datetime import datetime

# What is usual is the mean of the same hour on this many days before, and as many after.
USUAL_DAYS = 7


@dataclass(frozen=True)
class Fuel:
    """`share` is of what the region consumed."""

    fuel: str
    name: str
    share: float
    usual_share: float | None


@dataclass(frozen=True)
class Supplier:
    """The region's own plants, a neighbour, or imports over no known tie, which have no `region`.

    `part_kg_per_mwh` is `share` times `kg_per_mwh`. The parts add up to the consumed intensity.
    `band_kg_per_mwh` is half the width of that region's own band.
    """

    region: str | None
    share: float
    usual_share: float | None
    kg_per_mwh: float | None
    part_kg_per_mwh: float | None
    usual_part_kg_per_mwh: float | None
    band_kg_per_mwh: float | None


@dataclass(frozen=True)
class Value:
    """A row of `explained_values`."""

    field: str
    fuel: str | None
    partner: str | None
    treatment: str
    rule: str
    reported_mwh: float | None
    first_guess_mwh: float | None
    reconciled_mwh: float | None
    evidence: str
    load_id: int | None
    loaded_at_utc: datetime | None
    source: str | None


@dataclass(frozen=True)
class Finding:
    """A row of `data_quality`."""

    region: str
    finding: str
    field: str | None
    fuel: str | None
    partner: str | None
    start_utc: datetime | None
    end_utc: datetime | None
    size_mwh: float | None
    severity: str | None
    description: str
    correction: str | None


@dataclass(frozen=True)
class Explanation:
    """`values` is None where an earlier release built the tables. `usual_days` had an intensity."""

    region: str
    name: str | None
    time_zone: str
    hour_start_utc: datetime
    is_simulated: bool
    method: str
    factor_set: str
    carbon: str
    build_due: str | None
    is_solved: bool
    is_provisional: bool
    consumed_kg_per_mwh: float | None
    low_kg_per_mwh: float | None
    high_kg_per_mwh: float | None
    untraced_share: float | None
    usual_kg_per_mwh: float | None
    usual_days: int
    fuels: list[Fuel]
    suppliers: list[Supplier]
    values: list[Value] | None
    findings: list[Finding]
