"""Which marts the warehouse has, and the form in which each is published."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import duckdb

from gridledger import sql_text
from gridledger.paths import DBT_PROJECT

HOUR = "hour_start_utc"
REPORTS = ("raw.reports", "raw.superseded_reports")
# Stored even where they could be views over other marts, as they are what most readers want.
ALWAYS_STORED = ("hourly_values", "hourly_balance", "hourly_emissions")

Form = Literal["by_month", "whole", "view"]

RELATIONS = """
    select schema_name || '.' || table_name, null, comment
    from duckdb_tables() where database_name = current_database()
    union all
    select schema_name || '.' || view_name, sql, comment
    from duckdb_views() where database_name = current_database() and not internal
"""
COLUMNS = """
    select schema_name || '.' || table_name, column_name, comment
    from duckdb_columns() where database_name = current_database() and not internal
    order by column_index
"""


@dataclass
class Relation:
    """A table, or a view with its CREATE statement. `columns` gives each one's comment."""

    sql: str | None
    comment: str | None
    columns: dict[str, str | None] = field(default_factory=dict)


class Catalog:
    """Relations go by `schema.name`, and marts by their name alone."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        [(database,)] = connection.execute("select current_database()").fetchall()
        # A view must mean the same in a file of another name.
        qualifier = re.compile(
            rf'(?<![\w."])({re.escape(sql_text.name(database))}|{re.escape(database)})'
            r'\.(?=[\w"]+\.)'
        )
        self.relations = {
            name: Relation(sql and qualifier.sub("", sql), comment)
            for name, sql, comment in connection.execute(RELATIONS).fetchall()
        }
        for name, column, comment in connection.execute(COLUMNS).fetchall():
            self.relations[name].columns[column] = comment
        models = connection.execute("select distinct model from meta.built_hours").fetchall()
        tracked = {model for (model,) in models}
        self.hourly_tables = {name for name in self.relations if name.split(".")[1] in tracked}

    def mart(self, name: str) -> Relation:
        return self.relations[f"main.{name}"]

    def reads(self, name: str) -> set[str]:
        """The relations that a view names."""
        sql = (self.relations[name].sql or "").replace('"', "")
        return set(re.findall(r"\w+\.\w+", sql)) & self.relations.keys() - {name}

    def lineage(self, name: str) -> set[str]:
        """A relation and all that it is made from, down to the tables."""
        return {name}.union(*map(self.lineage, self.reads(name)))

    @cached_property
    def forms(self) -> dict[str, Form]:
        """Each mart after those that it reads. A user's own tables and views are left out."""
        models = {f"main.{path.stem}" for path in (DBT_PROJECT / "models").rglob("*.sql")}
        marts = models & self.relations.keys()
        ordered = sorted(marts, key=lambda name: (len(self.lineage(name)), name))
        return {name.removeprefix("main."): self._form(name, marts) for name in ordered}

    def _form(self, name: str, marts: set[str]) -> Form:
        if not self.lineage(name) & {*self.hourly_tables, *REPORTS}:
            return "whole"
        is_derived = self.relations[name].sql and self.reads(name) <= marts
        if is_derived and name.removeprefix("main.") not in ALWAYS_STORED:
            return "view"
        return "by_month" if HOUR in self.relations[name].columns else "whole"
