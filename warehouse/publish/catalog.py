"""Which marts the warehouse has, and the form in which each is published."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import duckdb

from gridledger import sql_text

HOUR = "hour_start_utc"
REPORTS = ("raw.reports", "raw.superseded_reports")
# Stored even where they could be views over other marts, as they are what most readers want.
ALWAYS_STORED = (
    "hourly_values",
    "hourly_balance",
    "hourly_emissions",
    "hourly_carbon",
    "hourly_consumed_mix",
)
# The user's inputs, without which nobody could get the results again.
INPUTS = ("main.overrides", "main.user_regions")

Form = Literal["by_month", "whole", "view"]

RELATIONS = """
    select schema_name || '.' || table_name, null, comment
    from duckdb_tables() where database_name = current_database()
    union all
    select schema_name || '.' || view_name, sql, comment
    from duckdb_views() where database_name = current_database() and not internal
"""
MODELS = "select name, is_ledger, is_current from meta.models"
COLUMNS = """
    select schema_name || '.' || table_name, column_name, comment
    from duckdb_columns() where database_name = current_database() and not internal
    order by column_index
"""
# DuckDB gives these names back in any order, and a part is named for its SQL.
EXCLUDED = re.compile(r"(?<=EXCLUDE \()[\w, ]+(?=\))")


def _in_order(names: re.Match[str]) -> str:
    return ", ".join(sorted(names[0].split(", ")))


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
            name: Relation(sql and EXCLUDED.sub(_in_order, qualifier.sub("", sql)), comment)
            for name, sql, comment in connection.execute(RELATIONS).fetchall()
        }
        for name, column, comment in connection.execute(COLUMNS).fetchall():
            self.relations[name].columns[column] = comment
        tracked = connection.execute("select distinct model from meta.built_hours").fetchall()
        self.hourly_tables = {f"intermediate.{model}" for (model,) in tracked} & {*self.relations}
        models = [
            (f"main.{name}", is_ledger, is_current)
            for name, is_ledger, is_current in connection.execute(MODELS).fetchall()
        ]
        self._ledger = {name for name, is_ledger, _ in models if is_ledger} & {*self.relations}
        self.own_models = {name for name, is_ledger, _ in models if not is_ledger}
        self._outdated = {name for name, *_, is_current in models if not is_current}
        self.left_out = {
            name.removeprefix("main."): reason
            for name in sorted(self.own_models)
            if (reason := self._fault(connection, name))
        }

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
        """Each mart after those that it reads. Only `INPUTS` and what dbt made."""
        marts = self._ledger | (self.own_models - {f"main.{name}" for name in self.left_out})
        ordered = sorted({*marts, *INPUTS}, key=lambda name: (len(self.lineage(name)), name))
        return {name.removeprefix("main."): self._form(name) for name in ordered}

    def _fault(self, connection: duckdb.DuckDBPyConnection, name: str) -> str | None:
        """Why a user's model cannot be published beside the ledger as it is now."""
        if name not in self.relations:
            return "it has not been built"
        for part in sorted(self.lineage(name) & self._outdated & self.own_models):
            if self.relations[part].sql is None:
                return f"{part.removeprefix('main.')} has not run since the ledger was last built"
        try:
            connection.execute(f"select sum(hash(*columns(*))) from {sql_text.qualified(name)}")
        except duckdb.Error as error:
            return str(error).splitlines()[0]
        return None

    def _form(self, name: str) -> Form:
        # A user's row may depend on any month, as a running total does.
        if name in self.own_models or not self.lineage(name) & {*self.hourly_tables, *REPORTS}:
            return "whole"
        is_derived = self.relations[name].sql and self.reads(name) <= self._ledger
        if is_derived and name.removeprefix("main.") not in ALWAYS_STORED:
            return "view"
        return "by_month" if HOUR in self.relations[name].columns else "whole"
