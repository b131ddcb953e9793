import io
import tarfile
from datetime import datetime

import pyarrow as pa
import pytest
from pyarrow import parquet

from tests.loaders.samples import api_reply, workbook, zipped

HOUR = "2023-06-09 23"
END = datetime(2023, 6, 10)
DEMAND = {(HOUR, "AECI demand"): 3319.1}
CHART = "BA Code,Timestamp (Hour Ending),Demand (MWh),Demand Forecast (MWh)\n"
RAW = "period,E_A_D,E_A_NG,E_A_TI,E_A_GAS,E_A_COL\n2023-06-10T00,90,100,10,60,40\n"
WEIGHTS = RAW.replace("90,100,10,60,40", "4,3.5,90,8,15")


def pudl(**columns):
    sink, types = pa.BufferOutputStream(), {float: pa.float32(), str: pa.string()}
    table = {name: pa.array([value], types[type(value)]) for name, value in columns.items()}
    keys = {"datetime_utc": [END], "balancing_authority_code_eia": ["AECI"]}
    parquet.write_table(pa.table(keys | table), sink)
    return sink.getvalue().to_pybytes()


def tarred(members, mode="w:gz"):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as archive:
        for name, text in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (CHART + "AECI,6/9/2023 7 p.m. CDT,3319.1,3400\n", DEMAND),
        (
            "BA Code,Timestamp (Hour Ending),Wind Generation (MWh)\naeci,6/9/2023 7 p.m. CDT,5\n",
            {(HOUR, "AECI fuel_generation wind"): 5},
        ),
        (
            CHART.replace("Demand Forecast (MWh)", "Coal (%)")
            + "AECI,6/9/2023 7 p.m. CDT,3319.1,4\n",
            DEMAND,
        ),
        ("period,respondent,type,value\n2023-06-10T00,AECI,d,3319.1\n", DEMAND),
        (
            "period,fromba,toba,value\n2023-06-09T19-05,AECI,TVA,94\n",
            {(HOUR, "AECI interchange TVA"): 94},
        ),
        (",Interval Start,Respondent,Load\n0,2023-06-09 18:00:00-05:00,AECI,3319.1\n", DEMAND),
        ("UTC Time at End of Hour,EBA.AECI-ALL.D.H\n2023-06-10 00:00:00+00:00,3319.1\n", DEMAND),
        (pudl(demand_reported_mwh=3319.1, demand_adjusted_mwh=1.0), DEMAND),
        (
            pudl(
                generation_energy_source="solar_wo_integrated_battery_storage",
                net_generation_reported_mwh=7.0,
            ),
            {(HOUR, "AECI fuel_generation solar"): 7},
        ),
        (
            workbook(
                Hourly=[
                    (
                        "BA",
                        "UTC time",
                        "Hour",
                        "D",
                        "Adjusted D",
                        "NG: NG",
                        "TVA",
                        "CO2 Factor: NG",
                    ),
                    ("AECI", END, 19, 3319.1, 1, 1543, 94, 0.9),
                ],
                **{"Known Data Issues": [("BA", "UTC time", "D"), ("AECI", END, 1)]},
            ),
            DEMAND | {(HOUR, "AECI fuel_generation gas"): 1543, (HOUR, "AECI interchange TVA"): 94},
        ),
    ],
    ids=range(10),
)
def test_each_layout_lands_what_was_reported(raw, content, expected):
    raw.load(content)
    assert raw.reports() == expected


def test_a_forecast_lands_apart_and_covers_no_hour(raw):
    [landed] = raw.load(CHART + "AECI,6/9/2023 7 p.m. CDT,,3400\n")
    assert raw.reports() == {} and raw.sql("from raw.series") == []
    assert raw.sql("select region, value_mwh from raw.demand_forecasts") == [("AECI", 3400)]
    assert landed.changed and not raw.load(CHART + "AECI,6/9/2023 7 p.m. CDT,,3400\n")[0].changed


def test_a_load_says_how_it_read_each_column_and_what_it_left_out(raw):
    [landed] = raw.load(pudl(demand_reported_mwh=1.0, demand_adjusted_mwh=2.0))
    read, left = landed.notes
    assert "end of the hour, 'demand_reported_mwh' as demand" in read
    assert "left out: 'demand_adjusted_mwh'" in left


@pytest.mark.parametrize(
    ("day", "stamps", "first"),
    [
        ("11/5/2023", ["12 a.m. CDT", "1 a.m. CDT", "1 a.m. CST", "2 a.m. CST"], 4),
        ("3/12/2023", ["12 a.m. CST", "1 a.m. CST", "3 a.m. CDT", "4 a.m. CDT"], 5),
    ],
)
def test_local_stamps_run_on_when_the_clocks_change(raw, day, stamps, first):
    raw.load(CHART + "".join(f"AECI,{day} {stamp},{n},\n" for n, stamp in enumerate(stamps)))
    assert {int(hour[-2:]) - first: n for (hour, _), n in raw.reports().items()} == {
        n: n for n in range(4)
    }


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CHART + "AECI,6/9/2023 7:00 PM,1,1\n", "names no zone"),
        ("period,respondent,type,value\n2023-06-10,AECI,D,1\n", "days, not hours"),
        ("period,respondent,type,value,value-units\n2023-06-10T00,A,D,1,gigawatthours\n", "unit"),
        ("period,respondent,type,timezone,value\n2023-06-10 00:00,A,D,Pacific,1\n", "days, not"),
        ("Interval Start,Interval End,BA,Load\n2023-06-10T00Z,2023-06-11T00Z,A,1\n", "days, not"),
        ("period,respondent,COL,NG\n2023-06-10T00,A,8,15\n", "gas or net generation"),
        (pudl(balancing_authority_subregion_code_eia="X", demand_reported_mwh=1.0), "SUBREGION"),
        (WEIGHTS, "weights"),
        (tarred({"a.csv": RAW, "b.csv": RAW}, "w")[:1100], "truncated"),
        (tarred({"a.csv": RAW})[:-20], "truncated"),
        (tarred({"a.csv": RAW + "\n" * 2**27}), "unpacks to more"),
    ],
    ids=range(11),
)
def test_what_cannot_be_right_is_refused(raw, content, cause):
    assert cause in raw.refusal(content)


@pytest.mark.parametrize("pack", [zipped, tarred, lambda members: tarred(members, "w:xz")])
def test_of_gridemissions_archive_only_the_reports_land(raw, pack):
    members = {"raw": RAW, "elec": RAW.replace("90", "91"), "weights": WEIGHTS}
    [landed] = raw.load(pack({f"p/EIA930_2023_Jan_Jun_{k}.csv": v for k, v in members.items()}))
    assert raw.reports()[HOUR, "A demand"] == 90
    assert "_elec.csv" in landed.notes[-1] and "_weights.csv" in landed.notes[-1]


@pytest.mark.parametrize("values", [(0, -40), (-40, 0)])
def test_one_key_under_two_labels_lands_once(raw, values):
    key = {"period": "2023-06-10T00", "respondent": "ERCO", "fueltype": "BAT"}
    labels = ("Battery", "Battery storage")
    rows = [key | {"type-name": n, "value": v} for n, v in zip(labels, values, strict=True)]
    [landed] = raw.load(api_reply(*rows))
    assert raw.reports() == {(HOUR, "ERCO fuel_generation battery"): -40}
    assert "two labels" in landed.notes[0]


def test_a_workbooks_subregions_are_left_out(raw):
    header = ["BA", "UTC time", "Demand", "Subregion PGAE", "CO2 Factor: NG", "CO2 Emissions: NG"]
    raw.load(workbook(hours=[header, ["CISO", "2024-07-01 05:00", 100, 40, 0.9, 7]]))
    assert raw.reports() == {("2024-07-01 04", "CISO demand"): 100}


def test_a_chart_of_a_regions_parts_and_the_grid_monitor_of_gridstatus(raw):
    raw.load(
        "Region Code,Timestamp (Hour Ending),IID Demand (MWh),SRP Net Generation (MWh),"
        "Total CAL Demand (MWh)\nCAL,6/30/2024 10 p.m. PDT,480,70,550\n",
        "Interval Start,Area Id,Area Type,Demand,NG: NG,Positive Generation\n"
        "2024-07-01 04:00:00+00:00,CISO,BA,300,120,250\n",
    )
    assert {series: mwh for (_, series), mwh in raw.reports().items()} == {
        **{"IID demand": 480, "SRP generation": 70},
        **{"CISO demand": 300, "CISO fuel_generation gas": 120},
    }
    assert {hour for hour, _ in raw.reports()} == {"2024-07-01 04"}


def test_parquet_is_read_in_pieces_and_checked_across_them(raw, monkeypatch):
    def pudl(*rows):
        hours, values = zip(*rows, strict=True)
        columns = {
            "datetime_utc": [datetime(2024, 7, 1, hour) for hour in hours],
            "balancing_authority_code_eia": ["CISO"] * len(rows),
            "generation_energy_source": ["gas"] * len(rows),
            "net_generation_reported_mwh": values,
        }
        parquet.write_table(pa.table(columns), raw.folder / "pudl")
        return raw.folder / "pudl"

    monkeypatch.setattr("loaders.tables.cells.PIECE_CELLS", 8)
    rows = [(1, 10.0), (2, None), (3, 30.0), (4, 40.0), (1, 10.0)]
    assert "two values for CISO fuel_generation gas" in raw.refusal(pudl(*rows, (3, 31.0)))
    [landed] = raw.load(pudl(*rows))
    assert landed.read == landed.added == 3 and sorted(raw.reports().values()) == [10, 30, 40]
