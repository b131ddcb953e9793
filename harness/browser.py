"""Headless Chromium and a running server, for the tests and the benchmarks."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
NO_CHROMIUM = "Chromium is not installed: apt install chromium"
# No name resolves, so a request to another host goes nowhere and logs an error.
OPTIONS = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-gpu"]


@contextmanager
def launched() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OPTIONS)


@contextmanager
def served(*command: str | Path, **options: Any) -> Iterator[str]:
    """Runs `command serve`, and gives its address."""
    arguments = [*command, "serve", "--port=0"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            line = next((line for line in server.stdout or () if "http://" in line), None)
            if line is None:
                raise OSError("The server did not start.")
            yield line.split()[-1]
        finally:
            server.terminate()
