"""A fingerprint of what each part is made from, found without reading the large tables."""

import hashlib
from typing import Any

import duckdb

from gridledger import sql_text
from warehouse.publish.catalog import REPORTS, Catalog

# Tables that give ids their meaning. They only gain rows, which changes no row that is stored.
LOOKUPS = ("raw.loads", "raw.series", "intermediate.int_series_ids")

# Hashed twice and summed, since under XOR the same change in two hours would cancel.
BUILT_MONTHS = """
    select model, strftime(month, '%Y-%m'), fingerprint
    from (
        select
            model,
            date_trunc('month', hour_start_utc) as month,
            sum(hash(hash(hour_start_utc, output_fingerprint))) as fingerprint
        from meta.built_hours
        group by all
    )
"""
# Loads are appended in order, so DuckDB skips the blocks of those already seen.
REPORTED_MONTHS = """
    select strftime(month, '%Y-%m'), load_id || ' ' || loaded_at_utc
    from (
        select date_trunc('month', hour_start_utc) as month, max(load_id) as load_id
        from (
            select hour_start_utc, max(load_id) as load_id
            from raw.reports where load_id > {seen} group by all
        )
        group by all
    )
    inner join raw.loads using (load_id)
"""
LOADS = "select load_id, load_id || ' ' || loaded_at_utc from raw.loads order by load_id"


def digest(*things: object) -> str:
    return hashlib.sha256(repr(things).encode()).hexdigest()[:16]


def last_loads(connection: duckdb.DuckDBPyConnection, known: dict[str, str]) -> dict[str, str]:
    """The last load that touched each month. `known` is an earlier answer, to start from."""
    ids = {label: load_id for load_id, label in connection.execute(LOADS).fetchall()}
    # After a backup is restored, the earlier answer may be about loads that are gone.
    if not set(known.values()) <= ids.keys():
        known = {}
    seen = max((ids[label] for label in known.values()), default=-1)
    return known | dict(connection.execute(REPORTED_MONTHS.format(seen=seen)).fetchall())


class Fingerprints:
    def __init__(
        self, connection: duckdb.DuckDBPyConnection, catalog: Catalog, loads: dict[str, str]
    ) -> None:
        self._connection = connection
        self._catalog = catalog
        # Ids mean other things in another warehouse, which its first load tells apart.
        first_load = connection.execute(f"{LOADS} limit 1").fetchall()
        self._small: dict[str, object] = dict.fromkeys(LOOKUPS, first_load)
        self._monthly: dict[str, dict[str, Any]] = dict.fromkeys(REPORTS, loads)
        tables = {name.split(".")[1]: name for name in catalog.hourly_tables}
        for model, month, fingerprint in connection.execute(BUILT_MONTHS).fetchall():
            if model in tables:
                self._monthly.setdefault(tables[model], {})[month] = fingerprint

    def by_month(self, mart: str) -> dict[str, str]:
        monthly = [self._monthly[name] for name in self._lineage(mart) if name in self._monthly]
        common = self._of_definition(mart)
        return {
            month: digest(common, [table.get(month) for table in monthly])
            for month in sorted(set().union(*monthly))
        }

    def whole(self, mart: str) -> str:
        """For a mart in one file, whose rows may depend on any hour or load."""
        lookups = [self._checksum(name) for name in self._lineage(mart) if name in LOOKUPS]
        return digest(self._of_definition(mart), self.by_month(mart), lookups)

    def _lineage(self, mart: str) -> list[str]:
        return sorted(self._catalog.lineage(f"main.{mart}"))

    def _of_definition(self, mart: str) -> str:
        """Covers the SQL of the mart and the views beneath it, and the small tables' rows."""
        relations = {name: self._catalog.relations[name] for name in self._lineage(mart)}
        return digest(
            [
                (name, list(relation.columns), relation.sql or self._of_rows(name))
                for name, relation in relations.items()
            ]
        )

    def _of_rows(self, table: str) -> object:
        if table in self._monthly:
            return None
        if table not in self._small:
            self._small[table] = self._checksum(table)
        return self._small[table]

    def _checksum(self, table: str) -> object:
        query = f"select count(*), sum(hash(hash(*columns(*)))) from {sql_text.qualified(table)}"
        return self._connection.execute(query).fetchall()
