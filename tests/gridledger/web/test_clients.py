"""Electricity Maps' two Python clients, and what evcc and the Carbon Aware SDK send."""

import asyncio
from datetime import UTC, datetime, timedelta

import openapi
import pytest
import requests
from aioelectricitymaps import CoordinatesRequest, ElectricityMaps, ZoneRequest, const, exceptions
from electricitymaps.client import ElectricityMapsClient

from tests import building


@pytest.fixture(scope="module")
def newest(demo_db):
    return building.one(
        demo_db,
        "select hour_start_utc, consumed_kg_per_mwh, demand_mwh from hourly_carbon "
        "where region = 'CISO' order by 1 desc limit 1",
    )


@pytest.fixture(scope="module")
def forecast(demo_db):
    query = "from hourly_carbon_forecast where region = 'CISO' order by hour_start_utc"
    return [value for (value,) in building.rows(demo_db, f"select consumed_kg_per_mwh {query}")]


def test_the_official_client(demo, newest, forecast):
    client = ElectricityMapsClient(openapi.ApiClient(openapi.Configuration(host=f"{demo}/v3")))
    zone = {"zone_key": "US-CAL-CISO"}
    assert client.carbon_intensity.latest(**zone).carbon_intensity == round(newest[1])
    assert len(client.carbon_intensity.history(**zone).history) == 24
    ahead = client.carbon_intensity.forecast(**zone, horizon_hours=48).forecast
    assert [hour.carbon_intensity for hour in ahead] == [round(one) for one in forecast[:48]]
    assert client.power_breakdown.latest(**zone).power_consumption_total == round(newest[2])


def test_home_assistants_client(demo, newest, monkeypatch):
    for name, address in list(vars(const.ApiEndpoints).items()):
        if name.isupper():
            monkeypatch.setattr(const.ApiEndpoints, name, f"{demo}/{address.split('/', 3)[3]}")

    async def ask():
        async with ElectricityMaps(token="any") as client:
            here = CoordinatesRequest(lat="37.78", lon="-122.41")
            assert "California" in (await client.zones())["US-CAL-CISO"].zone_name
            latest = await client.latest_carbon_intensity(ZoneRequest("US-CAL-CISO"))
            assert latest.timestamp == newest[0].replace(tzinfo=UTC)
            assert len((await client.carbon_intensity_history(here)).history) == 24
            power = await client.latest_power_breakdown(here)
            assert "US-NW-BPAT" in power.power_import_breakdown
            data = (await client.carbon_intensity_for_home_assistant(here)).data
            assert data.carbon_intensity == round(newest[1])
            assert round(100 - data.fossil_fuel_percentage) == power.fossil_free_percentage
            with pytest.raises(exceptions.ElectricityMapsZoneNotFoundError):
                await client.carbon_intensity_for_home_assistant(ZoneRequest("Atlantis"))

    asyncio.run(ask())


def test_the_carbon_aware_sdks_range(demo, demo_db):
    asked = {
        "lat": 37.78,
        "lon": -122.41,
        "start": "2025-06-03T05:00:00.0000000+00:00",
        "end": "2025-06-03T07:00:00.0000000+00:00",
        "emissionFactorType": "direct",
        "disableEstimations": "False",
    }
    points = requests.get(f"{demo}/v3/carbon-intensity/past-range", asked).json()["data"]
    direct = building.one(
        demo_db,
        "select consumed_kg_per_mwh from hourly_emissions where region = 'CISO' and "
        "factor_set = 'egrid' and pollutant = 'co2e' and hour_start_utc = '2025-06-03 05:00'",
    )
    assert [one["datetime"] for one in points] == [f"2025-06-03T0{at}:00:00.000Z" for at in (5, 6)]
    assert repr(points[0]["carbonIntensity"]) == str(round(direct))
    refusal = requests.get(f"{demo}/v3/carbon-intensity/past-range", asked | {"end": "soon"})
    assert refusal.status_code == 400 and {"error", "message"} <= refusal.json().keys()


def test_evcc_the_forecast_and_the_cleanest_window(demo, newest, forecast):
    rates = requests.get(f"{demo}/api/evcc?region=PG%26E").json()
    assert [rate["value"] for rate in rates] == [round(one, 1) for one in forecast]
    assert [rate["end"] for rate in rates[:-1]] == [rate["start"] for rate in rates[1:]]
    first = datetime.fromisoformat(rates[0]["start"])
    assert first == newest[0].replace(tzinfo=UTC) + timedelta(hours=1)

    rows = requests.get(f"{demo}/api/forecast?lat=37.78&lon=-122.41").json()
    assert [row["consumed_kg_per_mwh"] for row in rows] == forecast
    window = requests.get(f"{demo}/api/cleanest?region=94110&for=1h").json()
    assert window["consumed_kg_per_mwh"] == pytest.approx(min(forecast[:24]))
    assert requests.get(f"{demo}/api/cleanest?region=CISO&for=99h").status_code == 422
