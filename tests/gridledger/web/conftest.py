import threading

import pytest

from gridledger.web.server import address_of, create_server, listen
from gridledger.web.snapshot import Snapshots
from tests import building
from tests.gridledger.web import valley
from warehouse.publish import publish


@pytest.fixture(scope="session")
def demo_db(built_demo, tmp_path_factory):
    db = building.copied(built_demo, tmp_path_factory.mktemp("web_demo"))
    publish(db)
    return db


@pytest.fixture(scope="session")
def valley_db(build_once):
    db = build_once("valley", valley.create)
    publish(db)
    return db


# No server outlives its file: others replace the clock, and its loop would then sleep for hours.
@pytest.fixture(scope="module")
def serve():
    """`serve(*warehouses)` starts a server on a free loopback port, and returns its address."""
    running = []

    def start(*warehouses):
        listener, server = listen("127.0.0.1", 0), create_server(Snapshots(list(warehouses)))
        thread = threading.Thread(target=server.run, args=([listener],))
        running.append((server, thread))
        thread.start()
        return address_of(listener)

    yield start
    for server, thread in running:
        server.should_exit = True
        thread.join()


@pytest.fixture(scope="module")
def demo(serve, demo_db):
    return serve(demo_db)


@pytest.fixture(scope="module")
def valley_site(serve, valley_db):
    return serve(valley_db)


@pytest.fixture(scope="module")
def browser(chromium):
    # Far from UTC, so that a time read in the browser's own zone shows.
    return chromium.new_context(viewport={"width": 1400, "height": 900}, timezone_id="Asia/Kolkata")


@pytest.fixture
def page(browser):
    """A page that fails its test on any console message, script error or shown error."""
    page = browser.new_page()
    faults = []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error.stack))
    yield page
    faults += page.locator(".problem").all_inner_texts()
    page.close()
    assert faults == []
