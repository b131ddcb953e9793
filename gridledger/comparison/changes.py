"""How far each region's results differ, month by month."""

from dataclasses import dataclass

from gridledger.access.results import RESULTS
from gridledger.comparison.causes import Inputs
from gridledger.comparison.sides import Pair

# In MWh, or tonnes of carbon. The two solvers may differ by this much.
TOLERANCE = 0.001

CHANGED_HOURS = """
    select distinct hour_start_utc, region
    from ({before}) as earlier
    full join ({after}) as later using (hour_start_utc, region, series)
    where {differences}
"""
REGIONS = """
    with changed as ({changed_hours}),
    hours as (
        select
            hour_start_utc,
            region,
            earlier.region is not null as is_before,
            later.region is not null as is_after,
            changed.region is not null as is_changed,
        from (select distinct hour_start_utc, region from {old_values}) as earlier
        full join (select distinct hour_start_utc, region from {new_values}) as later
            using (hour_start_utc, region)
        left join changed using (hour_start_utc, region)
    ),
    counts as (
        select
            region,
            count(*) filter (is_before and is_after) as revised_hours,
            count(*) filter (not is_before) as added_hours,
            count(*) filter (not is_after) as removed_hours,
        from hours
        where is_changed
        group by region
    ),
    demand as (
        select region, sum(later.demand_mwh - earlier.demand_mwh) as demand_change_mwh
        from {old_balance} as earlier
        inner join {new_balance} as later using (hour_start_utc, region)
        group by region
    ),
    carbon as (
        select
            region,
            sum(later.consumed_kg - earlier.consumed_kg) as consumed_change_kg,
            100 * consumed_change_kg
            / nullif(sum(earlier.consumed_kg) filter (later.consumed_kg is not null), 0)
                as consumed_change_percent,
            arg_max(
                later.consumed_kg_per_mwh - earlier.consumed_kg_per_mwh,
                (abs(later.consumed_kg_per_mwh - earlier.consumed_kg_per_mwh), hour_start_utc)
            ) as largest_change_kg_per_mwh,
        from {old_carbon} as earlier
        inner join {new_carbon} as later using (hour_start_utc, region)
        where later.consumed_kg_per_mwh is not null and earlier.consumed_kg_per_mwh is not null
        group by region
    )
    select
        counts.*,
        round(columns('change_(mwh|kg|percent)'), 4) + 0
    from counts
    left join demand using (region)
    left join carbon using (region)
    order by region
"""


@dataclass(frozen=True)
class Change:
    """Of one region and UTC month. Sizes are after less before, over the hours that both have.

    Carbon is that of each side's `hourly_carbon`. `changed_reports` are the region's own.
    """

    month: str
    region: str
    revised_hours: int
    added_hours: int
    removed_hours: int
    demand_change_mwh: float | None
    consumed_change_kg: float | None
    consumed_change_percent: float | None
    largest_change_kg_per_mwh: float | None
    changed_reports: int
    causes: list[str]


def changes(pair: Pair, inputs: Inputs) -> list[Change]:
    marts = {mart: pair.months_that_differ(mart, by="digest") for mart in RESULTS}
    reports = {
        (row["month"], row["region"]): row["added"] + row["revised"] + row["removed"]
        for row in inputs.reports
    }
    found = []
    for month in sorted(set().union(*marts.values())):
        query = REGIONS.format(
            changed_hours=" union ".join(
                _changed_hours(pair, mart, month) for mart in marts if month in marts[mart]
            ),
            **{
                f"{age}_{mart}": side.rows(f"hourly_{mart}", month)
                for age, side in (("old", pair.before), ("new", pair.after))
                for mart in ("values", "balance", "carbon")
            },
        )
        causes = inputs.causes(month)
        for row in pair.ask(query):
            own = reports.get((month, row["region"]), 0)
            found.append(Change(month=month, **row, changed_reports=own, causes=causes))
    return found


def _changed_hours(pair: Pair, mart: str, month: str) -> str:
    results = RESULTS[mart]
    amounts = [results.reported, *results.amounts_in(pair.columns(mart))]
    columns = [
        "hour_start_utc",
        "region",
        f"[{', '.join(results.keys)}] as series",
        f"concat_ws(' ', {', '.join(results.labels)}) as labels",
        *(f"{amount} as amount_{number}" for number, amount in enumerate(amounts)),
    ]
    differences = ["earlier.labels is distinct from later.labels"]
    for number in range(len(amounts)):
        old, new = f"earlier.amount_{number}", f"later.amount_{number}"
        differences.append(
            f"({old} is null) <> ({new} is null) or abs({old} - {new}) > {TOLERANCE}"
        )
    before, after = (
        f"select {', '.join(columns)} from {side.rows(mart, month)}"
        for side in (pair.before, pair.after)
    )
    return CHANGED_HOURS.format(before=before, after=after, differences=" or ".join(differences))
