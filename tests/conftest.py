import os
from datetime import date
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from harness import browser
from loaders.feeds.operators import FEEDS
from tests import building

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def pytest_collection_modifyitems(items):
    """The slow files go first, so that no process is left with one at the end."""
    slow = ("test_incremental", "test_installed", "test_own_work", "test_updating", "test_stress")
    slow += ("test_released", "test_repairs")
    items.sort(key=lambda item: item.path.stem not in slow)


def require(is_there, lack):
    """A skip, which pytest's last lines list with its reason. In CI, a failure."""
    if not is_there:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(lack)


@pytest.fixture(scope="session")
def shared_data():
    require(SHARED_DATA.is_dir(), "the real reports are absent: put them in ../shared/data")
    return SHARED_DATA


@pytest.fixture(scope="module")
def chromium():
    require(browser.CHROMIUM, browser.NO_CHROMIUM)
    with browser.launched() as launched:
        yield launched


@pytest.fixture(scope="session", autouse=True)
def shared_folder(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    building.SHARED["folder"] = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session")
def build_once(tmp_path_factory):
    """As `building.once`, but each test process gets its own copy."""
    return lambda name, make: building.copied(
        building.once(name, make), tmp_path_factory.mktemp(name)
    )


@pytest.fixture(scope="session")
def files_2023(shared_data):
    return [shared_data / f"grid/2023-06-10_{kind}.csv.gz" for kind in ("BALANCE", "INTERCHANGE")]


@pytest.fixture(scope="session")
def built_2023(build_once, files_2023):
    """The real window under the default method. Copy it before changing it."""
    return build_once("real", lambda db: building.built(db, *files_2023, solver="batch"))


@pytest.fixture(scope="session")
def built_demo(build_once):
    """Four simulated days. Copy it before changing it."""
    from warehouse.simulation import simulate

    def make(db):
        files = simulate(db.parent, date(2025, 6, 2), 4, 0)
        building.built(db, *files.reports, solver="batch")

    return build_once("demo", make)


@pytest.fixture(autouse=True)
def no_real_services(monkeypatch):
    """No test inherits a warehouse or a key, and none can reach a real host by default."""
    for name in ("GRIDLEDGER_DB", "EIA_API_KEY", "ENTSOE_API_TOKEN", "PJM_API_KEY"):
        monkeypatch.delenv(name, raising=False)
    for service in ("EIA_API", "EIA_FILES", "ENTSOE_API", *(f"{one}_FEED" for one in FEEDS)):
        monkeypatch.setenv(f"GRIDLEDGER_{service}_URL", "http://127.0.0.1:9/unset")
