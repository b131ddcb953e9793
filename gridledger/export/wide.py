"""The wide format of gridemissions: one row an hour, stamped at its end, one column a series."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection

from gridledger.access.provenance import CHOSEN_CARBON
from gridledger.access.selection import Selection, selected_rows
from loaders.eia.codes import FUELS, TOTALS
from loaders.fetch.spans import HOUR, Span

# A stretch of the whole grid that is spread into columns at once.
STRETCH = timedelta(days=92)

# Gas has two codes, and the wide format's own comes last.
CODES = {word: code for code, word in [*TOTALS.items(), *FUELS.items()]}
# For each format: the marts that it reads, with their rows as hour, column name and value.
SERIES = {
    "wide_electricity": {
        "hourly_values": f"""
            select
                hour_start_utc,
                'E_' || region || coalesce(
                    '-' || partner || '_ID',
                    '_' || coalesce(map {CODES}[coalesce(fuel, field)], upper(fuel))
                ),
                reconciled_mwh
            from chosen where reconciled_mwh is not null
        """
    },
    "wide_co2": {
        "hourly_carbon": """
            select
                hour_start_utc,
                'CO2_' || region || unnest(['_D', '_NG', '_TI']),
                unnest([consumed_kg, produced_kg, exported_kg - imported_kg])
            from chosen
        """,
        "hourly_emission_flows": f"""
            select hour_start_utc, 'CO2_' || region || '-' || partner || '_ID', flow_kg
            from chosen semi join {CHOSEN_CARBON} using (factor_set, pollutant)
        """,
    },
    "wide_co2_intensity": {
        "hourly_carbon": """
            select
                hour_start_utc,
                'CO2i_' || region || unnest(['_D', '_NG']),
                unnest([consumed_kg_per_mwh, produced_kg_per_mwh])
            from chosen
        """
    },
}


def wide_rows(
    connection: DuckDBPyConnection, table: str, selection: Selection
) -> pa.RecordBatchReader:
    """The hour's end as `period`, then the series in the order of their names."""
    hours = selected_rows(connection, "hourly_solves", replace(selection, regions=()))
    [(first, last)] = connection.execute(
        f"select min(hour_start_utc), max(hour_start_utc) from ({hours})"
    ).fetchall()
    distinct = f"select distinct series from {_series(connection, table, selection)} order by all"
    names = [series for (series,) in connection.execute(distinct).fetchall()]
    schema = pa.schema([("period", pa.timestamp("us")), *((one, pa.float64()) for one in names)])

    def batches() -> Iterator[pa.RecordBatch]:
        for span in Span(first, last + HOUR).cut(STRETCH) if names else ():
            series = _series(connection, table, replace(selection, start=span.start, end=span.end))
            yield _spread(connection, series, names, schema)

    return pa.RecordBatchReader.from_batches(schema, batches())


def _series(connection: DuckDBPyConnection, table: str, selection: Selection) -> str:
    parts = [
        f"(with chosen as ({selected_rows(connection, mart, selection)}) {query})"
        for mart, query in SERIES[table].items()
    ]
    return f"({' union all '.join(parts)}) as cells (hour_start_utc, series, value)"


def _spread(
    connection: DuckDBPyConnection, series: str, names: list[str], schema: pa.Schema
) -> pa.RecordBatch:
    cells = connection.execute(
        f"""
        select hour_start_utc + interval 1 hour as period, place - 1 as place,
            coalesce(value, 'nan') as value
        from {series}
        inner join unnest(?) with ordinality as columns (series, place) using (series)
        """,
        [names],
    ).fetchnumpy()
    periods, rows = np.unique(cells["period"], return_inverse=True)
    values = np.full((len(names), len(periods)), np.nan)
    values[cells["place"], rows] = cells["value"]
    columns = [pa.array(column, from_pandas=True) for column in values]
    return pa.record_batch([pa.array(periods), *columns], schema=schema)
