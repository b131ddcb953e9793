"""Faults put into sound reports, and how much of each a method lets through."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, median

from gridledger.sql_text import literal
from warehouse.stress.rig import Period, Rig

Score = tuple[str, str, str, float | None]

LARGE_REGION_MWH = 1000
NOISE_PERCENTS = (5, 10, 20, 40)
FAULT_DAYS = 3
GAP_DAYS = 5
PERCENT_ERROR = "mean absolute percentage error"
SAME_VALUE = """
    trial.hour_start_utc = clean.hour_start_utc and trial.region = clean.region
    and trial.field = clean.field and trial.partner is not distinct from clean.partner
"""


def noisy(percent: int, seed: int) -> str:
    """Uniform noise that depends on the seed, region and hour alone."""
    uniform = f"(md5_number_lower(concat({seed}, region, hour_start_utc)) / 2.0 ** 63 - 1)"
    return f"value_mwh * (1 + {percent / 100} * {uniform})"


@dataclass(frozen=True)
class Fault:
    name: str
    field: str
    value_sql: str


THREE_DAY_FAULTS = (
    Fault("demand missing", "demand", "null"),
    Fault("demand with ±20% noise", "demand", noisy(20, 0)),
    Fault("generation 20% high", "generation", "1.2 * value_mwh"),
    Fault("total interchange zero", "total_interchange", "0"),
    Fault("one end of an agreed tie flipped", "interchange", "-value_mwh"),
)


def demand_noise(rig: Rig, period: Period, regions: Sequence[str], repeats: int) -> Iterator[Score]:
    """The paper's second test."""
    target = _named(regions, "demand")
    for percent in NOISE_PERCENTS:
        errors: list[float] = []
        for seed in range(repeats):
            rig.try_with(f"if({target}, {noisy(percent, seed)}, value_mwh)", period)
            errors += _percent_errors(rig, target)
        test = f"{' and '.join(regions)} demand with ±{percent}% noise"
        yield test, PERCENT_ERROR, "%", fmean(errors) if errors else None


def demand_gaps(rig: Rig, period: Period) -> Iterator[Score]:
    """The paper's first test, on every large region."""
    for name, gap in (
        ("for five days", period.middle(GAP_DAYS)),
        ("for the last five days", period.last(GAP_DAYS)),
    ):
        errors: list[float] = []
        for group in _unconnected_groups(rig, large_regions(rig)):
            target = _named(group, "demand")
            rig.try_with(f"if({target} and {gap.condition}, null, value_mwh)", gap)
            errors += _percent_errors(rig, target)
        yield f"Demand removed {name}", f"{PERCENT_ERROR}, median region", "%", _median(errors)


def three_day_faults(rig: Rig, period: Period) -> Iterator[Score]:
    days = period.middle(FAULT_DAYS)
    for fault in THREE_DAY_FAULTS:
        shares: list[float] = []
        for group in _unconnected_groups(rig, large_regions(rig)):
            target = _named(group, fault.field)
            if fault.field == "interchange":
                target = _agreed_ties(rig, target)
            rig.try_with(f"if({target} and {days.condition}, {fault.value_sql}, value_mwh)", days)
            # The size of a gap's fault is the error of its first guess.
            shares += _numbers(rig, f"""
                select 100 * sum(abs(trial.reconciled_mwh - clean.reconciled_mwh)) / nullif(sum(abs(
                    coalesce(trial.reported_mwh, trial.first_guess_mwh) - clean.reported_mwh
                )), 0)
                from (from hourly_values where {target}) as trial
                inner join clean_values as clean on {SAME_VALUE}
                where clean.reported_mwh is not null
                group by trial.region
            """)  # fmt: skip
        test = f"Three days of {fault.name}"
        yield test, "share left in its series, median region", "%", _median(shares)
        yield test, "share left in its series, worst region", "%", max(shares, default=None)


def late_reports(rig: Rig, period: Period) -> Iterator[Score]:
    """The newest day as a refresh sees it: demand only, and no ties for two days."""
    day = period.last(1)
    is_late = (
        f"(field <> 'demand' and {day.condition}) "
        f"or (field = 'interchange' and {period.last(2).condition})"
    )
    rig.try_with(f"if({is_late}, null, value_mwh)", day, traces=True)
    test = "Last day with demand only"
    yield test, "demand moved, mean region", "%", rig.number(f"""
        select 100 * avg(abs(adjustment_mwh) / first_guess_mwh) from hourly_values
        where {_named(large_regions(rig), "demand")} and first_guess_mwh > 0
    """)  # fmt: skip
    yield test, "error in consumed intensity, mean region", "%", rig.number(f"""
        select 100 * avg(abs(trial.consumed_kg_per_mwh / nullif(clean.consumed_kg_per_mwh, 0) - 1))
        from hourly_carbon as trial inner join clean_carbon as clean using (hour_start_utc, region)
        where {_among(large_regions(rig))}
    """)  # fmt: skip


def large_regions(rig: Rig) -> list[str]:
    """Regions above 1 GW, largest first. A grid with none gives all that report demand."""
    sizes = rig.connection.execute("""
        select region, median(value_mwh) as size_mwh from clean_reports
        where field = 'demand' group by region having size_mwh > 0 order by size_mwh desc, region
    """).fetchall()
    large = [region for region, size in sizes if size > LARGE_REGION_MWH]
    return large or [region for region, _ in sizes]


def soundest_regions(rig: Rig) -> list[str]:
    """The two largest regions whose reports balance, so that their demand can stand as true."""
    balanced = rig.connection.execute("""
        with hours as (
            pivot clean_reports
            on field in ('demand', 'generation', 'total_interchange', 'interchange')
            using sum(value_mwh) group by region, hour_start_utc
        )
        select region from hours group by region
        having median(
            abs(demand + total_interchange - generation)
            + coalesce(abs(total_interchange - interchange), 0)
        ) <= 0.001 * median(demand)
    """).fetchall()
    return sorted(large_regions(rig), key=lambda region: (region,) not in balanced)[:2]


def _unconnected_groups(rig: Rig, regions: Sequence[str]) -> list[list[str]]:
    """Groups of regions that share no tie, and so can be spoiled in one trial."""
    ties = set(
        rig.connection.execute("select distinct region, partner from clean_values").fetchall()
    )
    groups: list[list[str]] = []
    for region in regions:
        free = [group for group in groups if not any((region, other) in ties for other in group)]
        if free:
            free[0].append(region)
        else:
            groups.append([region])
    return groups


def _agreed_ties(rig: Rig, candidates: str) -> str:
    """A condition for each region's largest tie whose ends agree to 1%."""
    ties = rig.connection.execute(f"""
        select region, arg_max(partner, (size_mwh, partner)) from (
            select here.region, here.partner, sum(abs(here.value_mwh)) as size_mwh
            from (from clean_reports where {candidates}) as here
            inner join clean_reports as there on here.hour_start_utc = there.hour_start_utc
                and here.region = there.partner and here.partner = there.region
            group by all having sum(abs(here.value_mwh + there.value_mwh)) < 0.01 * size_mwh
        ) group by region
    """).fetchall()
    named = [f"(region = {literal(a)} and partner = {literal(b)})" for a, b in ties]
    return f"coalesce({' or '.join(named) or 'false'}, false)"


def _percent_errors(rig: Rig, target: str) -> list[float]:
    """For each region, against the truth where it is known, and else against sound reports."""
    return _numbers(rig, f"""
        select 100 * avg(abs(trial.reconciled_mwh / clean.true_mwh - 1))
        from (from hourly_values where {target}) as trial
        inner join reference_values as clean on {SAME_VALUE}
        where clean.true_mwh > 0
        group by trial.region
    """)  # fmt: skip


def _among(regions: Sequence[str]) -> str:
    return f"list_contains([{', '.join(map(literal, regions))}]::varchar[], region)"


def _named(regions: Sequence[str], field: str) -> str:
    return f"field = '{field}' and {_among(regions)}"


def _numbers(rig: Rig, query: str) -> list[float]:
    return [number for (number,) in rig.connection.execute(query).fetchall() if number is not None]


def _median(numbers: list[float]) -> float | None:
    return median(numbers) if numbers else None
