"""An inventory in words, and as JSON."""

import json
from dataclasses import asdict
from typing import Any

import pandas as pd

from gridledger import uncertainty
from gridledger.access import citation
from gridledger.inventory.records import Inventory, Remark

GAS_NAMES = {"co2e": "CO₂e", "co2": "CO₂", "ch4": "CH₄", "n2o": "N₂O"}
ASSUMPTIONS = (
    "Both figures are location-based Scope 2. They count what plants emit at the stack, and "
    "nothing upstream. Give one of them, and do not add them.",
    "The yearly figure uses EPA's total output rate for the site's eGRID subregion, of the nearest "
    "year that eGRID has.",
    "The hourly figure uses the consumption-based rates of the site's balancing authority under "
    "the factor set egrid, for the hours that the warehouse has. Preferring such rates follows the "
    "GHG Protocol's draft revision of Scope 2, which is not final.",
    "CO₂e is CO₂ + 28 CH₄ + 265 N₂O, the 100-year warming potentials of IPCC AR5.",
    "Days and months are on each site's own clock. A bill includes its first and last day, and is "
    "cut at the ends of the period and of months by its days.",
    "For the hourly figure, a bill is spread over its hours by the region's demand, and the figure "
    "is called profiled. A site's real hours may differ, and the band leaves that out.",
    "Use is what was drawn from the grid. Exports are not subtracted, and a gap counts as nothing.",
    "Grid losses are apart, and belong in Scope 3. They are the emissions times l / (1 - l), where "
    "l is eGRID's loss for the interconnection.",
    f"{uncertainty.BAND_CAVEAT} A total's band is the sum of its hours' edges.",
)
OF_MATCHING = (
    "The matching is not a market-based figure to file: it checks no certificates, and has no "
    "residual mix.",
    "Over the period, the lesser of use and contracted output is matched, wherever and whenever "
    "they were. By the hour, output matches use in the same hour and balancing authority, with "
    "sites pooled, and a MWh is matched once. Matching by the hour and within a region follows the "
    "draft. Its regions are not settled, and ours are balancing authorities.",
    "The carbon-free score is what carbon-free contracts match by the hour, plus the grid's "
    "carbon-free share of what no contract matches. It covers the hours that have that share.",
    "Unmatched use is counted at the hourly rate where there is one, and else at the subregion's. "
    "What a contracted plant itself emits is not counted.",
)


def assumptions(inventory: Inventory) -> list[str]:
    return [*ASSUMPTIONS, *(OF_MATCHING if inventory.matching else ())]


def amount(value: float | None, unit: str, scale: float = 1) -> str:
    if value is None or pd.isna(value):
        return "none"
    scaled = value * scale
    return f"{scaled:,.{1 if abs(scaled) >= 100 else 3}f} {unit}".strip()


def tonnes(kg: float | None) -> str:
    return amount(kg, "t", 0.001)


def share(part: float | None, whole: float = 1) -> str:
    return f"{part / whole:.1%}" if whole and part is not None and pd.notna(part) else "none"


def cautions(inventory: Inventory) -> list[str]:
    total, names = inventory.total, {one.name for one in inventory.problems}
    covered = total.hourly_covered_mwh
    said = [
        inventory.provenance.is_simulated
        and "SIMULATED grid data: the hourly figures are not real.",
        names
        and f"INCOMPLETE: the totals lack some or all of {len(names):,} entries with problems.",
        inventory.build_due,
        covered and uncertainty.untraced_warning(total.hourly_untraced_mwh / covered),
        total.hourly_provisional_mwh
        and f"{amount(total.hourly_provisional_mwh, 'MWh')} is in provisional hours.",
    ]
    return [str(one) for one in said if one]


def figures(inventory: Inventory) -> list[tuple[str, str, str]]:
    """Rows of a name, the yearly figure and the hourly one."""
    total = inventory.total

    def both(name: str, column: str, write: Any = tonnes) -> tuple[str, str, str]:
        return name, write(total[f"subregion_{column}"]), write(total[f"hourly_{column}"])

    low, high = total.hourly_low_co2e_kg, total.hourly_high_co2e_kg
    return [
        both(
            "Use covered",
            "covered_mwh",
            lambda mwh: f"{amount(mwh, 'MWh')} ({share(mwh, total.use_mwh)})",
        ),
        both("CO₂e", "co2e_kg"),
        ("80% band", "", f"{tonnes(low)} to {tonnes(high)}" if pd.notna(low) else "none"),
        both("CO₂", "co2_kg"),
        *(both(GAS_NAMES[gas], f"{gas}_kg", lambda kg: amount(kg, "kg")) for gas in ("ch4", "n2o")),
        both("Losses, apart: CO₂e", "loss_co2e_kg"),
        ("Profiled from bills", "", share(total.hourly_profiled_mwh, total.hourly_covered_mwh)),
    ]


def site_rows(inventory: Inventory) -> list[tuple[str, ...]]:
    return [
        (
            one.site + " (incomplete)" * (not one.is_complete),
            one.subregion,
            amount(one.use_mwh, ""),
            amount(one.subregion_co2e_kg, "", 0.001),
            one.region,
            amount(one.hourly_co2e_kg, "", 0.001)
            + " (profiled)" * bool(one.hourly_profiled_mwh > 0),
            share(one.hourly_covered_mwh, one.use_mwh),
        )
        for one in inventory.sites.itertuples()
    ]


SITE_COLUMNS = ("Site", "Subregion", "MWh", "Yearly, t CO₂e", "Region", "Hourly, t CO₂e", "Covered")


def matches(inventory: Inventory) -> list[tuple[str, str]]:
    if not inventory.matching:
        return []
    total = inventory.matching.total

    def mwh(name: str) -> str:
        return amount(total[f"{name}_mwh"], "MWh")

    return [
        ("Contracted", mwh("contracted")),
        (
            "Matched over the period",
            f"{mwh('annual_matched')} ({share(total['annual_matched_share'])})",
        ),
        (
            "Matched by hour and region",
            f"{mwh('hourly_matched')} ({share(total['hourly_matched_share'])})",
        ),
        ("Carbon-free score", f"{share(total['carbon_free_score'])}, of {mwh('scored')}"),
        ("Surplus", mwh("surplus")),
        ("Unmatched", mwh("unmatched")),
        (
            "Its emissions",
            f"{tonnes(total['unmatched_co2e_kg'])} CO₂e, of {mwh('unmatched_rated')}",
        ),
    ]


def remark(one: Remark) -> str:
    return f"{one.file}, row {one.row} ({one.name}): {one.message}"


def _plain(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return frame.astype(object).where(frame.notna(), None).to_dict("records")


def as_json(inventory: Inventory) -> str:
    matching = inventory.matching
    content = {
        "start": str(inventory.period.first),
        "end": str(inventory.period.last),
        "is_complete": not inventory.problems,
        **asdict(inventory.provenance),
        "data_version": citation.data_version(inventory.manifest),
        "citation": citation.cite(inventory.manifest),
        "total": (matching.total if matching else {}) | _plain(inventory.total.to_frame().T)[0],
        "cautions": cautions(inventory),
        "problems": [one._asdict() for one in inventory.problems],
        "warnings": [one._asdict() for one in inventory.warnings],
        "remedies": inventory.remedies,
        "sites": _plain(inventory.sites),
        "months": _plain(inventory.months),
        "factors": _plain(inventory.factors),
        "regions": matching.regions if matching else [],
        "contracts": matching.contracts if matching else [],
        "inputs": [one._asdict() for one in inventory.inputs],
        "assumptions": assumptions(inventory),
    }
    return json.dumps(content, indent=2)
