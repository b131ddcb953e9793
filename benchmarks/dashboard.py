"""How soon the dashboard's pages are drawn, in headless Chromium, on a year of data."""

import statistics
from collections.abc import Iterator

from playwright.sync_api import Page

from benchmarks.figures import Figure
from benchmarks.processes import PROGRAMS
from benchmarks.workbench import END, Skipped, Workbench
from gridledger.errors import UserError
from harness import browser

REGIONS = ("CISO", "PJM", "BPAT")
# The server remembers its answers, so no two of these ask for the same rows.
VIEWS = {
    "the map": [f"/?hour={END:%Y-%m}-{END.day - back:02}T20:00Z" for back in (1, 3, 5)],
    "a region's page": [f"/regions/{region}" for region in REGIONS],
    "the quality page": [f"/quality?days={days}" for days in (7, 30, 365)],
    "a region's page for a whole year": [f"/regions/{region}?days=365" for region in REGIONS],
}
# Gives the milliseconds from the start of navigation to the frame after the last panel.
STOPWATCH = """
    window.drawn = new Promise((resolve) => {
      new MutationObserver(() => {
        if (!document.querySelector("main[aria-busy=false]")) return;
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
    });
"""


def pages(bench: Workbench) -> Iterator[Figure]:
    if browser.CHROMIUM is None:
        raise Skipped(browser.NO_CHROMIUM)
    built = bench.year
    with (
        browser.served(PROGRAMS / "gridledger", "--db", built.db) as site,
        browser.launched() as chromium,
    ):
        page = chromium.new_page(viewport={"width": 1400, "height": 900})
        page.add_init_script(STOPWATCH)
        first = _seconds(page, site)
        yield Figure(f"{built.label}: the first page of a new browser", first, "s", ("under", 1))
        for name, paths in VIEWS.items():
            seconds = statistics.median(_seconds(page, site + path) for path in paths)
            yield Figure(f"{built.label}: {name}", seconds, "s", ("under", 1))


def _seconds(page: Page, address: str) -> float:
    page.goto(address)
    milliseconds: float = page.evaluate("window.drawn")
    if problems := page.locator(".problem").all_inner_texts():
        raise UserError(f"{address}: {problems[0]}")
    return milliseconds / 1000
