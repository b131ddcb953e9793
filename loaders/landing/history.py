"""Raw tables that keep replaced rows in a superseded_ table, so that a load can be taken back."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from loaders.landing.reports import Series


@dataclass(frozen=True)
class VersionedTable:
    """A load replaces all the rows that share their `keys` with one of its own.

    The first key is the time.
    """

    table: str
    keys: tuple[str, ...]

    @property
    def superseded(self) -> str:
        return self.table.replace(".", ".superseded_")

    def same_key(self, first: str, second: str) -> str:
        return " and ".join(f"{first}.{k} is not distinct from {second}.{k}" for k in self.keys)

    def replace(self, connection: DuckDBPyConnection, incoming: str, load_id: int) -> None:
        is_replaced = f"exists (from {incoming} where {self.same_key(incoming, 'stored')})"
        connection.execute(f"""
            insert into {self.superseded} by name
            select *, {load_id} as superseded_by_load_id from {self.table} as stored
            where {is_replaced};
            delete from {self.table} as stored where {is_replaced};
            insert into {self.table} by name
            select *, {load_id} as load_id from {incoming} order by all
        """)

    def take_back(self, connection: DuckDBPyConnection, load_id: int) -> tuple[int, int]:
        """How many rows were restored, and how many were removed with none in their place."""
        # Where a later load replaced this one, it now replaces what this one did.
        [(restored, removed)] = connection.execute(f"""
            update {self.superseded} as earlier
            set superseded_by_load_id = this.superseded_by_load_id
            from {self.superseded} as this
            where this.load_id = {load_id} and earlier.superseded_by_load_id = {load_id}
                and {self.same_key("this", "earlier")};
            select
                (select count(*) from {self.superseded} where superseded_by_load_id = {load_id}),
                count(*)
            from (from {self.table} where load_id = {load_id}) as this
            anti join (from {self.superseded} where superseded_by_load_id = {load_id}) as earlier
                on {self.same_key("this", "earlier")}
        """).fetchall()
        connection.execute(f"""
            delete from {self.table} where load_id = {load_id};
            insert into {self.table} by name
            select * exclude (superseded_by_load_id) from {self.superseded}
            where superseded_by_load_id = {load_id} order by all;
            delete from {self.superseded} where {load_id} in (load_id, superseded_by_load_id)
        """)
        return restored, removed


REPORTS = VersionedTable("raw.reports", ("hour_start_utc", "series_id"))
FORECASTS = VersionedTable("raw.demand_forecasts", ("hour_start_utc", "region"))
EARLY = VersionedTable("raw.early_reports", ("hour_start_utc", *Series._fields))
PLANTS = VersionedTable("raw.egrid_plants", ("year", "is_total", "region"))
LOSSES = VersionedTable("raw.egrid_losses", ("year", "interconnection"))
SUBREGIONS = VersionedTable("raw.egrid_subregions", ("year", "subregion"))
ALL = (REPORTS, FORECASTS, EARLY, PLANTS, LOSSES, SUBREGIONS)
