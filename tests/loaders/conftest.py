import pytest

from tests.loaders.samples import Warehouse
from tests.standin.fixtures import serve
from warehouse import store

__all__ = ["serve"]


@pytest.fixture
def connection(tmp_path):
    with store.writing(tmp_path / "grid.duckdb") as connection:
        yield connection


@pytest.fixture
def said():
    return []


@pytest.fixture(scope="session")
def _shared_warehouse():
    return Warehouse()


@pytest.fixture
def raw(_shared_warehouse, tmp_path):
    """Empty raw tables in memory, with a folder for the files to load."""
    return _shared_warehouse.emptied(tmp_path)
