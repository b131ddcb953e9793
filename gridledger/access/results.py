"""Which columns are the results: what a data version names, and what `diff` compares.

A change to these lists changes every data version.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass


@dataclass(frozen=True)
class Results:
    """A mart's row is named by its hour and `keys`. `labels` and `reported` are exact.

    `amounts` are SQL, and carry a solver's rounding. Each is in MWh or about as much: a tonne of
    carbon, or a kg of another pollutant.
    """

    keys: tuple[str, ...]
    labels: tuple[str, ...]
    amounts: tuple[str, ...]
    reported: str = "null::double"

    def amounts_in(self, columns: Collection[str]) -> list[str]:
        """A warehouse that an earlier release built lacks some."""
        return [one for one in self.amounts if {*re.findall(r'"(\w+)"', one)} <= {*columns}]


KG_PER_UNIT = "if(pollutant in ('co2', 'co2e'), 1000, 1)"
RESULTS = {
    "hourly_values": Results(
        keys=("region", "field", "fuel", "partner"),
        labels=("status",),
        amounts=('"reconciled_mwh"',),
        reported="reported_mwh",
    ),
    "hourly_emissions": Results(
        keys=("region", "factor_set", "pollutant"),
        labels=("is_provisional",),
        amounts=(f'"produced_kg" / {KG_PER_UNIT}', f'"consumed_kg" / {KG_PER_UNIT}'),
    ),
    "hourly_carbon": Results(
        keys=("region",),
        labels=("factor_set", "pollutant"),
        amounts=(
            '"low_kg_per_mwh" * "demand_mwh" / 1000',
            '"high_kg_per_mwh" * "demand_mwh" / 1000',
            '"untraced_share" * "demand_mwh"',
        ),
    ),
}
