"""Faults that last for days or weeks, put into every large region at once."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from statistics import fmean, median

from warehouse.stress.faults import Score, large_regions
from warehouse.stress.rig import Period, Rig

SHORTEST_DAYS, LONGEST_DAYS = 3, 45
# A repair needs some sound days first.
SOUND_DAYS = 5
REPAIRED_PERCENT_LEFT = 10
IS_FUEL = "field = 'fuel_generation' and fuel <> 'other'"
IS_TARGET = "series_id = target_id"


@dataclass(frozen=True)
class LastingFault:
    """The largest series that meets `target` is spoiled. `changes` are `when … then …` clauses."""

    name: str
    target: str
    changes: str


FAULTS = (
    LastingFault(
        "generation and every fuel zero",
        "field = 'generation'",
        "when field in ('generation', 'fuel_generation') then 0",
    ),
    LastingFault("a fuel blank", IS_FUEL, f"when {IS_TARGET} then null"),
    LastingFault(
        "a fuel left out of generation",
        IS_FUEL,
        f"when {IS_TARGET} then null when field = 'generation' then value_mwh - target_mwh",
    ),
    LastingFault(
        "a fuel filed as other",
        f"{IS_FUEL} and region in (select region from clean_reports where fuel = 'other')",
        f"when {IS_TARGET} then 0 when fuel = 'other' then value_mwh + target_mwh",
    ),
    LastingFault("a fuel tripled", IS_FUEL, f"when {IS_TARGET} then 3 * value_mwh"),
    LastingFault("a fuel flipped", IS_FUEL, f"when {IS_TARGET} then -value_mwh"),
    LastingFault(
        "a fuel constant", f"{IS_FUEL} and fuel <> 'nuclear'", f"when {IS_TARGET} then peak_mwh"
    ),
    LastingFault("demand tenfold", "field = 'demand'", f"when {IS_TARGET} then 10 * value_mwh"),
    LastingFault(
        "a tie flipped, with the totals that follow from it",
        "field = 'interchange'",
        f"when {IS_TARGET} then -value_mwh "
        "when field = 'total_interchange' then value_mwh - 2 * target_mwh "
        "when field = 'demand' and has_total then value_mwh + 2 * target_mwh",
    ),
    LastingFault("solar all night", "fuel = 'solar'", f"when {IS_TARGET} then peak_mwh"),
)


def scores(rig: Rig, period: Period) -> Iterator[Score]:
    if period.end - period.start < timedelta(days=SOUND_DAYS + SHORTEST_DAYS):
        return
    for fault in FAULTS:
        left = list(percent_left(rig, period, fault).values())
        test = f"Lasting fault: {fault.name}"
        missed = [100.0 * (percent > REPAIRED_PERCENT_LEFT) for percent in left]
        yield test, "share left, median region", "%", median(left) if left else None
        yield test, "regions with over a tenth left", "%", fmean(missed) if left else None


def percent_left(rig: Rig, period: Period, fault: LastingFault) -> dict[str, float]:
    """By region: how far its spoiled series end from their clean results, over the fault's size."""
    _choose_targets(rig, period, fault)
    spoiled = f"case when target_id is null then value_mwh {fault.changes} else value_mwh end"
    rig.try_with(
        spoiled, period, source="clean_reports left join targets using (hour_start_utc, region)"
    )
    rows = rig.connection.execute("""
        select
            region,
            100 * sum(abs(coalesce(trial.reconciled_mwh, 0) - clean.reconciled_mwh))
                / sum(abs(coalesce(trial.reported_mwh, 0) - clean.reported_mwh))
        from (select *, concat(field, fuel, partner) as series from clean_values) as clean
        left join (select *, concat(field, fuel, partner) as series from hourly_values) as trial
            using (hour_start_utc, region, series)
        where coalesce(trial.reported_mwh, 0) <> clean.reported_mwh
        group by region
    """).fetchall()
    return dict(rows)


def _choose_targets(rig: Rig, period: Period, fault: LastingFault) -> None:
    """Each region gets its own first hour and length, which are the same in every run."""
    hours = int((period.end - period.start) / timedelta(hours=1))
    spans = []
    for region in large_regions(rig):
        chance = random.Random(fault.name + region)
        length = chance.randint(24 * SHORTEST_DAYS, min(24 * LONGEST_DAYS, hours - 24 * SOUND_DAYS))
        start = period.start + timedelta(hours=chance.randint(24 * SOUND_DAYS, hours - length))
        spans.append({"region": region, "start": start, "end": start + timedelta(hours=length)})
    rig.connection.execute(
        f"""
        create or replace table targets as
        with largest as (
            select series_id, max(value_mwh) as peak_mwh, sum(abs(value_mwh)) as size_mwh
            from clean_reports where {fault.target} and value_mwh < 200000
            group by series_id, region, partner
            qualify row_number() over (partition by region order by size_mwh desc, series_id) = 1
        ),
        named as (from largest inner join raw.series using (series_id)),
        -- Each region has one fault, so no two spoiled ties meet.
        chosen as (
            select series_id, peak_mwh from named as own
            where not exists (
                from named as other
                where (other.size_mwh, other.region) > (own.size_mwh, own.region)
                    and list_has_any([own.region, own.partner], [other.region, other.partner])
            )
        )
        select
            hour_start_utc, region, series_id as target_id, value_mwh as target_mwh, peak_mwh,
            region in (select region from raw.series where field = 'total_interchange') as has_total
        from clean_reports
        inner join chosen using (series_id)
        inner join (select unnest(?, recursive := true)) as spans using (region)
        where hour_start_utc >= spans.start and hour_start_utc < spans.end
        """,
        [spans],
    )
