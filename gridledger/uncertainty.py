"""What `now`, the pages and the statement say of the 80% band and of untraced supply."""

from gridledger.sql_text import with_later_columns

COLUMNS = ("low_kg_per_mwh", "high_kg_per_mwh", "untraced_share")
BANDED_CARBON = with_later_columns("hourly_carbon", *COLUMNS)
# From this share of the supply on, a figure is never shown without it.
MATERIAL_UNTRACED_SHARE = 0.05
# docs/uncertainty.md has the comparisons.
BAND_CAVEAT = (
    "The band is for errors in the grid's reports, and leaves out the error of the emission "
    "factors. That is 3 to 6% for eGRID's CO₂, by other publishers' figures, and has not been "
    "measured for life-cycle factors."
)
UNTRACED_MEANING = (
    "no report accounts for it, or it was imported from nowhere known. "
    "It is counted at the mix of the region where it turned up."
)


def is_material(untraced_share: float | None) -> bool:
    return untraced_share is not None and untraced_share >= MATERIAL_UNTRACED_SHARE


def untraced_warning(untraced_share: float | None) -> str | None:
    if not is_material(untraced_share):
        return None
    return f"{untraced_share:.0%} of the supply is untraced: {UNTRACED_MEANING}"
