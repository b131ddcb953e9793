"""A user's seeds, models, hooks and snapshots behave as dbt says, and are published rightly."""

import json
import re
from pathlib import Path

import pytest

from gridledger.access.published import open_published
from gridledger.errors import UserError
from tests import building, processes
from tests.building import one, rows
from tests.dbt_project.grids import hours, steady, write_long
from tests.dbt_project.own_project import Project
from warehouse.publish import publish
from warehouse.store import runs

HOURS = hours("2024-01-31 12:00", 24)
FILES = {
    "seeds/sites.csv": "site,kw\nmill,900\nplant,1200\n",
    "models/biggest.sql": "select kw, site from {{ ref('sites') }} order by kw desc limit 1",
    "models/running.sql": """
        select hour_start_utc, sum(demand_mwh) over (order by hour_start_utc) as running_mwh
        from {{ ref('hourly_balance') }}""",
    "models/peak.py": """
def model(dbt, session):
    return dbt.ref("hourly_balance").aggregate("max(demand_mwh) as peak_mwh")
""",
    "models/marts/sheet.sql": """
        {{ config(materialized='table', contract={'enforced': true}, persist_docs={'columns': true},
            post_hook='create or replace table hooked as select count(*) as n from {{ this }}') }}
        select region as "Grid Region" from {{ ref('hourly_balance') }} group by all""",
    "models/marts/sheet.yml": """
models:
  - name: sheet
    columns: [{name: Grid Region, quote: true, data_type: varchar, description: It's a code.}]
""",
    "models/visits.sql": """
        {{ config(materialized='incremental') }}
        select max(demand_mwh) as mwh from {{ ref('hourly_balance') }}""",
    "snapshots/site_history.yml": """
snapshots:
  - name: site_history
    relation: ref('sites')
    config: {unique_key: site, strategy: check, check_cols: all}
""",
}


def reports(folder, index, mwh):
    return write_long(folder / "reports.csv", steady(index, N={"D": mwh, "G": mwh, "gas": mwh}))


def published(db, query):
    with open_published(db.with_suffix(".published")) as connection:
        return connection.execute(query).fetchall()


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    """The first command that the warehouse meets is `dbt build`, tests and all."""
    folder = tmp_path_factory.mktemp("own")
    project = Project(folder / "project", folder / "grid.duckdb")
    assert processes.gridledger(project.db, "project", project.folder).returncode == 0
    for path, text in FILES.items():
        project.write(path, text)
    page = (Path(__file__).parents[2] / "docs/own-models.md").read_text()
    project.write("models/daily_peaks.sql", re.search(r"```jinja\n(.*?)```", page, re.DOTALL)[1])
    building.load(project.db, reports(folder, HOURS, 1000))
    project.dbt("build", "--exclude-resource-type=unit_test")
    return project


@pytest.fixture
def project(first_build, tmp_path):
    return Project(first_build.folder, building.copied(first_build.db, tmp_path))


def test_each_kind_of_node_is_built(project):
    assert one(project.db, "from biggest") == (1200, "plant")
    assert one(project.db, "from peak") == 1000
    assert one(project.db, 'select "Grid Region", n from sheet, hooked') == ("N", 1)
    assert one(project.db, "select count(*) from site_history") == 2
    assert one(project.db, "select count(*) from daily_peaks") == 2


def test_a_model_that_spans_months_is_published_whole(project, tmp_path):
    publish(project.db)
    building.load(project.db, reports(tmp_path, HOURS[:1], 1050))
    project.build()
    assert publish(project.db).left_out == {}
    assert published(project.db, "select max(running_mwh) from running") == [(24_050,)]
    assert published(project.db, "from visits order by 1") == [(1000,), (1050,)]


def test_a_table_that_missed_the_last_build_is_left_out_with_a_note(project):
    project.dbt("run", "--select=tag:ledger")
    assert "Left out peak: peak has not run since" in str(publish(project.db))
    assert published(project.db, "select count(*) from running") == [(24,)]


@pytest.mark.parametrize("flag", ["--empty", "--select=hourly_carbon"])
def test_a_partial_run_is_not_published(project, flag):
    publish(project.db)
    project.dbt("run", flag)
    with pytest.raises(UserError, match="only some models"):
        publish(project.db)
    assert published(project.db, "select count(*) from hourly_carbon") == [(24,)]
    project.build()
    assert len(rows(project.db, "from hourly_carbon")) == 24


def test_a_broken_model_does_not_stop_the_ledger(project):
    project.write("models/broken.sql", "select nothing from {{ ref('regions') }}")
    done = project.gridledger("build", "--format=json")
    (project.folder / "models/broken.sql").unlink()
    assert done.returncode == 1 and "could not build broken" in done.stderr
    told = json.loads(done.stdout)
    assert (told["outcome"], told["is_retryable"], told["failed_hours"]) == ("failed", False, 0)
    assert runs.history(project.db)[-1].summary.startswith("dbt could not build broken")
    assert publish(project.db).left_out == {"broken": "it has not been built"}
