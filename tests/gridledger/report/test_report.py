import html
import re

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from gridledger.errors import UserError
from tests.gridledger.islands import HOSTILE_NAME
from tests.gridledger.report.reading import series, write
from warehouse import store, stress
from warehouse.cli import cli
from warehouse.publish import open_current


@pytest.fixture(scope="module")
def whole(islands, tmp_path_factory):
    return write(islands, tmp_path_factory.mktemp("whole"), "--region", "south")


@pytest.fixture(scope="module")
def spring_2021(islands, tmp_path_factory):
    period = ["--start", "2021-03-08", "--end", "2021-03-14"]
    return write(islands, tmp_path_factory.mktemp("spring"), *period, "--region", "SOUTH")


def test_a_spike_is_marked_off_the_scale_and_replaced(spring_2021):
    demand = spring_2021.panels("SOUTH: totals")["Demand"]
    assert len(series(demand, "Reported")) == 7 * 24
    assert max(series(demand, "Reported")) == 90_000
    assert len(series(demand, "Off the scale")) == 1
    assert max(series(demand, "Reconciled")) < demand["layout"]["yaxis"]["range"][1] < 1500


def test_imbalance_is_shown_before_and_after(spring_2021):
    energy = spring_2021.panels("imbalance")["Demand + total interchange − generation"]
    assert max(series(energy, "Reported")) > 88_000
    assert max(map(abs, series(energy, "Reconciled"))) < 0.001


def test_a_tie_shows_both_ends(spring_2021):
    tie = spring_2021.panels("SOUTH: ties")["SOUTH to NORTH"]
    own, partner = series(tie, "Reported"), series(tie, "Partner's report, sign reversed")
    assert partner == pytest.approx([value - 20 for value in own], abs=0.02)


def test_the_wrong_end_of_a_tie_is_moved_by_its_share_of_median_demand(spring_2021):
    [trace] = spring_2021.panels("each tie", "Isles")["Ties: Isles"]["traces"]
    percent = dict(zip(trace["x"], trace["y"], strict=True))
    assert percent["NORTH → SOUTH"] == pytest.approx(100 * 20 / 500, abs=0.2)
    assert percent["SOUTH → NORTH"] < 0.1


def test_weekly_medians_have_a_step_for_each_week_and_gaps_stay_open(whole):
    panels = whole.panels("Weekly", "NORTH")
    assert len(panels) == 3 * 4
    demand = panels["Demand: reconciled"]
    assert series(demand, "Median") == pytest.approx([500] * 14, rel=0.08)
    assert sum("fill" in trace for trace in demand["traces"]) == 3


def test_day_and_night_follow_the_regions_own_clocks(spring_2021):
    intensity = spring_2021.panels("Consumed carbon")["Isles: intensity"]
    assert series(intensity, "Day, 06:00 to 18:00") == pytest.approx(
        [(600 * 4 + 900 * 469) / 1500], abs=2
    )
    assert series(intensity, "Night, 18:00 to 06:00") == pytest.approx(
        [(600 * 4 + 900 * 1000) / 1500], abs=2
    )


def test_a_year_is_compared_with_its_baseline_beside_the_temperature(islands, tmp_path):
    report = write(islands, tmp_path, "--start", "2022-01-01", "--baseline", "2020-2021")
    panels = report.panels("2022 against 2021", "SOUTH")
    assert series(panels["Demand: change"]) == pytest.approx([-10] * 28, abs=0.3)
    assert series(panels["Temperature at ASN00040842: change"]) == [0.5] * 28
    assert series(panels["Coal: change"])[10] == pytest.approx(100 * (800 / 900 - 1), abs=0.2)
    assert "Consumed emissions: change" in panels
    assert re.search(r"SOUTH −(10\.0|9\.9)% NORTH \+0\.0%", report.text)
    assert "no data for these dates in 2020" in report.text


def test_a_period_without_fuels_or_ties_says_so(islands, tmp_path):
    report = write(islands, tmp_path, "--end", "2019-12-31")
    for words in ("No ties are known", "No fuels are known", "no emissions", "no baseline"):
        assert words in report.text
    assert list(report.panels("imbalance")) == ["Demand + total interchange − generation"]


def test_it_opens_on_the_region_whose_reports_are_most_adjusted(islands, tmp_path):
    report = write(islands, tmp_path, "--start", "2021-03-20", "--end", "2021-03-21")
    assert "NORTH at each stage" in report.text


def test_one_hour_is_enough(islands, tmp_path):
    report = write(islands, tmp_path, "--start", "2021-03-02T05:00", "--end", "2021-03-02T06:00")
    assert len(series(report.panels(": totals")["Demand"], "Reconciled")) == 1


def test_only_provisional_and_simulated_data_are_marked_so(
    whole, spring_2021, built_demo, tmp_path
):
    assert "Hours from 2022-03-28 00:00 UTC are provisional" in whole.text
    assert whole.panels("Weekly", "SOUTH")["Demand: reported"]["layout"]["shapes"]
    assert not re.search("provisional|simulated", spring_2021.text, re.IGNORECASE)
    assert "Simulated data." in write(built_demo, tmp_path, "--start", "2025-06-05").text


def test_the_file_is_small_enough_to_send(whole):
    assert whole.path.stat().st_size < 3e6


def test_nothing_of_the_us_shows_on_another_grid(whole):
    assert not re.search(r"\b(US|EIA|NOAA|Eastern|Western|balancing|[Ss]ummer)\b", whole.text)


def test_each_sections_sql_gives_rows(whole, islands):
    queries = re.findall(r"(?s)<pre>(.*?)</pre>", whole.source)
    assert len(queries) == 5
    with open_current(islands) as connection:
        assert all(connection.execute(html.unescape(query)).fetchall() for query in queries)


def test_it_needs_no_lock_on_the_warehouse(whole, islands, tmp_path):
    with store.writing(islands):
        assert write(islands, tmp_path, "--region", "SOUTH").source == whole.source


def test_stress_is_run_on_the_chosen_period_when_asked(whole, islands, tmp_path, monkeypatch):
    def run_stress(db, start, days):
        return [stress.StressResult(f"{days} days from {start}", "error", "%", 3.25, None)]

    monkeypatch.setattr(stress, "run_stress", run_stress)
    report = write(islands, tmp_path, "--end", "2019-03-02", "--stress")
    assert "2 days from 2019-03-01 00:00:00 error % 3.25 –" in report.text
    assert "stress" not in whole.text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--start", "2020-01-01", "--end", "2020-02-01"], "no hours in this period.*2019-03-01"),
        (["--region", "x' or '1"], "no region or place called"),
        (["--year", "2020"], "2019, 2021, 2022"),
        (["--baseline", "2021-2022"], "2022 is the year that is compared"),
        (["--baseline", "2021-2019"], "not years such as"),
        (["--start", "2022-01-02", "--end", "2021-01-01"], "after --start"),
        (["-o", "grid.duckdb"], "must end in .html"),
    ],
)
def test_a_bad_choice_is_named(islands, options, message):
    result = CliRunner().invoke(cli, ["--db", str(islands), "report", *options])
    assert isinstance(result.exception, UserError | SystemExit)
    assert re.search(message, f"{result.output}{result.exception}")
    assert not islands.with_suffix(".report.html").exists()


def test_a_browser_draws_it_offline_and_names_stay_text(whole, chromium):
    problems = []
    page = chromium.new_page(offline=True, viewport={"width": 390, "height": 800})
    page.set_default_timeout(120_000)
    page.on("pageerror", lambda error: problems.append(error))
    page.on("console", lambda message: problems.append(message.text))
    page.on("request", lambda request: request.url.startswith("http") and problems.append(request))
    page.goto(whole.path.as_uri())
    for figure in page.locator("figure:has(.panels)").all():
        figure.locator(".chart").first.scroll_into_view_if_needed()
        figure.locator(".trace").first.wait_for(state="attached")
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    weekly = page.locator("#section-3")
    assert weekly.locator("select").input_value() == f"SOUTH · {HOSTILE_NAME}"
    weekly.locator(".chart").first.scroll_into_view_if_needed()
    weekly.locator("select").select_option("NORTH · North Island")
    expect(weekly.locator(".chart").first).to_contain_text("500", timeout=60_000)
    assert page.locator("img").count() == 0
    assert problems == []
