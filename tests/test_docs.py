"""The examples in the docs work as they are written."""

import re
from pathlib import Path

import pytest
from pytest import approx

import gridledger
from tests import building
from tests.building import rows

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text(), re.DOTALL)


@pytest.mark.parametrize(
    "query",
    [
        query
        for page in ("queries.md", "tables.md", "own-models.md", "explain.md")
        for query in blocks(page, "sql")
    ],
)
def test_each_query_gives_rows(built_demo, query):
    assert rows(built_demo, query)


def test_the_notebook_example(built_demo):
    [code] = blocks("queries.md", "python")
    names = {}
    exec(code.replace("data/demo.duckdb", str(built_demo)), names)
    assert len(names["carbon"]) == 48
    assert names["carbon"].hour_start_utc.is_monotonic_increasing
    assert names["mix"].groupby("hour_start_utc").share.sum().tolist() == approx([1] * 96)


def test_the_notebook_names_what_is_wrong(built_demo):
    grid = gridledger.open(built_demo)
    with pytest.raises(ValueError, match=r"no table 'carbon'.*hourly_carbon"):
        grid.table("carbon")
    with pytest.raises(ValueError, match="'June' is not a date"):
        grid.table("hourly_carbon", start="June")


def test_the_override_files_load(tmp_path):
    db = tmp_path / "grid.duckdb"
    for text in blocks("overrides.md", "csv"):
        (tmp_path / "overrides.csv").write_text(text)
        building.load(db, tmp_path / "overrides.csv")
    assert sorted(rows(db, "select kind from overrides")) == [
        ("factor",),
        ("pin",),
        ("shift",),
        ("value",),
    ]


def test_the_four_region_example(tmp_path):
    db = building.built(
        tmp_path / "grid.duckdb", DOCS / "example/regions.csv", DOCS / "example/reports.csv"
    )
    printed = re.findall(r"\| ([A-Z]+) \| (\d+) \| ([\d.]+) \|", (DOCS / "own-grid.md").read_text())
    query = (
        "select region, demand_mwh, consumed_kg_per_mwh from hourly_carbon "
        "where hour(hour_start_utc) = {} order by 1"
    )
    assert rows(db, query.format(0)) == [
        (region, approx(float(demand), abs=0.05), approx(float(intensity), abs=0.05))
        for region, demand, intensity in printed
    ]
    booked = "select region, demand_mwh, unaccounted_mwh from hourly_balance"
    assert rows(db, f"{booked} where unaccounted_mwh > 1") == [
        ("CITY", approx(360, abs=0.5), approx(60, abs=0.5))
    ]
    assert rows(db, "select region, finding from data_quality order by 2") == [
        ("CITY", "imbalance"),
        ("CITY", "unaccounted"),
    ]


def test_every_table_is_in_the_docs(built_demo):
    text = (DOCS / "tables.md").read_text() + (DOCS / "report.md").read_text()
    tables = rows(
        built_demo, "select table_name from information_schema.tables where table_schema = 'main'"
    )
    assert [name for (name,) in tables if f"`{name}`" not in text] == []


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda p: p.name
)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            anchors = {re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings}
            assert anchor in anchors, path
