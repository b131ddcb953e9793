import pytest

from loaders.eia import fetching as eia
from loaders.fetch.job import Job
from loaders.fetch.planning import Planner
from tests.standin.grids import US


@pytest.fixture
def refresh(connection, tmp_path, said):
    """The fetching half of `gridledger refresh`."""

    def fetch(until, reread_days=3):
        job = Job(connection, said.append)
        eia.refresh(job, Planner(connection, US, until, reread_days), tmp_path / "cache")
        return job

    return fetch
