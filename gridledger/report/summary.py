"""The head of the report: what it covers, its totals, and what the reader should beware of."""

from dataclasses import dataclass

from gridledger import uncertainty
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
    band_caveat: str | None
    preamble: str
    data_version: str
    citation: str


def headline(scope: Scope, manifest: Manifest) -> Headline:
    [(hours, failed)] = scope.connection.execute(
        f"select count(*), count_if(status != 'optimal') from hourly_solves where {IN_PERIOD}"
    ).fetchall()
    *regions, (_, _, kg, low_kg, high_kg, covered_mwh, carbon_hours) = scope.connection.execute(
        f"""
        select
            region,
            weighted_avg(untraced_share, demand_mwh),
            sum(consumed_kg),
            sum(low_kg_per_mwh * demand_mwh),
            sum(high_kg_per_mwh * demand_mwh),
            sum(demand_mwh),
            count(distinct hour_start_utc),
        from {uncertainty.BANDED_CARBON}
        where {IN_PERIOD} and consumed_kg is not null and region in ?
        group by rollup (region)
        order by region nulls last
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
    if has_band := covered_mwh and high_kg is not None:
        band = f"{low_kg / covered_mwh:,.0f} to {high_kg / covered_mwh:,.0f}"
        totals.append((band, "its 80% band"))

    warnings = [due] if (due := build_due(scope.connection)) else []
    untraced = [
        f"{code} ({part:.0%})" for code, part, *_ in regions if uncertainty.is_material(part)
    ]
    if untraced:
        warnings.append(
            f"Part of the supply is untraced in {', '.join(untraced)}: "
            f"{uncertainty.UNTRACED_MEANING}"
        )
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
        band_caveat=uncertainty.BAND_CAVEAT if has_band else None,
        preamble=f"set variable period_start = '{scope.start}';\n"
        f"set variable period_end = '{scope.end}';",
        data_version=data_version(manifest),
        citation=cite(manifest),
    )


def _scaled(value: float, units: tuple[str, ...]) -> str:
    """The value in the largest unit that suits it. Each unit is a thousand of the one before."""
    power = sum(abs(value) >= 1000**step for step in range(1, len(units)))
    return f"{value / 1000**power:,.1f} {units[power]}"
