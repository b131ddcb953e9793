"""Fixtures for tests that fetch. Import them into a conftest.py."""

from contextlib import ExitStack

import pytest

from harness.standin import StandIn
from loaders.eia import api_client, downloads
from loaders.entsoe import fetching as entsoe
from loaders.fetch import http


@pytest.fixture
def serve(monkeypatch):
    """Starts a stand-in and points the clients at it, with their waits cut short."""
    monkeypatch.setattr(http, "FIRST_WAIT_SECONDS", 0.001)
    for client in (api_client, downloads, entsoe):
        monkeypatch.setattr(client, "RATE", http.Rate(gap_seconds=0, per_hour=10_000))

    def start(*arguments, **options):
        standin = stack.enter_context(StandIn(*arguments, **options))
        for name, value in standin.environment.items():
            monkeypatch.setenv(name, value)
        return standin

    with ExitStack() as stack:
        yield start
