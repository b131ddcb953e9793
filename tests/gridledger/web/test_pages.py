import csv
import re
import shutil

import pytest
from playwright.sync_api import expect

from tests import building
from tests.gridledger.web import valley
from tests.gridledger.web.pages import PHONE, cells, reopen, settled, visit
from warehouse.publish import publish


def test_a_region_shows_the_figures_worked_by_hand(page, valley_site):
    visit(page, f"{valley_site}/regions/TOWN")
    expect(page.locator("h1")).to_have_text(f"TOWN · {valley.AWKWARD_NAME}")
    expect(page.locator(".totals dt + dd")).to_have_text(
        ["580 kg/MWh", "1,000 kg/MWh", "5.56 kt", "4.8 kt", "9.6 GWh", "4.8 GWh"]
    )
    assert cells(page, "#origins") == [
        ["TOWN itself", "50.0%"],
        ["HILL", "33.3%"],
        ["MILL", "16.7%"],
    ]
    assert cells(page, "#neighbours") == [["MILL", "4.8 GWh", "0 MWh", "763 t", "0 kg"]]
    expect(page.locator("#generated .key button")).to_have_text(["Coal"])
    expect(page.locator(".y-title")).to_have_text(
        [re.compile(unit) for unit in ("kg CO₂e per MWh", "MWh", "MWh", "Hour", "MWh", "MWh")]
    )
    page.locator("#consumed .chart").hover()
    expect(page.locator("#tip dl")).to_have_text("Hydro66.7Gas33.3Coal100")
    page.locator("#heat .chart").press("ArrowLeft")
    expect(page.locator("#tip")).to_contain_text("29 Oct 2023, 00:00 Europe/ZurichConsumed580")

    with page.expect_download() as download:
        page.get_by_role("link", name="Balance").click()
    with download.value.path().open() as file:
        assert [round(float(row["demand_mwh"])) for row in csv.DictReader(file)] == [200] * 48


def test_a_regions_switches_go_into_its_address(page, valley_site):
    visit(page, f"{valley_site}/regions/MILL")
    page.check("#pollutant-nox")
    settled(page)
    page.select_option("#series", "interchange:HILL")
    page.fill("#from", "2023-10-29")
    page.click("#show")
    reopen(page)
    expect(page.locator(".totals")).to_contain_text("NOₓ produced451 kg")
    expect(page.locator("#series")).to_have_value("interchange:HILL")
    page.locator("#stages .chart").hover()
    expect(page.locator("#tip dl")).to_have_text("Reported−200Reconciled−200")


def test_what_is_unknown_is_never_shown_as_zero(page, valley_site):
    visit(page, f"{valley_site}/regions/TOWN?end=2016-12-31&days=all&clock=utc")
    expect(page.locator(".totals dd")).to_have_text(["–", "–", "–", "–", "4.8 GWh", "2.4 GWh"])
    expect(page.locator("#intensity")).to_contain_text("no fuel data")
    page.check("#days-all")
    expect(page.locator("main")).to_contain_text("Emissions cover 48 of the period's 72 hours")
    page.locator("#generated .chart").hover()
    expect(page.locator("#tip")).to_contain_text("No data")
    page.get_by_role("button", name="28 Oct 2023 to 29 Oct 2023").click()
    expect(page.locator("#from")).to_have_value("2023-10-28")

    visit(page, f"{valley_site}/regions/IDLE")
    expect(page.locator(".totals dd").first).to_have_text("–")
    visit(page, f"{valley_site}/regions/TOWN?start=2020-01-01&end=2020-01-02")
    expect(page.locator("main")).to_contain_text("No data in this period")


@pytest.mark.parametrize(
    ("clock", "zone", "hours"), [("local", "Europe/Zurich", 25), ("utc", "UTC", 24)]
)
def test_a_regions_days_are_those_of_its_clock(page, valley_site, clock, zone, hours):
    visit(page, f"{valley_site}/regions/TOWN?start=2023-10-29&end=2023-10-29&clock={clock}")
    expect(page.locator(".heading p")).to_contain_text(re.compile(f"^29 Oct 2023, {zone}"))
    expect(page.locator(".totals")).to_contain_text(f"Demand{hours / 5:g} GWh")
    with page.expect_download() as download:
        page.get_by_role("link", name="Emissions").click()
    with download.value.path().open() as file:
        emitted = [float(row["consumed_kg"]) for row in csv.DictReader(file)]
    assert emitted == pytest.approx([200 * valley.TOWN_KG_PER_MWH] * hours, rel=1e-3)
    expect(page.locator(".totals")).to_contain_text(f"consumed{sum(emitted) / 1e6:.3g} kt")


def test_an_unknown_region_is_named_as_text(page, valley_site):
    visit(page, f"{valley_site}/regions/<img src=x onerror=console.error(1)>%")
    expect(page.locator("main")).to_contain_text("No region called “<img src=x")
    page.get_by_role("link", name="See the regions").click()
    page.fill("#search", "ill")
    assert [row[0] for row in cells(page, "main")] == ["HILL", "MILL"]


def test_quality_ranks_by_what_was_wrong_in_the_reports(page, demo, demo_db):
    home = "(select region from regions where not is_foreign)"
    tie = "least(region, partner) || ' – ' || greatest(region, partner)"
    sources = {
        "#regions": "region from hourly_values where true",
        "#ties": f"{tie} from hourly_values where partner in {home}",
    }

    def assert_ranked_by(measure):
        for card, source in sources.items():
            worst = building.rows(
                demo_db,
                f"select {source} and reported_mwh is not null group by 1 order by {measure} desc",
            )
            assert [(row[1],) for row in cells(page, card)[:3]] == worst[:3]

    visit(page, f"{demo}/quality")
    wrong = "sum(abs(reported_mwh - reconciled_mwh))"
    assert_ranked_by(wrong)
    page.check("#rank-share")
    settled(page)
    page.click("#regions button")
    # As after a publish, which draws the page again from its address.
    reopen(page)
    rows = cells(page, "#regions")
    assert len(rows) > 50
    assert not {"IESO", "BCHA", "CEN"} & {row[1] for row in rows}
    shares = [float(row[4].strip("%")) for row in rows if row[4] != "–"]
    assert shares == sorted(shares, reverse=True)
    partner = cells(page, "#ties")[0][1].split(" – ")[1]
    page.locator("#ties a").first.click()
    expect(page.locator("#series")).to_have_value(f"interchange:{partner}")


def test_a_rejected_spike_ranks_first_and_leads_to_its_chart(page, valley_site):
    visit(page, f"{valley_site}/quality")
    worst = cells(page, "#regions")[0]
    assert (worst[1], worst[5]) == ("HILL", "Demand")
    page.locator("#major").get_by_role("link", name="Chart it").first.click()
    expect(page.locator("#series")).to_have_value("demand")
    expect(page.locator("#stages")).to_contain_text("Out of limits")
    expect(page.locator("#findings")).to_contain_text(
        f"Findings: {worst[-2]}, of which major: {worst[-1]}."
    )


def test_faults_and_provisional_hours_are_marked(page, valley_site):
    visit(page, valley_site)
    expect(page.locator(".badge")).to_have_text("Dashed outlines are provisional")
    expect(page.locator("#map a:has(.provisional)")).to_have_text(["HILL"])
    page.locator(".ranking").get_by_role("link", name="HILL", exact=True).click()
    expect(page.locator("#intensity .key")).to_contain_text("Provisional")
    page.locator("#stages .chart").press("ArrowLeft")
    expect(page.locator("#tip")).to_contain_text("29 Oct 2023, 23:00 UTC Provisional")
    # The spike is marked, and does not stretch the axis.
    expect(page.locator("#stages .key")).to_contain_text("Reported, off the scale")
    assert max(map(float, page.locator("#stages .value").all_text_contents())) < 200
    expect(page.locator("#findings")).to_contain_text("Out of limits")


def test_every_page_fits_a_phone(page, demo):
    page.set_viewport_size(PHONE)
    for path in ("/", "/regions", "/quality", "/footprint", "/regions/BPAT"):
        visit(page, demo + path)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path
    expect(page.locator(".watermark")).to_have_text(["Simulated"] * 6)


def test_an_empty_warehouse_says_what_to_run_and_then_fills_in(page, serve, tmp_path, valley_db):
    db = tmp_path / "my grid" / "valley.duckdb"
    visit(page, serve(db))
    expect(page.locator("#fetch pre")).to_have_text(f"gridledger --db '{db}' refresh")

    db.parent.mkdir()
    shutil.copy(valley_db, db)
    publish(db)
    expect(page.locator("#map a")).to_have_count(4)

    # The server holds no lock on the warehouse, and follows a new version.
    building.execute(db, "update intermediate.int_regions set name = 'Top' where region = 'HILL'")
    page.get_by_role("link", name="HILL", exact=True).click()
    expect(page.locator("h1")).to_have_text("HILL")
    publish(db)
    expect(page.locator("h1")).to_have_text("HILL · Top")


def test_every_route_of_the_openapi_page_executes_as_it_opens(page, demo):
    page.goto(f"{demo}/api/docs")
    document = page.request.get(f"{demo}/api/openapi.json").json()
    for path, routes in document["paths"].items():
        assert routes["get"]["responses"]["200"]["content"]["application/json"]["schema"], path
        block = page.locator(f'.opblock:has([data-path="{path}"])')
        block.locator(".opblock-summary").click()
        with page.expect_response(lambda reply, path=path: path in reply.url) as answered:
            block.get_by_role("button", name="Execute").click()
        assert answered.value.status == 200, path
        assert 2 < len(answered.value.body()) < 100_000, path
        expect(block.locator(".live-responses-table")).to_contain_text("200")
        block.locator(".opblock-summary").click()
