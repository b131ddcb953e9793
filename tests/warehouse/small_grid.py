"""A warehouse of three regions, before and after a refresh, made by the real commands."""

from contextlib import contextmanager
from datetime import datetime

import pytest

from harness.standin import StandIn
from loaders.landing import land
from tests import building
from tests.processes import gridledger
from tests.standin.grids import line_of_three
from warehouse import store
from warehouse.publish import publish

OLD = line_of_three("2023-11-10", "2023-11-13")
RECENT = line_of_three("2024-03-26", "2024-03-31")
UNTIL = "2024-04-02T00"


@contextmanager
def services():
    """They have three more days than `before`, ties apart, and one revision."""
    reports = f"({OLD}) union all ({line_of_three('2024-03-26', '2024-04-09')})"
    with StandIn(reports, now=datetime(2024, 4, 2, 1)) as standin:
        standin.sql(
            "update reports set value_mwh = 21000 "
            "where hour_start_utc = '2024-03-30' and region = 'CISO' and field = 'demand'"
        )
        yield standin


def succeed(db, *arguments):
    with services() as standin:
        result = gridledger(db, *arguments, environment=standin.environment)
    assert result.returncode == 0, result.stderr


@pytest.fixture(scope="session")
def before(build_once):
    """Two days of November 2023, and five of March 2024."""

    def make(db):
        building.started(db, solver="batch")
        with store.writing(db) as connection:
            land(connection, RECENT, "recent", "long")
        succeed(db, "backfill", "--start", "2023-11-10", "--end", "2023-11-11")

    return build_once("before", make)


@pytest.fixture(scope="session")
def after(build_once, before):
    """Refreshed into April."""

    def make(db):
        building.copied(before, db.parent, db.name)
        succeed(db, "refresh", "--until", UNTIL)

    return build_once("after", make)


@pytest.fixture
def published_db(before, tmp_path):
    """A copy of `before` to change, which is published."""
    db = building.copied(before, tmp_path, "grid.duckdb")
    publish(db)
    return db
