import csv
import io

import pytest
import requests

from gridledger.access import database
from gridledger.web.datasets import HOURLY
from gridledger.web.snapshot import Snapshot
from tests.gridledger.web import valley

ONE_HOUR = {"start": "2023-10-28T05:00", "end": "2023-10-28T06:00"}
TABLES = {
    "carbon": "hourly_carbon",
    "forecast": "hourly_carbon_forecast",
    "emissions": "hourly_emissions",
    "balance": "hourly_balance",
    "generation": "hourly_generation",
    "mix": "hourly_consumed_mix",
    "origin": "hourly_origin",
    "flows": "hourly_interchange",
    "values": "hourly_values",
}


@pytest.fixture
def get(valley_site):
    return lambda path, **parameters: requests.get(f"{valley_site}/api/{path}", parameters)


def test_regions_are_the_users_own(get):
    regions = {row["region"]: row for row in get("regions").json()}
    assert list(regions) == ["HILL", "IDLE", "MILL", "TOWN"]
    assert regions["TOWN"]["name"] == valley.AWKWARD_NAME
    assert regions["TOWN"]["first_hour_utc"] == "2016-07-10T00:00:00Z"
    assert regions["TOWN"]["is_simulated"] is False


def test_latest_is_the_newest_hour(get):
    row = get("carbon/latest", region="TOWN").json()
    assert row["hour_start_utc"] == "2023-10-29T23:00:00Z"
    assert row["consumed_kg_per_mwh"] == pytest.approx(valley.TOWN_KG_PER_MWH)


def test_an_unknown_intensity_is_null(get):
    assert get("carbon/latest", region="IDLE").json()["consumed_kg_per_mwh"] is None


def test_flows_carry_the_exporters_intensity(get):
    flows = get("flows", region="MILL", **ONE_HOUR).json()
    assert {row["partner"]: (row["interchange_mwh"], row["flow_kg"]) for row in flows} == {
        "HILL": pytest.approx((-200, -800)),
        "TOWN": pytest.approx((100, 100 * valley.MILL_KG_PER_MWH)),
    }


def test_hours_without_fuels_have_power_and_no_carbon(get):
    assert get("carbon", end="2016-12-31").json() == []
    flows = get("flows", region="TOWN", end="2016-12-31").json()
    assert [(round(row["interchange_mwh"]), row["flow_kg"]) for row in flows] == [(-100, None)] * 24


@pytest.mark.parametrize("name", HOURLY)
def test_rows_are_those_of_the_warehouse(demo, demo_db, name):
    served = requests.get(f"{demo}/api/{name}?region=CISO").json()
    key = ", ".join(HOURLY[name].key)
    with database.reading(demo_db) as connection:
        query = f"from {TABLES[name]} where region = 'CISO' order by {key}"
        stored = connection.sql(query).to_arrow_table().to_pylist()
    assert len(served) == len(stored) > 0
    added = {"is_simulated", "is_provisional", "flow_kg", "factor_set", "pollutant"}
    assert served[0].keys() - stored[0].keys() <= added
    assert name not in ("carbon", "forecast") or served[0]["factor_set"] == "ipcc_2011"
    for ours, theirs in list(zip(served, stored, strict=True))[::7]:
        theirs["hour_start_utc"] = theirs["hour_start_utc"].isoformat() + "Z"
        shared = ours.keys() & theirs.keys()
        assert {k: ours[k] for k in shared} == pytest.approx({k: theirs[k] for k in shared})
        assert ours["is_simulated"] is True


@pytest.mark.parametrize(
    ("span", "first", "count"),
    [
        ("start=2023-10-28&end=2023-10-28", "2023-10-28T00", 24),
        ("start=2023-10-28T05&end=2023-10-28T07:00Z", "2023-10-28T05", 2),
        ("start=2023-10-29T02:00+02:00", "2023-10-29T00", 24),
        ("start=2023-10-29T02:00%2B01:00", "2023-10-29T01", 23),
        ("", "2016-07-10T00", 72),
    ],
)
def test_start_and_end(get, span, first, count):
    rows = get(f"balance?region=HILL&{span}").json()
    assert (rows[0]["hour_start_utc"][:13], len(rows)) == (first, count)


def test_region_may_be_repeated_or_left_out(get):
    some = get("balance", region=["TOWN", "HILL", "TOWN"], **ONE_HOUR).json()
    assert [row["region"] for row in some] == ["HILL", "TOWN"]
    assert len(get("balance", **ONE_HOUR).json()) == 4


def test_csv_keeps_text_as_text_and_numbers_as_numbers(get):
    def rows(path, **parameters):
        reply = get(path, format="csv", **parameters)
        assert reply.headers["content-type"] == "text/csv; charset=utf-8"
        return list(csv.DictReader(io.StringIO(reply.text)))

    assert rows("regions")[-1]["name"] == f"'{valley.AWKWARD_NAME}"
    [flow] = rows("flows", region="TOWN", **ONE_HOUR)
    assert float(flow["interchange_mwh"]) == pytest.approx(-100)
    assert rows("carbon/latest", region="IDLE")[0]["consumed_kg_per_mwh"] == ""


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("carbon?region=NOPE", 404, "no region or place called 'NOPE'"),
        ("carbon?region=towm", 404, "Did you mean 'TOWN'"),
        ("carbon?region=TOWN' or '1'='1", 404, "region: There is no region"),
        ("carbon?region=%00", 404, "region: There is no region"),
        ("carbon/latest", 422, "region: Field required"),
        ("carbon/latest?region=TOWN&region=HILL", 422, "region: give it only once"),
        ("carbon?start=yesterday", 422, "start: 'yesterday' is not a date"),
        ("carbon?start=", 422, "start: '' is not a date"),
        ("carbon?end=2023-02-30", 422, "end: '2023-02-30' is not a date"),
        ("carbon?end=9999-12-31", 422, "end: '9999-12-31' is not"),
        ("carbon?start=2023-10-29&end=2023-10-27", 422, "end must be after start"),
        ("carbon?start=2023-10-28&start=2023-10-29", 422, "start: give it only once"),
        ("mix?format=xml", 422, "format: Input should be 'json' or 'csv'"),
        ("balance?regoin=TOWN", 422, "regoin: there is no such parameter"),
    ],
)
def test_a_refusal_names_the_cause(get, path, status, cause):
    reply = get(path)
    assert (reply.status_code, reply.headers["content-type"]) == (status, "application/json")
    assert cause in reply.json()["detail"]


def test_an_oversized_request_is_refused_without_a_query(demo, monkeypatch):
    hours = len(requests.get(f"{demo}/api/balance?region=CISO").json())
    monkeypatch.setattr(Snapshot, "hours_between", lambda *_, **__: 100 * hours)
    monkeypatch.delattr(Snapshot, "execute")
    reply = requests.get(f"{demo}/api/origin")
    assert reply.status_code == 413
    assert "the limit is 20,000 region-hours" in reply.json()["detail"]


def test_the_limit_counts_only_hours_that_have_data(get):
    assert len(get("values", region="IDLE", start="1990-01-01", end="2090-01-01").json()) > 72


def test_nothing_can_be_written(valley_site):
    assert requests.post(f"{valley_site}/api/regions").status_code == 405


def test_openapi_describes_the_fields_that_are_served(get):
    paths = get("openapi.json").json()["paths"]
    routes = ("regions", "carbon/latest", "cleanest", "evcc", "explain", *TABLES)
    assert {path for path in paths if "/v3/" not in path} == {f"/api/{name}" for name in routes}
    for name in ("regions", *TABLES):
        reply = paths[f"/api/{name}"]["get"]["responses"]["200"]["content"]["application/json"]
        assert list(reply["schema"]["items"]["properties"]) == list(get(name).json()[0])
