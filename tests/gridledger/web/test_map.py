import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.gridledger.web import valley
from tests.gridledger.web.pages import PHONE, cells, settled, visit

BOXES = """
    parts => parts.filter(part => part.getBBox().width).map(part => {
        const {left, right, top, bottom} = part.getBoundingClientRect();
        return {region: part.parentNode.dataset.region, left, right, top, bottom};
    })
"""


def overlap(a, b):
    across = min(a["right"], b["right"]) - max(a["left"], b["left"])
    return min(across, min(a["bottom"], b["bottom"]) - max(a["top"], b["top"]))


def assert_every_label_is_clear(page):
    labels = page.locator("#map a text").evaluate_all(BOXES)
    circles = page.locator("#map a circle").evaluate_all(BOXES)
    assert len(labels) == len(circles) > 60
    pairs = combinations(labels + circles, 2)
    assert [(a, b) for a, b in pairs if a["region"] != b["region"] and overlap(a, b) > 1] == []


def circle(page, region):
    return page.locator(f"[data-region={region}] circle")


def test_the_demo_is_a_labelled_map_of_the_us(page, demo):
    visit(page, demo)
    expect(page.locator("#simulated")).to_be_visible()
    expect(page.locator(".stamp")).to_have_text("Simulated data")
    assert page.locator(".land").get_attribute("d").count("M") >= 49
    assert_every_label_is_clear(page)

    page.set_viewport_size(PHONE)
    page.click("#zoom")
    assert_every_label_is_clear(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_circles_and_arrows_show_the_figures(page, valley_site):
    visit(page, valley_site)
    expect(page.locator("h1")).to_have_text("CO₂e consumed, 29 Oct 2023, 23:00 UTC")
    expect(page.locator("#simulated")).to_be_hidden()
    assert page.locator(".land").get_attribute("d") == ""
    assert cells(page, ".ranking") == [
        [f"TOWN {valley.AWKWARD_NAME}", "116 t", "580"],
        ["MILL", "31.8 t", "159"],
        ["HILL", "400 kg", "4"],
        ["IDLE", "0 kg", "–"],
    ]
    town, mill = (float(circle(page, region).get_attribute("r")) for region in ("TOWN", "MILL"))
    assert (town / mill) ** 2 == pytest.approx(115_900 / 31_800)
    fills = {circle(page, region).get_attribute("fill") for region in ("TOWN", "MILL", "HILL")}
    assert len(fills - {circle(page, "IDLE").get_attribute("fill")}) == 3
    arrows = page.locator(".arrows title").all_text_contents()
    assert arrows == ["HILL to MILL: 800\xa0kg", "MILL to TOWN: 15.9\xa0t"]

    circle(page, "MILL").hover()
    expect(page.locator("#tip")).to_contain_text("Imported800 kgExported15.9 t")
    circle(page, "MILL").click()
    expect(page.locator("h1")).to_have_text("MILL")
    page.go_back()
    expect(page.locator("#map")).to_be_visible()


def test_the_address_holds_the_view(page, valley_site):
    visit(page, valley_site)
    page.check("#basis-produced")
    page.check("#pollutant-so2")
    page.locator("#slider").press("ArrowLeft")
    expect(page).to_have_url(re.compile(r"\?basis=produced&pollutant=so2&hour=2023-10-29T22:00Z$"))
    visit(page, page.url)
    expect(page.locator("h1")).to_have_text("SO₂ produced, 29 Oct 2023, 22:00 UTC")
    assert cells(page, ".ranking")[0][1:] == ["96.5 kg", "0.965"]


def test_playing_skips_the_years_without_data(page, valley_site):
    visit(page, f"{valley_site}/?hour=2016-07-10T22:00Z")
    expect(page.locator("h1")).to_have_text("Demand, 10 Jul 2016, 22:00 UTC")
    expect(page.locator(".heading")).to_contain_text("no fuel data, so no emissions")
    assert ["HILL", "100 MWh"] in cells(page, ".ranking")
    page.click("#play")
    expect(page.locator("h1")).to_contain_text("Oct 2023")
    page.fill("#clock", "2023-10-29T21:00")
    expect(page.locator("h1")).to_contain_text("29 Oct 2023, 21:00")
    page.click("#play")
    expect(page.locator("h1")).to_contain_text("29 Oct 2023, 23:00")
    expect(page.locator("#play")).to_have_text("Play")


def test_the_keyboard_reaches_a_region(page, valley_site):
    visit(page, f"{valley_site}/?hour=<b>&pollutant=constructor&basis=%27")
    expect(page.locator("h1")).to_have_text("CO₂e consumed, 29 Oct 2023, 23:00 UTC")
    page.focus("[data-region=TOWN]")
    expect(page.locator("#tip")).to_contain_text("580 kg/MWh")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_contain_text("TOWN")
    settled(page)


@pytest.mark.parametrize(("flows", "largest_mwh", "keys"), [(1, 50, 2), (0, 1, 1), (1, 2e-7, 1)])
def test_the_key_has_arrows_only_if_there_is_trade(page, valley_site, flows, largest_mwh, keys):
    visit(page, valley_site)
    count = """async ([flows, largest]) => {
        const { legend } = await import("/static/map/legend.js");
        const { electricityMeasure } = await import("/static/map/measures.js");
        const regions = [{ peak_mwh: 480, peak_interchange_mwh: largest }];
        const layout = { width: 800, radius: () => 5 };
        const measure = electricityMeasure({ regions }, "consumed");
        return legend(measure, layout, Array(flows)).filter(Boolean).length;
    }"""
    assert page.evaluate(count, [flows, largest_mwh]) == keys
