"""Taking a load back, so that the reports are as if it had never come."""

from duckdb import DuckDBPyConnection

from loaders.entsoe.codes import AREAS
from loaders.errors import LoadError
from loaders.landing import SIDE_FORMATS, asides, transaction

TAKEN_BACK = "taken_back"
STEPS = (
    # ENTSO-E's points of those hours would bring the values back with the next load.
    """delete from raw.entsoe_quarters as points
    using raw.reports as reports, raw.series as series
    where reports.load_id = {load} and reports.series_id = series.series_id
        and reports.hour_start_utc = date_trunc('hour', points.quarter_start_utc)
        and series.region = coalesce(map {regions}[points.area], points.area)
        and series.field = case points.item
            when 'load' then 'demand' when 'flow' then 'interchange' else 'fuel_generation' end
        and {is_entsoe}""",
    # Where a later load replaced this one, it now replaces what this one did.
    """update raw.superseded_reports as earlier
    set superseded_by_load_id = this.superseded_by_load_id
    from raw.superseded_reports as this
    where this.load_id = {load} and earlier.superseded_by_load_id = {load}
        and this.hour_start_utc = earlier.hour_start_utc and this.series_id = earlier.series_id""",
    "delete from raw.reports where load_id = {load}",
    """insert into raw.reports
    select hour_start_utc, series_id, value_mwh, load_id from raw.superseded_reports
    where superseded_by_load_id = {load} order by all""",
    "delete from raw.superseded_reports where {load} in (load_id, superseded_by_load_id)",
    "delete from raw.series where series_id not in (select series_id from raw.reports)",
    *(
        f"delete from {one.table} where load_id = {{load}}"
        for one in (asides.FORECASTS, asides.EARLY)
    ),
    f"update raw.loads set format = '{TAKEN_BACK}', is_simulated = false where load_id = {{load}}",
)


def take_back(connection: DuckDBPyConnection, load_id: int) -> str:
    """Says what was done."""
    found = connection.execute("select source, format from raw.loads where load_id = ?", [load_id])
    source, kind = found.fetchone() or (None, None)
    if source is None:
        raise LoadError(f"There is no load {load_id}. `gridledger unload` lists the latest.")
    if kind in SIDE_FORMATS:
        why = "was taken back already" if kind == TAKEN_BACK else "holds no reports to take back"
        raise LoadError(f"Load {load_id}, of {source}, {why}.")
    regions = {eic: area.region for eic, area in AREAS.items()}
    with transaction(connection):
        [(held, restored)] = connection.execute(f"""
            select count(*), count(earlier.value_mwh)
            from (from raw.reports where load_id = {load_id})
            left join (from raw.superseded_reports where superseded_by_load_id = {load_id})
                as earlier using (hour_start_utc, series_id)
        """).fetchall()
        for step in STEPS:
            connection.execute(
                step.format(load=load_id, regions=regions, is_entsoe=kind == "entsoe")
            )
    return f"{source}: {restored:,} values restored, {held - restored:,} removed."
