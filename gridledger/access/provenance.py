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
# The settings that made the figures. Earlier releases kept only the current values.
BUILT_SETTINGS = """(
    select key, coalesce(built_value, value) as value
    from (from settings union all by name select '' as built_value where false)
)"""
# The factor set and pollutant that hourly_carbon has.
CHOSEN_CARBON = f"""(
    from ({CARBON_OF_SETS})
    where factor_set = (select value from {BUILT_SETTINGS} where key = 'factor_set')
)"""
CHANGES = """
    select input, key, built_value, value
    from unbuilt_changes left join settings using (key)
    order by key nulls last, input
"""
CHANGE_TEXTS = {
    "setting": "{key} is set to {value}, but the figures were made with {built_value}",
    "overrides": "the overrides have changed",
    "user_regions": "your regions have changed",
    "loads": "data has been loaded or taken back",
}
RELATIONS = """
    select table_schema || '.' || table_name from information_schema.tables
    where table_catalog = current_database()
"""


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
    settings = dict(connection.execute(f"from {BUILT_SETTINGS}").fetchall())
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


def build_due(connection: duckdb.DuckDBPyConnection) -> str | None:
    """A sentence that says why a build is due, of a warehouse or its published copy."""
    reasons = _reasons_to_build(connection)
    return f"A build is due: {'; '.join(reasons)}." if reasons else None


def unfinished_note(connection: duckdb.DuckDBPyConnection) -> str | None:
    """Why a warehouse's tables may be from different builds, if they may."""
    # Format 1 has no second column.
    for _, *is_partial in connection.execute("from meta.unfinished_build").fetchall():
        if any(is_partial):
            return "The last dbt command ran only some models, or only some rows"
        return "The last build did not finish"
    return None


def _reasons_to_build(connection: duckdb.DuckDBPyConnection) -> list[str]:
    relations = {name for (name,) in connection.execute(RELATIONS).fetchall()}
    is_warehouse = "meta.unfinished_build" in relations
    if is_warehouse and (note := unfinished_note(connection)):
        return [note[0].lower() + note[1:]]
    if "main.unbuilt_changes" in relations:
        return [
            CHANGE_TEXTS[kind].format(key=key, built_value=built_value, value=value)
            for kind, key, built_value, value in connection.execute(CHANGES).fetchall()
        ]
    if not is_warehouse:
        return []
    if "main.settings" in relations:
        return ["an earlier release made the last one"]
    has_reports = connection.execute("from raw.series limit 1").fetchall()
    return ["the reports have not been built yet"] if has_reports else []
