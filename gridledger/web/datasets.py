"""The tables that the API offers."""

from dataclasses import dataclass

from gridledger import uncertainty
from gridledger.access.provenance import CHOSEN_CARBON
from gridledger.sql_text import with_later_columns


@dataclass(frozen=True)
class Dataset:
    """Rows of `source`, which is SQL. One row per `key`, in that order.

    `{where}` in the source repeats the filter, which DuckDB does not carry across a left join.
    A request is limited in regions times hours, which is known before any query runs. The limits
    come to some hundred thousand rows, and all allow a region's year.
    """

    summary: str
    source: str
    key: tuple[str, ...]
    values: tuple[str, ...]
    most_region_hours: int | None = 20_000

    @property
    def columns(self) -> tuple[str, ...]:
        return self.key + self.values


REGION_HOUR = ("hour_start_utc", "region")
MEASURE = ("factor_set", "pollutant")
EMISSION_VALUES = (
    "produced_kg",
    "consumed_kg",
    "imported_kg",
    "exported_kg",
    "stored_kg",
    "produced_kg_per_mwh",
    "consumed_kg_per_mwh",
    "demand_mwh",
    "generation_mwh",
    "is_provisional",
)
# The tables without an is_provisional of their own take it from the region's hour.
PROVISIONAL = """
    left join (select hour_start_utc, region, is_provisional from hourly_balance where {where})
    using (hour_start_utc, region)
"""
CARBON_FLOWS = f"""(
    select hour_start_utc, region, partner, flow_kg from hourly_emission_flows
    semi join {CHOSEN_CARBON} using (factor_set, pollutant)
    where {{where}}
)"""

REGIONS = Dataset(
    "The regions that have data",
    """regions inner join (
        select region, min(hour_start_utc) as first_hour_utc, max(hour_start_utc) as last_hour_utc
        from hourly_balance
        group by region
    ) using (region)""",
    ("region",),
    (
        "name",
        "interconnection",
        "country",
        "time_zone",
        "active_from",
        "retired_on",
        "latitude",
        "longitude",
        "is_generation_only",
        "is_foreign",
        "first_hour_utc",
        "last_hour_utc",
    ),
)

HOURLY = {
    "carbon": Dataset(
        "Carbon emissions and intensity, by the chosen factor set, with the 80% band",
        uncertainty.BANDED_CARBON,
        REGION_HOUR,
        EMISSION_VALUES + uncertainty.COLUMNS + MEASURE,
        most_region_hours=120_000,
    ),
    "forecast": Dataset(
        "Consumed intensity in the 72 hours after the newest, with its 80% band",
        f"hourly_carbon_forecast cross join {CHOSEN_CARBON}",
        REGION_HOUR,
        (
            "consumed_kg_per_mwh",
            "low_kg_per_mwh",
            "high_kg_per_mwh",
            "horizon_hours",
            "method",
            *MEASURE,
        ),
        most_region_hours=None,
    ),
    "emissions": Dataset(
        "Emissions and intensity for every factor set and pollutant",
        "hourly_emissions",
        REGION_HOUR + MEASURE,
        EMISSION_VALUES,
    ),
    "balance": Dataset(
        "Demand, generation and total interchange",
        with_later_columns("hourly_balance", "unaccounted_mwh"),
        REGION_HOUR,
        (
            "demand_mwh",
            "generation_mwh",
            "total_interchange_mwh",
            "storage_mwh",
            "estimated_share",
            "adjusted_share",
            "is_provisional",
            "unaccounted_mwh",
        ),
        most_region_hours=120_000,
    ),
    "generation": Dataset(
        "Generation by fuel",
        "hourly_generation" + PROVISIONAL,
        (*REGION_HOUR, "fuel"),
        ("generation_mwh", "is_provisional"),
    ),
    "mix": Dataset(
        "Consumption by fuel, imports included",
        "hourly_consumed_mix" + PROVISIONAL,
        (*REGION_HOUR, "fuel"),
        ("consumed_mwh", "share", "is_provisional"),
    ),
    "origin": Dataset(
        "Where each region's power was generated",
        "hourly_origin" + PROVISIONAL,
        (*REGION_HOUR, "origin_region"),
        ("share", "is_provisional"),
    ),
    "flows": Dataset(
        "Power and carbon traded with each neighbour",
        f"hourly_interchange left join {CARBON_FLOWS} using (hour_start_utc, region, partner)"
        + PROVISIONAL,
        (*REGION_HOUR, "partner"),
        ("interchange_mwh", "flow_kg", "is_provisional"),
    ),
    "values": Dataset(
        "Each reported value beside the reconciled one",
        "hourly_values" + PROVISIONAL,
        (*REGION_HOUR, "field", "fuel", "partner"),
        (
            "reported_mwh",
            "first_guess_mwh",
            "adjustment_mwh",
            "reconciled_mwh",
            "status",
            "is_provisional",
        ),
    ),
}
