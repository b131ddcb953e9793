"""The band, untraced supply and a build that is due, as the pages and the API show them."""

import pytest
import requests
from playwright.sync_api import expect

from gridledger import uncertainty
from tests import building
from tests.gridledger.web.pages import cells, visit
from warehouse.publish import publish

METER = "Start,Usage (kWh)\n{0} 10:00,500\n{0} 11:00,500\n"


@pytest.fixture(scope="module")
def real(serve, built_2023, tmp_path_factory):
    db = building.copied(built_2023, tmp_path_factory.mktemp("web_real"))
    publish(db)
    return serve(db)


def statement(site, place, day):
    reply = requests.post(f"{site}/view/footprint?place={place}&name=a.csv", METER.format(day))
    return reply.json()["html"]


def test_a_region_shows_its_band_and_what_is_untraced(page, real, built_2023):
    low, high, share = building.one(
        built_2023,
        f"select {', '.join(f'weighted_avg({name}, demand_mwh)' for name in uncertainty.COLUMNS)} "
        "from hourly_carbon where region = 'BPAT'",
    )
    visit(page, f"{real}/regions/BPAT")
    expect(page.locator(".totals")).to_contain_text(f"80% band: {low:.3g} to {high:.3g}")
    expect(page.locator("#intensity .key")).to_contain_text("80% bandConsumed")
    expect(page.locator("#intensity")).to_contain_text(uncertainty.BAND_CAVEAT)
    expect(page.locator("#answer .untraced")).to_be_visible()
    expect(page.locator("#origins .untraced")).to_contain_text(f"{share:.0%} of the supply")
    assert cells(page, "#origins")[-1] == ["Untraced", f"{share:.1%}"]
    expect(page.locator("#generated")).to_contain_text("Unaccounted is no fuel")

    with page.expect_request("**/api/explain?*region=BPAT*"):
        page.locator("#intensity .chart").click()
    expect(page.locator("#explanation")).to_contain_text("Jun 2023")

    visit(page, real)
    expect(page.locator(".ranking tr", has_text="BPAT")).to_contain_text("% untraced")
    expect(page.locator(".ranking tr", has_text="ERCO Electric")).not_to_contain_text("untraced")
    page.focus("[data-region=BPAT]")
    expect(page.locator("#tip")).to_contain_text("Untraced supply")


def test_a_statement_claims_tracing_only_where_it_holds(real):
    doubtful, sound = (statement(real, place, "2023-06-12") for place in ("BPAT", "ERCO"))
    assert "of the supply is untraced" in doubtful and "<td>Unaccounted</td>" in doubtful
    assert "are traced" not in doubtful
    assert "are traced" in sound and "untraced" not in sound


def test_an_earlier_copy_has_no_band_and_a_due_build_is_said(page, serve, valley_db, tmp_path):
    db = building.copied(valley_db, tmp_path)
    building.execute(
        db,
        "create table intermediate.old_mix as from hourly_consumed_mix; "
        "create or replace view hourly_consumed_mix as from intermediate.old_mix",
    )
    later = {"hourly_carbon": uncertainty.COLUMNS, "hourly_balance": ["unaccounted_mwh"]}
    for table, columns in later.items():
        building.execute(
            db,
            f"create table intermediate.old_{table} as "
            f"select * exclude ({', '.join(columns)}) from {table}; "
            f"create or replace view {table} as from intermediate.old_{table}",
        )
    building.configure(db, method="paper")
    publish(db)
    site = serve(db)

    row = requests.get(f"{site}/api/carbon/latest?region=TOWN").json()
    assert [row[name] for name in uncertainty.COLUMNS] == [None] * 3
    assert requests.get(f"{site}/api/balance?region=TOWN").json()[0]["unaccounted_mwh"] is None
    text = statement(site, "TOWN", "2023-10-28")
    assert "A build is due" in text and "80% band" not in text
    for path in ("/", "/quality", "/regions/TOWN"):
        visit(page, site + path)
        expect(page.locator(".problem")).to_have_count(0)
    expect(page.locator("#due")).to_contain_text("A build is due")
    expect(page.locator(".totals")).not_to_contain_text("band")
    assert cells(page, "#origins")[0] == ["TOWN itself", "50.0%"]


def test_the_worst_tie_is_a_major_finding_that_leads_to_its_chart(page, real):
    visit(page, f"{real}/quality")
    finding = page.locator("#major tr", has_text="Tie MISO – PJM")
    expect(finding).to_contain_text("3,822")
    finding.get_by_role("link", name="Chart it").click()
    expect(page.locator("#series")).to_have_value("interchange:PJM")
    expect(page.locator("#stages")).to_contain_text("The two ends report different flows")
