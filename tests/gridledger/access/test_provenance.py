"""Figures keep the labels of their build, and readers are told when another is due."""

import duckdb
import pytest

from gridledger.access import database
from gridledger.access.provenance import CHOSEN_CARBON, build_due, read_provenance
from gridledger.access.published import open_published
from gridledger.web.snapshot import query
from loaders.landing import land
from loaders.landing.unloading import take_back
from tests import building
from tests.standin.grids import line_of_three
from warehouse import store
from warehouse.publish import publish
from warehouse.status.survey import survey
from warehouse.status.text import render


@pytest.fixture
def db(built_demo, tmp_path):
    return building.copied(built_demo, tmp_path)


def due(db):
    with database.reading(db) as connection:
        return build_due(connection)


def labels(connection, db):
    provenance = read_provenance(connection, db)
    [(chosen, _)] = connection.execute(f"from {CHOSEN_CARBON}").fetchall()
    (_, on_the_map, _), *_ = connection.execute(query("measures")).fetchall()
    return provenance.method, {provenance.factor_set, chosen, on_the_map}


def test_labels_are_those_of_the_build(db):
    building.configure(db, method="paper", factor_set="egrid")
    with database.reading(db) as warehouse, open_published(publish(db).folder) as copy:
        for connection in (warehouse, copy):
            assert labels(connection, db) == ("robust", {"ipcc_2011"})
            assert "method is set to paper, but the figures were made with robust" in str(
                build_due(connection)
            )
    status = survey(db, None)
    assert status["build_due"] == due(db) and due(db) in render(status)


def test_a_change_that_is_undone_or_only_about_fetching_makes_no_build_due(db):
    building.configure(db, method="paper")
    building.configure(db, method="robust", reread_days=9, operator_feeds="all")
    assert due(db) is None


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ("insert into overrides (kind, region, field) values ('pin', 'A', 'demand')", "overrides"),
        ("insert into user_regions (region) values ('A')", "regions"),
        ("insert into meta.unfinished_build values (null, false)", "did not finish"),
    ],
)
def test_each_change_is_named(db, statement, reason):
    building.execute(db, statement)
    assert reason in due(db)


def test_loading_older_reports_or_taking_some_back_makes_a_build_due(built_2023, db, tmp_path):
    real = building.copied(built_2023, tmp_path)
    with store.writing(real) as connection:
        land(connection, line_of_three("2020-01-01", "2020-01-02"), "day", "long")
    with store.writing(db) as connection:
        take_back(connection, 1)
    assert due(real) == due(db) == "A build is due: data has been loaded or taken back."


def test_a_copy_of_an_earlier_release_is_labelled_by_its_settings(tmp_path):
    with duckdb.connect() as copy:
        copy.execute("""
            create table settings as
            from (values ('method', 'paper'), ('factor_set', 'egrid')) as given (key, value);
            create table emission_factors as select 'egrid' as factor_set, 'co2e' as pollutant
        """)
        assert labels(copy, tmp_path / "grid.duckdb") == ("paper", {"egrid"})
        assert build_due(copy) is None
