"""ENTSO-E's points, kept by the quarter hour in raw.entsoe_quarters.

An hour's value can need several files: two directions of a border, or a country's control areas.
Keeping the points lets a later load complete it.
"""

from pathlib import Path

from duckdb import DuckDBPyConnection

from loaders import limits
from loaders.entsoe.codes import AREAS, FALLEN_SILENT, FLOW, PRODUCTION_TYPES, Area
from loaders.errors import LoadError, some
from loaders.landing import Batch, Landed
from loaders.landing.records import create_table
from loaders.landing.reports import Reports

FORMAT = "entsoe"
# Far beyond any spike, and within the decimals that hourly.sql adds in.
LARGEST_MW = 1e20
POINT_COLUMNS = """start_utc timestamp, end_utc timestamp, minutes integer,
    area varchar, item varchar, to_area varchar, is_consumption boolean, value_mw double"""
KEY = ("quarter_start_utc", "area", "item", "to_area", "is_consumption")
KEYS = ", ".join(KEY)
SAME_KEY = " and ".join(f"incoming.{name} is not distinct from stored.{name}" for name in KEY)
HOURLY = (Path(__file__).parent / "hourly.sql").read_text(encoding="utf-8")


class Quarters:
    """The ENTSO-E files of one load, which land as one source."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.connection = connection
        self.notes: list[str] = []
        self._names: list[str] = []

    def add(self, name: str, points: str) -> None:
        """`points` is a query of POINT_COLUMNS, is_country and updated_utc."""
        if not self._names:
            self.connection.execute("""
                create or replace temp table quarters as
                select 0 as part, * from raw.entsoe_quarters limit 0
            """)
        self._names.append(name)
        self._refuse_impossible(name, points)
        # Of rows that come twice, a country's beats a zone's, then the finer, then the newer.
        # If the best of them still differ, the value is null.
        self.connection.execute(f"""
            insert into quarters by name
            with expanded as (
                select *,
                    unnest(range(start_utc, end_utc, interval 15 minute)) as quarter_start_utc,
                    (is_country, -minutes, coalesce(epoch_us(updated_utc::timestamp), 0)) as rank
                from ({points})
            ),
            best as (
                select {KEYS}, max((rank, value_mw))[2] as high, -max((rank, -value_mw))[2] as low
                from expanded group by all
            )
            select {len(self._names)} as part, {KEYS}, if(high = low, high, null) as value_mw
            from best
        """)
        for area, (since, why) in FALLEN_SILENT.items():
            [(dropped,)] = self.connection.execute(
                "delete from quarters where area = ? and item <> ? and quarter_start_utc >= ?",
                [area, FLOW, since],
            ).fetchall()
            self.notes.extend([why] if dropped else [])
        for start, *what, _ in self.connection.execute(
            f"select {KEYS} from quarters where value_mw is null order by all limit 1"
        ).fetchall():
            raise LoadError(
                f"{name} has two values for {' '.join(filter(None, what))} at {start} UTC, "
                "and neither is newer. Remove the duplicate that is wrong."
            )

    def stage(self, batch: Batch) -> None:
        if not self._names:
            return
        landed = Landed(some(set(self._names), 2), FORMAT, notes=self.notes)
        [(first, last)] = self.connection.execute("""
            select date_trunc('hour', min(quarter_start_utc)),
                date_trunc('hour', max(quarter_start_utc)) + interval 1 hour
            from quarters
        """).fetchall()
        if first is None:
            batch.add(landed, Reports.from_rows([]))
            return
        within = f"stored.quarter_start_utc >= '{first}' and stored.quarter_start_utc < '{last}'"
        self._keep(within)
        self._describe_codes()
        self.connection.execute(f"create or replace temp table hourly as {HOURLY}", [first, last])
        self._note_what_is_partial()
        rows = self.connection.sql("from hourly where is_covered").to_arrow_table()
        batch.add(landed, Reports.from_table(rows))
        for scratch in ("quarters", "incoming", "areas", "item_fuels", "hourly"):
            self.connection.execute(f"drop table temp.{scratch}")

    def _refuse_impossible(self, name: str, points: str) -> None:
        [(first, last, is_off_quarter, largest)] = self.connection.execute(f"""
            select min(start_utc), max(end_utc), bool_or(epoch_us(start_utc) % 900_000_000 <> 0),
                max(abs(value_mw))
            from ({points})
        """).fetchall()
        if first is None:
            return
        limits.check_span(name, first, last)
        if is_off_quarter:
            raise LoadError(f"{name} has a time that is not on a quarter hour.")
        if largest > LARGEST_MW:
            raise LoadError(
                f"{name} has {largest:g} MW, which is past the limit of {LARGEST_MW:g}."
            )

    def _keep(self, within: str) -> None:
        """Store the quarters that are new or changed."""
        self.connection.execute(f"""
            create or replace temp table incoming as
            from (
                select {KEYS}, arg_max(value_mw, part) as value_mw from quarters group by all
            ) as incoming
            anti join (from raw.entsoe_quarters as stored where {within}) as stored
                on {SAME_KEY} and incoming.value_mw = stored.value_mw;
            delete from raw.entsoe_quarters as stored using incoming where {SAME_KEY} and {within};
            insert into raw.entsoe_quarters by name from incoming order by all
        """)

    def _describe_codes(self) -> None:
        """An unknown area is a region of its own."""
        named = self.connection.execute("select distinct unnest([area, to_area]) from quarters")
        areas = {eic: Area(eic) for (eic,) in named.fetchall() if eic} | AREAS
        columns = "area varchar, region varchar, cover integer, cover_size integer"
        create_table(self.connection, "areas", columns, [(eic, *one) for eic, one in areas.items()])
        fuels = [(item, fuel) for item, (_, fuel) in PRODUCTION_TYPES.items()]
        create_table(self.connection, "item_fuels", "item varchar, fuel varchar", fuels)

    def _note_what_is_partial(self) -> None:
        for which, name, note in (
            (
                "not is_covered",
                "region",
                "Only some control areas or bidding zones of {} are loaded. A country's load and "
                "generation land once all of its areas are, or the country itself.",
            ),
            (
                "is_one_way and region < partner",
                "region || '-' || partner",
                "Some hours of {} have flows in one direction only. They count as the net flow "
                "until the other direction is loaded.",
            ),
            (
                "is_covered and quarter_count < 4",
                "region",
                "Some hours of {} lack quarter hours, and are the mean of the others.",
            ),
        ):
            found = self.connection.execute(f"select distinct {name} from hourly where {which}")
            if names := [text for (text,) in found.fetchall()]:
                self.notes.append(note.format(some(names)))
