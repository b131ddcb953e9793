"""The pages for people who know neither SQL nor their region's code."""

import os
import re
import sys
from datetime import timedelta
from pathlib import Path

import pytest
import requests
from playwright.sync_api import expect

from gridledger.web import uploads
from harness import browser
from loaders import clock
from tests import building
from tests.gridledger.web import valley
from tests.gridledger.web.pages import PHONE, settled, visit

METER = "Start,Usage (kWh)\n2023-10-28 10:00,500\n2023-10-28 11:00,500\n"
AWKWARD_FILE = "<img src=x onerror=console.error(1)>.csv"


@pytest.mark.parametrize("size", [PHONE, {"width": 1400, "height": 900}], ids=["phone", "wide"])
def test_a_search_leads_to_the_answer(page, demo, demo_db, size):
    page.set_viewport_size(size)
    visit(page, f"{demo}/quality")
    page.fill("#place", "con edi")
    expect(page.locator("#places option").first).to_have_attribute("value", "Con Edison")
    page.fill("#place", "60601")
    page.press("#place", "Enter")
    expect(page.locator("h1")).to_contain_text("PJM")
    settled(page)
    hour, value = building.one(
        demo_db,
        "select hour(hour_start_utc), consumed_kg_per_mwh from hourly_carbon "
        "where region = 'PJM' order by hour_start_utc desc limit 1",
    )
    answer = page.locator("#answer")
    # The clock is Chicago's, and not that of most of PJM.
    for text in (f"{value:.0f} kg", f"{(hour - 5) % 24:02}:00 America/Chicago", "too old"):
        expect(answer).to_contain_text(text)
    expect(answer.locator(".best")).to_have_count(3)
    expect(page.locator("#intensity .key")).to_contain_text("Forecast's 80% bandForecast")
    assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
    page.check("#clock-utc")
    expect(answer).to_contain_text(f"{hour:02}:00 UTC")
    expect(page.locator("#intensity .x-title")).to_have_text("Time, UTC")


def test_the_answer_is_of_this_hour_and_ages(chromium, valley_site, monkeypatch):
    # A clock belongs to a whole context.
    page = chromium.new_page()
    monkeypatch.setattr(clock, "utc_now", lambda *_: valley.HOURS[-1] + timedelta(minutes=10))
    page.clock.install()
    visit(page, f"{valley_site}/regions/TOWN?clock=utc")
    expect(page.locator("#answer")).to_contain_text(re.compile("^Now.*29 Oct 2023, 23:00"))
    page.clock.fast_forward("26:00:00")
    expect(page.locator("#answer")).to_contain_text(re.compile("31 Oct 2023, 01:00.*25 hours old"))
    page.clock.fast_forward("50:00:00")
    expect(page.locator("#answer")).to_contain_text(re.compile("too old.*Newest hour"))
    page.close()


def test_a_place_of_several_regions_offers_them(page, demo):
    visit(page, f"{demo}/regions/PacifiCorp")
    page.get_by_role("link", name="PACW").first.click()
    expect(page.locator("h1")).to_contain_text("PacifiCorp West")


def test_the_map_runs_on_into_the_forecast(page, valley_site):
    visit(page, f"{valley_site}/?clock=utc")
    page.click("#later")
    expect(page.locator("h1")).to_have_text("Forecast of intensity, 30 Oct 2023, 00:00 UTC")
    page.keyboard.press("Tab")
    page.locator("#map a[data-region=TOWN]").focus()
    expect(page.locator("#tip")).to_contain_text("580")
    expect(page.locator("#tip")).to_contain_text("80% band")


def test_a_meter_file_gives_a_statement(page, valley_site):
    page.set_viewport_size(PHONE)
    visit(page, f"{valley_site}/footprint")
    text = METER.replace("Usage", "<script>console.error(2)</script> Usage") + "2023-10-28 12:00,\n"
    page.set_input_files(
        "#meter", {"name": AWKWARD_FILE, "mimeType": "text/csv", "buffer": text.encode()}
    )
    page.fill("#meter-place", "town")
    page.get_by_role("button", name="Get the statement").click()
    statement = page.frame_locator("iframe")
    expect(statement.locator("#total")).to_have_text(f"{valley.TOWN_KG_PER_MWH:.1f} kg")
    expect(statement.locator("body")).to_contain_text(valley.AWKWARD_NAME)
    expect(statement.locator("body")).to_contain_text("the reading is blank")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    with page.expect_download() as download:
        page.get_by_role("link", name="The hours").click()
    assert download.value.path().read_text().splitlines()[1].startswith("2023-10-28T08:00:00Z,0.5,")


def choose_file(page, text, name="meter.csv"):
    page.set_input_files("#meter", {"name": name, "mimeType": "text/csv", "buffer": text.encode()})
    page.fill("#meter-place", "town")
    page.get_by_role("button", name="Get the statement").click()


def test_a_question_is_in_view_and_its_answer_is_for_that_file_alone(page, valley_site):
    page.set_viewport_size(PHONE)
    visit(page, f"{valley_site}/footprint")
    total = page.frame_locator("iframe").locator("#total")
    choose_file(page, METER.replace(" (kWh)", ""))
    expect(page.locator("#question")).to_be_in_viewport()
    expect(page.locator("#question")).not_to_contain_text("--")
    page.get_by_role("button", name=re.compile("^Wh ")).click()
    expect(total).to_have_text("0.58 kg")
    choose_file(page, f"Meter multiplier: 0.2\n{METER}")
    page.get_by_role("button", name=re.compile("^times 0.2 ")).click()
    expect(total).to_have_text("115.9 kg")
    choose_file(page, METER)
    expect(total).to_have_text("579.5 kg")

    page.goto(f"{valley_site}/api/regions")
    page.go_back()
    expect(total).to_have_text("579.5 kg")
    page.emulate_media(media="print")
    expect(page.locator("#upload")).to_be_hidden()
    expect(total).to_be_visible()


def test_columns_are_chosen_in_the_first_rows(page, valley_site, tmp_path):
    visit(page, f"{valley_site}/footprint")
    total, file = page.frame_locator("iframe").locator("#total"), tmp_path / "meter.csv"
    header = "Kitchen + Laundry (kWh),House (kWh)"
    file.write_text(METER.replace("Usage (kWh)", header).replace("500", "100,400"))
    page.set_input_files("#meter", file)
    page.fill("#meter-place", "town")
    page.get_by_role("button", name="Get the statement").click()
    page.get_by_label("What Kitchen + Laundry (kWh) is").select_option("use")
    expect(total).to_have_text("115.9 kg")
    page.get_by_label("What House (kWh) is").select_option("use")
    expect(total).to_have_text("579.5 kg")

    file.write_text(METER)
    os.utime(file, (0, 0))
    page.get_by_role("button", name="Get the statement").click()
    expect(page.locator(".problem")).to_contain_text("Choose it again")
    choose_file(
        page, METER + "".join(f"2023-10-29 {at // 60 + 5}:{at % 60:02},1\n" for at in range(999))
    )
    choose_file(page, METER, "short.csv")
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("short.csv")
    expect(total).to_have_text("579.5 kg")


def test_a_list_of_sites_gives_an_inventory_and_names_no_file_of_the_server(page, demo, tmp_path):
    example = Path(__file__).parents[3] / "docs" / "example" / "inventory"
    (sites := tmp_path / "sites.csv").write_text(
        (example / "sites.csv").read_text() + f"Other,75201,{example / 'reports.csv'}\n"
    )
    page.set_viewport_size(PHONE)
    visit(page, f"{demo}/footprint?of=sites")
    page.set_input_files("#sites", sites)
    page.set_input_files("#contracts", example / "contracts.csv")
    page.set_input_files("#meters", [example / "office.csv", example / "wind.csv"])
    page.fill("[name=start]", "2023-01-01")
    page.fill("[name=end]", "2023-12-31")
    page.get_by_role("button", name="Get the inventory").click()
    shown = page.frame_locator("iframe").locator("body")
    for text in ("30.400 MWh", "INCOMPLETE", "Choose one file called reports.csv", "362 hours"):
        expect(shown).to_contain_text(text)
    with page.expect_download() as download:
        page.get_by_role("link", name="The workbook").click()
    assert download.value.path().read_bytes().startswith(b"PK")


def test_an_upload_is_limited_and_leaves_no_file(valley_site, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))

    def send(text):
        return requests.post(f"{valley_site}/view/footprint?place=TOWN&name=../a.csv", text)

    assert send(METER).ok
    assert "gas" in send(METER.replace("kWh", "therms")).json()["detail"]
    monkeypatch.setattr(uploads, "MOST_MEGABYTES", 0)
    assert send(METER).status_code == 413
    assert list(tmp_path.iterdir()) == []


def test_a_running_server_follows_a_build(page, valley_db, tmp_path):
    db = building.copied(valley_db, tmp_path)
    command = (sys.executable, "-c", "from warehouse.cli import main; main()", "--db", db)
    with browser.served(*command) as site:
        visit(page, f"{site}/regions/HILL")
        building.execute(db, "insert into user_regions (region, name) values ('HILL', 'Top')")
        expect(page.locator("#due")).to_contain_text("A build is due")
        expect(page.locator("#behind")).to_be_hidden()
        expect(page.locator("#due")).to_be_visible()
        building.built(db)
        expect(page.locator("#due")).to_be_hidden()
        expect(page.locator("h1")).to_have_text("HILL · Top")
        expect(page.locator("#behind")).to_be_hidden()
        page.goto("about:blank")
