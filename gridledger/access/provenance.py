"""What a reader of the published copy must be told about its figures."""

from dataclasses import dataclass
from pathlib import Path

import duckdb

from gridledger.access.published import read_manifest
from gridledger.errors import UserError
from gridledger.paths import published_folder

CARBON_NAMES = {"co2e": "CO₂e", "co2": "CO₂"}
# The factor set and pollutant that hourly_carbon has.
CHOSEN_CARBON = """(
    select factor_set, max(pollutant) as pollutant from emission_factors
    where factor_set = (select value from settings where key = 'factor_set')
        and pollutant in ('co2', 'co2e')
    group by factor_set
)"""


@dataclass(frozen=True)
class Provenance:
    is_simulated: bool
    method: str
    factor_set: str
    carbon: str


def read_provenance(connection: duckdb.DuckDBPyConnection, db: Path) -> Provenance:
    manifest = read_manifest(published_folder(db)) or {}
    settings = dict(connection.execute("select key, value from settings").fetchall())
    [(pollutant,)] = connection.execute(
        "select max(pollutant) from emission_factors where factor_set = ? and pollutant in ?",
        [settings["factor_set"], list(CARBON_NAMES)],
    ).fetchall()
    return Provenance(
        is_simulated=bool(manifest.get("is_simulated")),
        method=settings["method"],
        factor_set=settings["factor_set"],
        carbon=CARBON_NAMES.get(pollutant, "carbon"),
    )


def find_region(connection: duckdb.DuckDBPyConnection, text: str) -> str:
    """The code of a region that has data, as the user typed it or in another letter case."""
    rows = connection.execute("select distinct region from hourly_balance order by 1").fetchall()
    codes: list[str] = [code for (code,) in rows]
    if text in codes:
        return text
    for code in codes:
        if code.casefold() == text.strip().casefold():
            return code
    raise UserError(f"There is no data for a region {text!r}. The regions: {', '.join(codes)}.")
