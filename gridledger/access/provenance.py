"""What a reader of the published copy must be told about its figures."""

from dataclasses import dataclass
from pathlib import Path

import duckdb

from gridledger.access.published import read_manifest
from gridledger.errors import UserError
from gridledger.paths import published_folder

CARBON_NAMES = {"co2e": "CO₂e", "co2": "CO₂"}
CARBON_OF_SETS = """
    select factor_set, max(pollutant) as pollutant from emission_factors
    where pollutant in ('co2', 'co2e')
    group by factor_set
"""
# The factor set and pollutant that hourly_carbon has.
CHOSEN_CARBON = f"""(
    from ({CARBON_OF_SETS}) where factor_set = (select value from settings where key = 'factor_set')
)"""


@dataclass(frozen=True)
class Provenance:
    is_simulated: bool
    method: str
    factor_set: str
    carbon: str

    @property
    def pollutant(self) -> str:
        return next((code for code, name in CARBON_NAMES.items() if name == self.carbon), "")


def read_provenance(
    connection: duckdb.DuckDBPyConnection, db: Path, factor_set: str | None = None
) -> Provenance:
    """Of a warehouse or its published copy. `factor_set` stands in for the setting."""
    settings = dict(connection.execute("select key, value from settings").fetchall())
    pollutants = dict(connection.execute(CARBON_OF_SETS).fetchall())
    if factor_set is not None and factor_set not in pollutants:
        raise UserError(
            f"There is no factor set {factor_set!r} with carbon. "
            f"Choose from: {', '.join(sorted(pollutants))}."
        )
    factor_set = factor_set or settings["factor_set"]
    try:
        is_simulated = connection.execute("from raw.loads where is_simulated").fetchall()
    except duckdb.CatalogException:
        is_simulated = (read_manifest(published_folder(db)) or {}).get("is_simulated", False)
    carbon = CARBON_NAMES.get(pollutants.get(factor_set, ""), "carbon")
    return Provenance(bool(is_simulated), settings["method"], factor_set, carbon)
