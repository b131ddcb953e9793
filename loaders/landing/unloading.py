"""Taking a load back, so that the reports are as if it had never come."""

from collections import Counter

from duckdb import DuckDBPyConnection

from loaders.entsoe.codes import AREAS
from loaders.errors import LoadError, some
from loaders.landing import history, repeats
from loaders.landing.batch import SIDE_FORMATS
from loaders.landing.transactions import transaction

TAKEN_BACK = "taken_back"
# ENTSO-E's points of those hours would bring the values back with the next load.
DROP_POINTS = """
    delete from raw.entsoe_quarters as points
    using raw.reports as reports, raw.series as series
    where reports.load_id = {load} and reports.series_id = series.series_id
        and reports.hour_start_utc = date_trunc('hour', points.quarter_start_utc)
        and series.region = coalesce(map {regions}[points.area], points.area)
        and series.field = case points.item
            when 'load' then 'demand' when 'flow' then 'interchange' else 'fuel_generation' end
"""


def take_back(connection: DuckDBPyConnection, load_id: int) -> str:
    """Says what was done."""
    found = connection.execute("select source, format from raw.loads where load_id = ?", [load_id])
    source, kind = found.fetchone() or (None, None)
    if source is None:
        raise LoadError(f"There is no load {load_id}. `gridledger unload` lists the latest.")
    if kind in SIDE_FORMATS and kind != "egrid":
        why = "was taken back already" if kind == TAKEN_BACK else "holds no reports to take back"
        raise LoadError(f"Load {load_id}, of {source}, {why}.")
    regions = {eic: area.region for eic, area in AREAS.items()}
    with transaction(connection):
        heirs = sum((repeats.pass_on(connection, one, load_id) for one in history.ALL), Counter())
        if kind == "entsoe":
            connection.execute(DROP_POINTS.format(load=load_id, regions=regions))
        counts = [versioned.take_back(connection, load_id) for versioned in history.ALL]
        connection.execute(f"""
            delete from raw.series where series_id not in (select series_id from raw.reports);
            delete from raw.repeats where load_id = {load_id};
            update raw.loads set format = '{TAKEN_BACK}', is_simulated = false
            where load_id = {load_id}
        """)
    restored, removed = map(sum, zip(*counts, strict=True))
    kept = f" {heirs.total():,} stay, which load {some(map(str, heirs))} brought too."
    return f"{source}: {restored:,} values restored, {removed:,} removed.{kept if heirs else ''}"
