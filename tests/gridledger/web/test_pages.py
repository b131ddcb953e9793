import csv
import re
import shutil

from playwright.sync_api import expect

from tests import building
from tests.gridledger.web import valley
from tests.gridledger.web.pages import PHONE, cells, settled, visit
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
    visit(page, page.url)
    expect(page.locator(".totals")).to_contain_text("NOₓ produced430 kg")
    expect(page.locator("#series")).to_have_value("interchange:HILL")
    page.locator("#stages .chart").hover()
    expect(page.locator("#tip dl")).to_have_text("Reported−200Reconciled−200")


def test_what_is_unknown_is_never_shown_as_zero(page, valley_site):
    visit(page, f"{valley_site}/regions/TOWN?end=2016-12-31&days=all")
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


def test_one_day_is_named_once(page, valley_site):
    visit(page, f"{valley_site}/regions/TOWN?start=2023-10-28&end=2023-10-28")
    expect(page.locator(".heading")).to_contain_text("28 Oct 2023, UTC")
    expect(page.locator(".heading")).not_to_contain_text("2023 to")


def test_an_unknown_region_is_named_as_text(page, valley_site):
    visit(page, f"{valley_site}/regions/<img src=x onerror=console.error(1)>%")
    expect(page.locator("main")).to_contain_text("No region called “<img src=x")
    page.get_by_role("link", name="See the regions").click()
    page.fill("#search", "ill")
    assert [row[0] for row in cells(page, "main")] == ["HILL", "MILL"]


def test_quality_ranks_as_sql_does(page, demo, demo_db):
    tie = "least(region, partner) || ' – ' || greatest(region, partner)"
    sources = {
        "#regions": "region from hourly_values",
        "#ties": f"{tie} from hourly_values where partner is not null",
    }

    def assert_ranked_by(measure):
        for card, source in sources.items():
            worst = building.rows(demo_db, f"select {source} group by 1 order by {measure} desc")
            assert [(row[1],) for row in cells(page, card)[:5]] == worst[:5]

    visit(page, f"{demo}/quality")
    moved = "sum(abs(adjustment_mwh))"
    assert_ranked_by(moved)
    page.check("#rank-share")
    settled(page)
    assert_ranked_by(
        f"{moved} / nullif(sum(greatest(abs(first_guess_mwh), abs(reconciled_mwh))), 0)"
    )
    page.click("#regions button")
    assert len(cells(page, "#regions")) > 60
    partner = cells(page, "#ties")[0][1].split(" – ")[1]
    page.locator("#ties a").first.click()
    expect(page.locator("#series")).to_have_value(f"interchange:{partner}")


def test_faults_and_provisional_hours_are_marked(page, valley_site):
    visit(page, valley_site)
    expect(page.locator(".badge")).to_have_text("Dashed circles are provisional")
    expect(page.locator("#map a:has(.provisional)")).to_have_text(["HILL"])
    page.get_by_role("link", name="HILL", exact=True).click()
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


def test_the_openapi_page_works_offline(page, valley_site):
    page.goto(f"{valley_site}/api/docs")
    page.locator(".opblock-summary", has_text="/api/regions").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("Europe/Zurich")
