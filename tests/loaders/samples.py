"""Small made-up files of each format, and a warehouse to load them into."""

import io
import json
import zipfile
from pathlib import Path

import duckdb
import openpyxl
import pyarrow as pa
import pytest
from pyarrow import parquet

from loaders import load_files
from loaders.errors import LoadError
from warehouse.store.migrate import bring_up_to_date

LONG_HEADER = "hour_start_utc,region,field,fuel,partner,value_mwh\n"
LONG = LONG_HEADER + (
    "2024-03-14 00:00,Île,demand,,,1200.5\n"
    "2024-03-14 00:00,Île,fuel_generation,pumped_storage,,-20\n"
    "2024-03-14 13:00,SE,interchange,,Île,3\n"
)
LONG_REPORTS = {
    ("2024-03-14 00", "Île demand"): 1200.5,
    ("2024-03-14 00", "Île fuel_generation pumped_storage"): -20,
    ("2024-03-14 13", "SE interchange Île"): 3,
}
WIDE = "period,E_AAA_D,E_AAA_NG,E_AAA_GAS,E_AAA-BBB_ID\n2024-03-14T01,1200.5,900,,-300\n"
BALANCE = (
    '"Balancing Authority","UTC Time at End of Hour","Demand Forecast (MW)","Demand (MW)",'
    '"Net Generation (MW)","Total Interchange (MW)","Demand (MW) (Adjusted)",'
    '"Net Generation (MW) from Natural Gas","Net Generation (MW) from Natural Gas (Imputed)",'
    '"Region"\n'
    'AAA,03/14/2024 12:00:00 AM,999,"1,060",900,-160,5,890,6,CAL\n'
    "AAA,03/14/2024 1:00:00 PM,999,,,,,,,CAL\n"
)
INTERCHANGE = (
    "Balancing Authority,Directly Interconnected Balancing Authority,Interchange (MW),"
    "UTC Time at End of Hour,Region\n"
    'AAA,BBB,"-1,160",03/14/2024 1:00:00 AM,CAL\n'
    "AAA,MEX,5,03/14/2024 1:00:00 AM,CAL\n"
)
OVERRIDES = (
    "kind,region,field,partner,start_utc,end_utc,value,reason\n"
    "value,AAA,demand,,2024-03-14 01:00,2024-03-14 02:00,1250.5,Meter fault\n"
    "pin,AAA,interchange,BBB,,,,Trust AAA\n"
)
REGIONS = (
    "region,name,time_zone,active_from,latitude,longitude,is_foreign\n"
    "Île,Île Verte,Europe/Paris,2020-01-15,48.857,2.352,false\n"
)
NOAA = (
    '"STATION","DATE","TMAX","TMIN"\n'
    '"USW1","2020-03-13","12.2","-1.1"\n'
    '"USW1","2020-03-14","8.0",""\n'
)
METER = "start,usage_kwh\n2024-03-14 00:00,1.25\n2024-03-14 00:30,0.5\n2024-03-14 01:00,2\n"


def api_reply(*rows):
    return json.dumps({"response": {"total": str(len(rows)), "data": rows}})


def bulk(series):
    lines = [{"series_id": name, "name": "x", "data": data} for name, data in series.items()]
    return "".join(json.dumps(line) + "\n" for line in [{"category_id": "1"}, *lines])


def entsoe_xml(kind, *series, start="2024-03-14T00:00Z", end="2024-03-14T01:00Z", curve="A01"):
    """Each series is its domain elements, its resolution, and its values by position."""
    body = "".join(
        f"<TimeSeries>{domains}<curveType>{curve}</curveType><Period><timeInterval>"
        f"<start>{start}</start><end>{end}</end></timeInterval><resolution>{step}</resolution>"
        + "".join(
            f"<Point><position>{at}</position><quantity>{value}</quantity></Point>"
            for at, value in points.items()
        )
        + "</Period></TimeSeries>"
        for domains, step, points in series
    )
    return f'<GL_MarketDocument xmlns="urn:x"><type>{kind}</type>{body}</GL_MarketDocument>'


def entsoe_load(area):
    return f"<outBiddingZone_Domain.mRID>{area}</outBiddingZone_Domain.mRID>"


def entsoe_export(*rows):
    """An export of generation by type, with a cell in each row for each column below."""
    header = "DateTime ResolutionCode AreaCode AreaTypeCode MapCode ProductionType"
    header += " ActualGenerationOutput ActualConsumption UpdateTime"
    return "".join("\t".join(map(str, row)) + "\n" for row in [header.split(), *rows])


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def as_parquet(**columns):
    sink = pa.BufferOutputStream()
    parquet.write_table(pa.table({"region": ["A", "A"], "field": ["demand"] * 2} | columns), sink)
    return sink.getvalue().to_pybytes()


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


class Warehouse:
    def __init__(self):
        self.connection = duckdb.connect(config={"threads": 1})
        bring_up_to_date(self.connection, Path("memory"))
        self.tables = [
            name
            for (name,) in self.sql("""
            select schema_name || '.' || table_name from duckdb_tables() where schema_name <> 'meta'
        """)
        ]

    def emptied(self, folder):
        self.folder = folder
        self.connection.execute(";".join(f"delete from {table}" for table in self.tables))
        return self

    def sql(self, query):
        return self.connection.execute(query).fetchall()

    def write(self, content, name="file0"):
        if isinstance(content, Path):
            return content
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def load(self, *contents, **options):
        """Load files given as text, bytes or paths. Their names say nothing of their format."""
        paths = [self.write(content, f"file{at}") for at, content in enumerate(contents)]
        return load_files(self.connection, paths, **options)

    def refusal(self, *contents):
        """The message with which a load is refused, having checked that it changed nothing."""
        before = self.everything()
        with pytest.raises(LoadError) as refused:
            self.load(*contents)
        assert self.everything() == before
        return str(refused.value)

    def everything(self):
        return {table: self.sql(f"from {table} order by all") for table in self.tables}

    def reports(self):
        rows = self.sql("""
            select strftime(hour_start_utc, '%Y-%m-%d %H'),
                concat_ws(' ', region, field, fuel, partner), value_mwh
            from raw.reports inner join raw.series using (series_id)
        """)
        reports = {(hour, series): value for hour, series, value in rows}
        assert len(reports) == len(rows)
        return reports
