"""The head of the report: what it covers, its totals, and what the reader should beware of."""

from dataclasses import dataclass

from gridledger.access.citation import cite, data_version
from gridledger.access.provenance import Provenance, build_due
from gridledger.access.published import Manifest
from gridledger.report.scope import HOUR, IN_PERIOD, Scope


@dataclass(frozen=True)
class Headline:
    """`totals` are pairs of a figure and its label. `preamble` is the SQL that sets the period."""

    period: str
    hours: str
    provenance: Provenance
    totals: list[tuple[str, str]]
    warnings: list[str]
    preamble: str
    data_version: str
    citation: str


def headline(scope: Scope, manifest: Manifest) -> Headline:
    [(hours, failed)] = scope.connection.execute(
        f"select count(*), count_if(status != 'optimal') from hourly_solves where {IN_PERIOD}"
    ).fetchall()
    [(kg, covered_mwh, carbon_hours)] = scope.connection.execute(
        f"""
        select sum(consumed_kg), sum(demand_mwh), count(distinct hour_start_utc)
        from hourly_carbon where {IN_PERIOD} and consumed_kg is not null and region in ?
        """,
        [list(scope.regions.index)],
    ).fetchall()
    totals = [
        (f"{len(scope.regions):,}", "reporting regions"),
        (f"{hours - failed:,}", "hours reconciled"),
        (_scaled(scope.regions.demand_mwh.sum(), ("MWh", "GWh", "TWh")), "demand"),
    ]
    carbon = scope.provenance.carbon
    if covered_mwh:
        totals.append((_scaled(kg, ("kg", "t", "kt", "Mt")), f"{carbon} consumed"))
        totals.append((f"{kg / covered_mwh:,.0f} kg/MWh", f"{carbon} intensity"))

    warnings = [due] if (due := build_due(scope.connection)) else []
    if scope.regions.provisional_from.notna().any():
        warnings.append(
            f"Hours from {scope.regions.provisional_from.min():%Y-%m-%d %H:%M} UTC are provisional "
            "in some regions: they rest on estimates, and will change as reports arrive."
        )
    if absent := (scope.end - scope.start) // HOUR - hours:
        warnings.append(f"The warehouse has no data for {absent:,} hours of this period.")
    if failed:
        warnings.append(f"{failed:,} hours could not be reconciled, and have no results here.")
    if 0 < carbon_hours < hours - failed:
        warnings.append(f"Emissions cover only the {carbon_hours:,} hours that have fuel data.")
    last = scope.end - HOUR
    days = dict.fromkeys(f"{day.day} {day:%B %Y}" for day in (scope.start, last))
    return Headline(
        period=" to ".join(days),
        hours=f"{scope.start:%Y-%m-%d %H:%M} to {scope.end:%Y-%m-%d %H:%M} UTC",
        provenance=scope.provenance,
        totals=totals,
        warnings=warnings,
        preamble=f"set variable period_start = '{scope.start}';\n"
        f"set variable period_end = '{scope.end}';",
        data_version=data_version(manifest),
        citation=cite(manifest),
    )


def _scaled(value: float, units: tuple[str, ...]) -> str:
    """The value in the largest unit that suits it. Each unit is a thousand of the one before."""
    power = sum(abs(value) >= 1000**step for step in range(1, len(units)))
    return f"{value / 1000**power:,.1f} {units[power]}"
