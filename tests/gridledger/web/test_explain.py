"""The route and the panel, over the published copy of a grid that is worked by hand."""

import pytest
import requests
from pytest import approx

from tests.gridledger.web import valley
from tests.gridledger.web.pages import cells, visit

SPIKE = valley.HOURS[30]


def get(site, **query):
    return requests.get(f"{site}/api/explain", params=query)


def test_a_neighbour_adds_its_share_of_its_intensity(valley_site):
    hour = get(valley_site, region="TOWN", hour=valley.HOURS[40]).json()
    assert hour["consumed_kg_per_mwh"] == approx(valley.TOWN_KG_PER_MWH, abs=0.1)
    assert {one["region"]: one["part_kg_per_mwh"] for one in hour["suppliers"]} == approx(
        {"TOWN": 500, "MILL": valley.MILL_KG_PER_MWH / 2}, abs=0.1
    )
    assert (hour["values"], hour["usual_days"]) == ([], 1)


def test_an_hour_without_fuels_has_no_intensity(valley_site):
    hour = get(valley_site, region="TOWN", hour=valley.HOURS[0]).json()
    assert (hour["consumed_kg_per_mwh"], hour["suppliers"]) == (None, [])
    assert "no intensity" in hour["summary"][0]


@pytest.mark.parametrize(
    ("query", "status", "cause"),
    [
        ({"region": "TOWN"}, 422, "hour: Field required"),
        ({"region": "TOWN", "hour": "soon"}, 422, "not a date or time"),
        ({"region": "TOWN", "hour": "2020-01-01"}, 404, "with gaps"),
        ({"region": "' or 1=1", "hour": SPIKE}, 404, "no region or place"),
    ],
)
def test_a_refusal_names_its_cause(valley_site, query, status, cause):
    reply = get(valley_site, **query)
    assert reply.status_code == status and cause in reply.json()["detail"]


def test_the_panel_shows_the_last_hour_that_was_asked_for(page, valley_site):
    visit(page, f"{valley_site}/regions")
    page.evaluate(
        """async (time) => {
            const { explain } = await import("/static/region/explain.js");
            const main = document.querySelector("main");
            await Promise.all([explain(main, "TOWN", time), explain(main, "HILL", time)]);
        }""",
        page.evaluate("text => Date.parse(text)", f"{SPIKE.isoformat()}Z"),
    )
    [(what, *figures)] = [row for row in cells(page, ".explanation") if "Demand" in row[0]]
    assert figures == ["9,000,000", "100", "100"]
    assert "outside its static limits" in what and "valley.csv" in what
