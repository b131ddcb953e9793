"""The compiled models of a dbt run, to compute again on a connection without dbt."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyConnection


@dataclass(frozen=True)
class Model:
    """`ancestors` names the models that it reads, at any depth, under the settings of the run.

    A trial computes each model that `is_stored` into a table. The rest are views, or tables that a
    trial leaves alone, such as the lists of hours and series.
    """

    schema: str
    name: str
    code: str
    is_python: bool
    is_hourly: bool
    is_stored: bool
    ancestors: frozenset[str]

    @property
    def relation(self) -> str:
        return f'"{self.schema}"."{self.name}"'

    def store(self, connection: DuckDBPyConnection, hours_sql: str) -> None:
        """An `hourly` model keeps only the hours that the query gives, as in a build's batch."""
        rows = f"from ({self.code}\n)"
        if self.is_hourly:
            connection.execute(f"create or replace temp table batch_hours as {hours_sql}")
            rows += " semi join batch_hours using (hour_start_utc)"
        elif connection.execute(
            "from duckdb_views() where schema_name = ? and view_name = ?", [self.schema, self.name]
        ).fetchall():
            connection.execute(f"drop view {self.relation}")
        if self.is_python:
            connection.register("model_rows", self._call(connection))
            rows = "from model_rows"
        connection.execute(f"create or replace table {self.relation} as {rows}")

    def _call(self, connection: DuckDBPyConnection) -> Any:
        """dbt compiles a Python model to a module with `model` and the class of its `dbt`."""
        module: dict[str, Any] = {}
        exec(self.code, module)
        dbt = module["dbtObj"](lambda relation: connection.sql(f"from {relation}"))
        return module["model"](dbt, connection)


def read_models(nodes: Iterable[Any]) -> dict[str, Model]:
    """From compiled nodes of dbt's manifest. Each must come after its parents, and stays so."""
    models: dict[str, Model] = {}
    for node in nodes:
        if node.resource_type != "model":
            continue
        is_python, kind = node.language == "python", node.config.materialized
        # The graph has the models of both methods. The compiled SQL has those of the chosen one.
        parents = {
            name
            for name, model in models.items()
            if model.relation in node.compiled_code
            or (is_python and any(ref.name == name for ref in node.refs))
        }
        ancestors = frozenset(parents).union(*(models[name].ancestors for name in parents))
        is_hourly = kind == "hourly"
        is_stored = is_hourly or bool(node.config.meta.get("once_per_batch"))
        if kind.endswith("table"):
            is_stored = any(models[name].is_hourly for name in ancestors)
        models[node.name] = Model(
            node.schema, node.alias, node.compiled_code, is_python, is_hourly, is_stored, ancestors
        )
    return models
