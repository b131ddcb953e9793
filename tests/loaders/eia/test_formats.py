import csv
import gzip
import json

import pytest

from loaders.eia.api_rows import land_rows
from tests.loaders.samples import BALANCE, INTERCHANGE, WIDE, api_reply, bulk, zipped

ROW = {"period": "2024-03-14T01", "respondent": "AAA", "type": "D", "value": "5"}


def test_balance_lands_the_reported_columns_at_the_hours_start(raw):
    raw.load(BALANCE, INTERCHANGE)
    assert raw.reports() == {
        ("2024-03-13 23", "AAA demand"): 1060,
        ("2024-03-13 23", "AAA generation"): 900,
        ("2024-03-13 23", "AAA total_interchange"): -160,
        ("2024-03-13 23", "AAA fuel_generation gas"): 890,
        ("2024-03-14 00", "AAA interchange BBB"): -1160,
    }


def test_a_new_fuel_column_is_kept(raw):
    [landed] = raw.load(BALANCE.replace("Natural Gas", "Green Hydrogen"))
    assert landed.fuels == {"green_hydrogen"}


@pytest.mark.parametrize("name", ["balance_42_columns.csv", "balance_65_columns.csv"])
def test_every_reported_cell_of_real_rows_lands(raw, shared_data, name):
    path = shared_data / "six_month" / name
    cells = [
        float(cell.replace(",", ""))
        for row in csv.DictReader(path.read_text().splitlines())
        for column, cell in row.items()
        if cell and column.startswith(("Demand (", "Net", "Total")) and not column.endswith("ted)")
    ]
    raw.load(path)
    assert sorted(raw.reports().values()) == sorted(cells)


def test_the_layout_before_fuels_has_only_totals(raw, shared_data):
    rows = csv.reader((shared_data / "six_month/balance_42_columns.csv").read_text().splitlines())
    header, first = next(rows), next(rows)
    unknown = "Net Generation (MW) from Unknown Fuel Sources"
    header = [*header[:16], f"{unknown} (Imputed)", f"{unknown} (Adjusted)", "Region"]
    raw.load("\t".join(header) + "\n" + "\t".join([*first[:16], "1", "1", "SE"]) + "\n")
    assert sorted(raw.reports().values()) == [184, 497, 681]


def test_the_wide_file_and_the_six_month_pair_land_the_same(raw, shared_data):
    grid = shared_data / "grid"
    pair = raw.load(grid / "2023-06-10_BALANCE.csv.gz", grid / "2023-06-10_INTERCHANGE.csv.gz")
    [wide] = raw.load(grid / "2023-06-10_wide.csv")
    assert wide.read == sum(landed.added for landed in pair) == 181_374
    assert wide.changed == 0


def test_wide_tells_net_generation_from_gas(raw):
    raw.load(WIDE.replace(",,", ",880,"))
    assert raw.reports() == {
        ("2024-03-14 00", "AAA demand"): 1200.5,
        ("2024-03-14 00", "AAA generation"): 900,
        ("2024-03-14 00", "AAA fuel_generation gas"): 880,
        ("2024-03-14 00", "AAA interchange BBB"): -300,
    }


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ("E_SE_D,E_SE_COAL_GAS", {"SE demand", "SE fuel_generation coal_gas"}),
        ("E_N_1_D,E_N_1_WAT", {"N_1 demand", "N_1 fuel_generation hydro"}),
        ("E_N-1_D,E_N-1-N-2_ID", {"N-1 demand", "N-1 interchange N-2"}),
        ("E_SE_D,E_US48_D", set()),
        ("EBA.AAA-ALL.NG.NG.H,EBA.AAA-ALL.DF.H", {"AAA fuel_generation gas"}),
    ],
)
def test_wide_column_names(raw, columns, expected):
    raw.load(f",{columns}\n2024-03-14 01:00:00+00:00,1,2\n")
    assert {series for _, series in raw.reports()} == expected


def test_api_rows_keep_reports_only(raw):
    rows = [
        ROW,
        ROW,
        ROW | {"type": "DF"},
        ROW | {"type": "TI", "value": None},
        ROW | {"respondent": "US48"},
        {"period": "2024-03-13T21-04", "respondent": "SEC", "fueltype": "NG", "value": 1.5},
        {"period": "2024-03-14T01", "respondent": "AAA", "fueltype": "H2", "value": "-2"},
        {"period": "2024-03-14T01", "fromba": "AAA", "toba": "CEN", "value": "3"},
        {"period": "2024-03-14T01", "fromba": "AAA", "toba": "CENT", "value": "4"},
    ]
    assert land_rows(raw.connection, rows, "reply").added == 4
    assert raw.reports() == {
        ("2024-03-14 00", "AAA demand"): 5,
        ("2024-03-14 00", "SEC fuel_generation gas"): 1.5,
        ("2024-03-14 00", "AAA fuel_generation h2"): -2,
        ("2024-03-14 00", "AAA interchange CEN"): 3,
    }


def test_recorded_replies_land_without_aggregates(raw, shared_data):
    path = shared_data / "api/2023_fuel_page1_with_aggregates.json.gz"
    rows = json.loads(gzip.decompress(path.read_bytes()))["response"]["data"]
    [landed] = raw.load(path)
    assert {"US48", "CAL"} <= {row["respondent"] for row in rows} - landed.regions
    assert raw.reports()["2022-12-31 23", "AECI fuel_generation coal"] == 1956
    assert landed.notes == ["This is one page: 5000 of 9700 rows."]
    assert "no rows" in raw.refusal(shared_data / "api/2026_route_interchange.json")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (api_reply(ROW)[:-9], "cut short"),
        (api_reply(ROW | {"value": "many"}), "row 1: the value 'many' is not a number"),
        (api_reply(ROW | {"period": "2024-03-14"}), "not an hour"),
        (api_reply({"period": "2024-03-14T01", "respondent": "A", "type": "D"}), "data[]=value"),
        ('{"error": {"code": "API_KEY_INVALID", "message": "SECRET"}}', "API_KEY_INVALID"),
        (BALANCE[:-12], "line 3: the header has 10 cells, and this row has 3. The file is trunc"),
        (BALANCE.replace('"Demand (MW)"', "x"), "no column 'Demand (MW)'"),
        (BALANCE.replace('"Region"', "Sub-Region"), "SUBREGION"),
        (bulk({"EBA.A-ALL.D.H": [["20240314T01", 1]]})[:-9], "line 2: it is not a whole series"),
        (bulk({"EBA.A-ALL.D.HL": [["20240314T01-05", 1]]})[:-9], "truncated"),
        (bulk({"ELEC.GEN.A": [["2024", 1]]}), "only EBA.zip"),
        (BALANCE[:150], "within its header line"),
        ("<!DOCTYPE html><html>", "web page"),
    ],
)
def test_faults_are_named(raw, content, cause):
    message = raw.refusal(content)
    assert message.startswith("file0")
    assert cause in message
    assert "SECRET" not in message


def test_the_bulk_file_lands_hourly_reports_only(raw):
    point = [["20240314T01", "9"]]
    skipped = ["AAA-ALL.D.HL", "AAA-ALL.DF.H", "AAA-SUB.D.H", "US48-ALL.D.H", "AAA-CAN.ID.H"]
    text = bulk(
        {
            "EBA.AAA-ALL.D.H": [["20240314T02Z", 7], ["20240314T01Z", None]],
            "EBA.AAA-ALL.NG.NG.H": point,
            "EBA.AAA-BBB.ID.H": point,
            "EBA.AAA-ALL.NG.H": [],
            **{f"EBA.{name}": point for name in skipped},
        }
    )
    [landed] = raw.load(zipped({"EBA.txt": text + text}))
    assert (landed.source, landed.added) == ("file0/EBA.txt", 3)
    assert raw.reports() == {
        ("2024-03-14 01", "AAA demand"): 7,
        ("2024-03-14 00", "AAA fuel_generation gas"): 9,
        ("2024-03-14 00", "AAA interchange BBB"): 9,
    }
    assert "comes twice" in raw.refusal(text + text.replace('"9"', '"8"'))
