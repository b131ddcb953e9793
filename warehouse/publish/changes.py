"""A fingerprint of what each part is made from."""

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
# By content, as a user may edit the raw tables: a month's rows, and the series and loads that
# they can refer to.
REPORTED_MONTHS = """
    with hours as (
        select
            hour_start_utc,
            sum(hash(hash(*columns(*)))) as fingerprint,
            max(series_id) as series_id,
            max(load_id) as load_id
        from {table}
        group by hour_start_utc
    ),
    months as (
        select
            strftime(hour_start_utc, '%Y-%m') as month,
            sum(fingerprint) as fingerprint,
            max(series_id) as last_series,
            max(load_id) as last_load
        from hours
        group by month
    )
    select month, hash(
        fingerprint,
        (select sum(hash(named)) from raw.series as named where series_id <= last_series),
        (select sum(hash(named)) from raw.loads as named where load_id <= last_load)
    )
    from months
"""
FIRST_LOAD = "select load_id, loaded_at_utc from raw.loads order by load_id limit 1"


def digest(*things: object) -> str:
    return hashlib.sha256(repr(things).encode()).hexdigest()[:16]


class Fingerprints:
    def __init__(self, connection: duckdb.DuckDBPyConnection, catalog: Catalog) -> None:
        self._connection = connection
        self._catalog = catalog
        # Ids mean other things in another warehouse, which its first load tells apart.
        first_load = connection.execute(FIRST_LOAD).fetchall()
        self._small: dict[str, object] = dict.fromkeys(LOOKUPS, first_load)
        self._monthly: dict[str, dict[str, Any]] = {
            table: dict(connection.execute(REPORTED_MONTHS.format(table=table)).fetchall())
            for table in REPORTS
        }
        for model, month, fingerprint in connection.execute(BUILT_MONTHS).fetchall():
            if (table := f"intermediate.{model}") in catalog.hourly_tables:
                self._monthly.setdefault(table, {})[month] = fingerprint

    def by_month(self, mart: str) -> dict[str, str]:
        monthly = [self._monthly[name] for name in self._lineage(mart) if name in self._monthly]
        common = self._of_definition(mart)
        return {
            month: digest(common, [table.get(month) for table in monthly])
            for month in sorted(set().union(*monthly))
        }

    def whole(self, mart: str) -> str:
        """For a mart in one file, whose rows may depend on any hour or load."""
        if f"main.{mart}" in self._catalog.own_models:
            return digest(self._catalog.mart(mart), self._checksum(f"main.{mart}"))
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
