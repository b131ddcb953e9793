"""How soon the dashboard's pages are drawn, in headless Chromium, on a year of data."""

import shutil
import statistics
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.figures import Figure
from benchmarks.processes import PROGRAMS
from benchmarks.workbench import END, Skipped, Workbench
from gridledger.errors import UserError

REGIONS = ("CISO", "PJM", "BPAT")
# The server remembers its answers, so no two of these ask for the same rows.
VIEWS = {
    "the map": [f"/?hour={END:%Y-%m}-{END.day - back:02}T20:00Z" for back in (1, 3, 5)],
    "a region's page": [f"/regions/{region}" for region in REGIONS],
    "the quality page": [f"/quality?days={days}" for days in (7, 30, 365)],
    "a region's page for a whole year": [f"/regions/{region}?days=365" for region in REGIONS],
}
# No name resolves, so the browser can reach nothing but the server.
CHROMIUM_OPTIONS = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-gpu"]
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
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        raise Skipped("Chromium is not installed")
    built = bench.year
    with _served(built.db) as site, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_OPTIONS)
        page = browser.new_page(viewport={"width": 1400, "height": 900})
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


@contextmanager
def _served(db: Path) -> Iterator[str]:
    command = [str(PROGRAMS / "gridledger"), "--db", str(db), "serve", "--port=0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            line = next((line for line in server.stdout or () if "http://" in line), None)
            if line is None:
                raise UserError("The server did not start.")
            yield line.split()[-1]
        finally:
            server.terminate()
