import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests import building
from tests.gridledger.web import valley
from tests.gridledger.web.pages import PHONE, cells, reopen, visit
from warehouse.publish import publish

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


def test_the_map_opens_on_named_territories_with_the_key_in_view(page, demo):
    page.set_viewport_size({"width": 1280, "height": 800})
    visit(page, f"{demo}/map")
    assert page.locator("#map a path").count() > 45
    expect(page.locator(".labels")).to_contain_text(re.compile(r"Texas\s*\(ERCOT\)"))
    expect(page.locator("main")).to_contain_text("Territories are rough")
    expect(page.locator("#notices")).to_contain_text("too old to mean “now”")
    expect(page.locator(".legend")).to_be_in_viewport(ratio=1)

    page.set_viewport_size(PHONE)
    tops = [page.locator(part).bounding_box()["y"] for part in ("#map", ".switches")]
    assert tops == sorted(tops)


def test_the_map_zooms_and_pans(page, demo):
    visit(page, demo)
    texas = page.locator("[data-region=ERCO] path")
    whole = texas.bounding_box()
    page.locator(".frame").press("+")
    near = texas.bounding_box()
    assert near["width"] == pytest.approx(1.6 * whole["width"], rel=0.02)
    page.locator(".frame").press("ArrowRight")
    assert texas.bounding_box()["x"] == pytest.approx(near["x"] - 60, abs=1)
    page.mouse.move(500, 500)
    page.mouse.down()
    page.mouse.move(560, 500, steps=3)
    page.mouse.up()
    assert texas.bounding_box()["x"] == pytest.approx(near["x"], abs=1)
    expect(page.locator("#panel")).to_be_hidden()
    page.click("#zoom-all")
    assert texas.bounding_box() == pytest.approx(whole)


def test_every_circle_of_the_flows_view_is_labelled(page, demo):
    visit(page, f"{demo}/?view=flows")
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
    expect(page.locator("h1")).to_contain_text("CO₂e consumed, 30 Oct 2023, 04:30 Asia/")
    page.check("#clock-utc")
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


def test_a_click_opens_a_panel_on_the_same_hour(page, valley_site):
    visit(page, f"{valley_site}/?clock=utc&hour=2023-10-28T14:00+02:00")
    circle(page, "TOWN").click()
    expect(page.locator("#panel .lead")).to_have_text("580 kg/MWh")
    expect(page.locator("h1")).to_have_text("CO₂e consumed, 28 Oct 2023, 12:00 UTC")
    expect(page.locator("#panel .fuels > span")).to_have_text(["Coal 50%", "Hydro 33%", "Gas 17%"])
    expect(page.locator("#panel .curve rect")).to_have_count(24)
    assert cells(page, "#panel") == [["MILL", "100 MWh in", "159"]]
    expect(page.locator(".arrows .lit title")).to_contain_text("MILL to TOWN")
    expect(page.locator(".arrows .dimmed title")).to_contain_text("HILL to MILL")
    page.get_by_role("link", name="Open the page of TOWN").click()
    expect(page.locator("h1")).to_contain_text("TOWN")
    page.go_back()
    expect(page.locator("#panel")).to_be_visible()


def test_the_address_holds_the_view(page, valley_site):
    visit(page, f"{valley_site}/?clock=utc")
    page.check("#basis-produced")
    page.check("#pollutant-so2")
    page.locator("#slider").press("ArrowLeft")
    expect(page).to_have_url(re.compile(r"basis=produced&pollutant=so2&hour=2023-10-29T22:00Z$"))
    page.click("#sort-name")
    reopen(page)
    expect(page.locator("h1")).to_have_text("SO₂ produced, 29 Oct 2023, 22:00 UTC")
    expect(page.locator(".heading")).to_contain_text("eGRID")
    assert [row[0][:4] for row in cells(page, ".ranking")] == ["TOWN", "HILL", "IDLE", "MILL"]

    page.click("#now")
    expect(page).not_to_have_url(re.compile("hour="))
    page.click("#later")
    expect(page.locator("h1")).to_contain_text("Forecast")
    expect(page.locator("#basis-consumed")).to_be_checked()
    expect(page.locator("#pollutant-co2e")).to_be_checked()


def test_an_hour_without_data_is_said_to_have_none(page, valley_site):
    visit(page, f"{valley_site}/?clock=utc")
    page.fill("#clock", "2020-01-01T00:00")
    expect(page.locator("#notices")).to_contain_text("There is no data for 1 Jan 2020, 00:00 UTC")


def test_the_map_recovers_when_the_server_answers_again(browser, valley_site):
    with browser.new_page() as page:
        visit(page, f"{valley_site}/?clock=utc")
        page.route("**/*forecast*", lambda route: route.abort())
        page.click("#later")
        expect(page.locator(".problem")).to_be_visible()
        expect(page.locator("#map")).to_be_hidden()
        page.unroute("**/*forecast*")
        expect(page.locator("h1")).to_have_text("Forecast of intensity, 30 Oct 2023, 00:00 UTC")
        expect(page.locator("#map")).to_be_visible()


def test_playing_starts_from_the_span_and_outlasts_a_publish(page, serve, valley_db, tmp_path):
    db = building.copied(valley_db, tmp_path)
    publish(db)
    visit(page, f"{serve(db)}/?clock=utc&span=day")
    page.click("#play")
    expect(page.locator("h1")).to_contain_text("29 Oct 2023, 0")
    page.click("#play")
    page.check("#span-all")
    page.fill("#clock", "2016-07-10T00:00")
    page.click("#play")
    building.execute(db, "update intermediate.int_regions set name = 'Top' where region = 'HILL'")
    publish(db)
    expect(page.locator(".ranking")).to_contain_text("HILL Top")
    shown = page.locator("h1").inner_text()
    expect(page.locator("h1")).not_to_have_text(shown)


def test_playing_skips_the_years_without_data(page, valley_site):
    visit(page, f"{valley_site}/?hour=2016-07-10T22:00Z&clock=utc")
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
    visit(page, f"{valley_site}/?clock=utc&hour=<b>&pollutant=constructor&basis=%27")
    expect(page.locator("h1")).to_have_text("CO₂e consumed, 29 Oct 2023, 23:00 UTC")
    page.focus("[data-region=TOWN]")
    expect(page.locator("#tip")).to_contain_text("580 kg/MWh")
    page.keyboard.press("Enter")
    expect(page.locator("#panel h2")).to_have_text(valley.AWKWARD_NAME)
    page.keyboard.press("Escape")
    expect(page.locator("#panel")).to_be_hidden()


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


def test_imports_over_no_known_tie_are_shown(page, serve, tmp_path):
    reports = tmp_path / "reports.csv"
    values = ("demand,,300", "fuel_generation,gas,200", "total_interchange,,-100")
    rows = [f"2023-10-28 00:00,ISLE,{value}\n" for value in values]
    reports.write_text("".join(["hour_start_utc,region,field,fuel,value_mwh\n", *rows]))
    db = building.built(tmp_path / "isle.duckdb", reports)
    publish(db)
    visit(page, serve(db))
    circle(page, "ISLE").hover()
    expect(page.locator("#tip")).to_contain_text("Imported46.9 t")
