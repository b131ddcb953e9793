"""Headless Chromium and a running server, for the tests and the benchmarks."""

import shutil
import subprocess
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
NO_CHROMIUM = "Chromium is not installed: apt install chromium"
# No name resolves, so a request to another host goes nowhere and logs an error.
OPTIONS = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-gpu"]


@contextmanager
def launched():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OPTIONS)


@contextmanager
def served(*command, **options):
    """Runs `command serve`, and gives its address."""
    command = [*command, "serve", "--port=0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            line = next((line for line in server.stdout if "http://" in line), None)
            if line is None:
                raise OSError("The server did not start.")
            yield line.split()[-1]
        finally:
            server.terminate()
