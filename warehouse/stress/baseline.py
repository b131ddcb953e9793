"""What a method does to the reports as they stand, and how near it comes to a simulated truth."""

from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa

from gridledger.errors import UserError
from warehouse.stress.faults import Score
from warehouse.stress.rig import Period, Rig

MOVED_FIELDS = {"demand": "demand", "fuels": "fuel_generation", "generation": "generation"}
SAME_SERIES = """
    ours.hour_start_utc = reference_values.hour_start_utc and ours.region = reference_values.region
    and ours.field = reference_values.field and ours.fuel is not distinct from reference_values.fuel
    and ours.partner is not distinct from reference_values.partner
"""


def set_reference_values(rig: Rig, period: Period, truth: Path | None) -> None:
    """Errors are measured against these: the truth, or else the reports that pass screening."""
    columns = "hour_start_utc, region, field, fuel, partner"
    if truth is None:
        rig.connection.execute(
            f"create table reference_values as select {columns}, first_guess_mwh as true_mwh "
            "from clean_values where status in ('reported', 'corrected', 'overridden')"
        )
        return
    rig.connection.execute(
        f"create table reference_values as select {columns}, value_mwh as true_mwh "
        f"from read_parquet(?) where {period.condition}",
        [str(truth)],
    )
    typical_error = rig.number(f"""
        select median(abs(ours.value_mwh - true_mwh))
        from clean_reports as ours inner join reference_values on {SAME_SERIES}
        where ours.field = 'demand'
    """)
    if typical_error is None or typical_error > 10:
        raise UserError(f"{truth} is not the truth of this warehouse's simulation.")


def side_effects(rig: Rig) -> Iterator[Score]:
    test = "Reports as they stand"
    # Under `robust`, generation moves by the region's unaccounted energy, and the fuels do not.
    for name, field in MOVED_FIELDS.items():
        yield test, f"{name} moved, worst region above 1 GW", "%", rig.number(f"""
            select 100 * max(share) from (
                select sum(abs(adjustment_mwh)) / sum(abs(first_guess_mwh)) as share
                from clean_values where field = '{field}' and status = 'reported'
                group by region having sum(first_guess_mwh) > 1000 * count(distinct hour_start_utc)
            )
        """)  # fmt: skip
    yield test, "nuclear moved", "MWh an hour", rig.number("""
        select sum(abs(adjustment_mwh)) / count(distinct hour_start_utc) from clean_values
        where fuel = 'nuclear' and reported_mwh is not null
    """)  # fmt: skip
    yield test, "negative generation kept", "%", rig.number("""
        select 100 * sum(least(-reported_mwh, greatest(-reconciled_mwh, 0))) / sum(-reported_mwh)
        from clean_values where fuel is not null and reported_mwh between -50000 and -1
    """)  # fmt: skip


def against_truth(rig: Rig, carbon: pa.Table) -> Iterator[Score]:
    """Summed absolute error over the summed truth."""
    test = "Against the simulated truth"
    for field in ("demand", "generation", "fuel_generation", "interchange"):
        yield test, f"error in {field.replace('_', ' ')}", "%", rig.number(f"""
            select 100 * sum(abs(reconciled_mwh - true_mwh)) / sum(abs(true_mwh))
            from clean_values as ours inner join reference_values on {SAME_SERIES}
            where ours.field = '{field}'
        """)  # fmt: skip
    rig.connection.register("true_carbon", carbon)
    yield test, "error in consumed intensity, weighted by demand", "%", rig.number("""
        select 100 * sum(abs(ours.consumed_kg_per_mwh * truth.demand_mwh - truth.consumed_kg))
            / sum(truth.consumed_kg)
        from clean_carbon as ours inner join true_carbon as truth using (hour_start_utc, region)
    """)  # fmt: skip


def true_carbon(rig: Rig, period: Period) -> pa.Table:
    """Trace the truth itself. It obeys physics, so a `robust` rig leaves it as it is."""
    rig.connection.execute(f"""
        create or replace table raw.reports as
        select reference_values.hour_start_utc, ours.series_id, true_mwh as value_mwh
        from (from raw.series cross join intermediate.int_hours) as ours
        inner join reference_values on {SAME_SERIES}
    """)
    rig.rerun(period, traces=True, screens=False)
    return rig.connection.sql("from hourly_carbon").to_arrow_table()
