import shutil

import pytest

from gridledger import paths
from warehouse.pipeline.outside_inputs import has_outside_input
from warehouse.pipeline.shortcuts import LastBuild


@pytest.mark.parametrize(
    "sql",
    [
        "-- As of today, the noise is random (or so).\nselect 1",
        "/* today() /* nested */ random() */ select 1",
        "{# Not current_date, nor env_var('A'). #} select 1",
        "select 'today()', 'it''s random()', $$ now() $$, e'\\' current_date'",
        "select 'é, {{ name }} and current_date'",
        "select 1 as today, 2 as random_share",
        "{{ config(meta={'note': 'random today'}) }} select 1",
    ],
)
def test_words_that_are_no_calls_do_not_count(sql):
    assert not has_outside_input(sql.encode(), is_model=True)


@pytest.mark.parametrize(
    "sql",
    [
        "select random()",
        "select TODAY\n/* why */ ()",
        "-- Don't, déjà vu.\nselect current_date, 'a'",
        "{# Don't. #} select '--', now(), 'a'",
        """select 1 as "it's", uuid(), 'a'""",
        "select '{{ env_var(\"A\") }}'",
        "select '{{ run_started_at }}', 1",
        "select '{{ modules.datetime.date.max }}'",
        "select {{ rounded('random()') }}",
        "{{ config(pre_hook='set variable day = current_date') }} select 1",
        "{% macro a() %} -- one\n{%- endmacro %}{% macro b() -%} random() {% endmacro %}",
        "from read_csv('a.csv')",
        "select {{ today ?",
    ],
)
def test_calls_count(sql):
    assert has_outside_input(sql.encode(), is_model=True)


@pytest.mark.parametrize(("line", "is_kept"), [("-- random, today()", True), ("random()", False)])
def test_only_a_call_turns_the_shortcuts_off(tmp_path, monkeypatch, line, is_kept):
    project = tmp_path / "project"
    shutil.copytree(paths.SHIPPED_PROJECT, project, ignore=shutil.ignore_patterns("target", "logs"))
    with min(project.glob("models/**/*.sql")).open("a") as model:
        model.write(line)
    monkeypatch.setattr(paths, "DBT_PROJECT", project)
    monkeypatch.setattr(LastBuild, "_views", lambda self: "the same")
    LastBuild(tmp_path / "grid.duckdb").remember()
    assert LastBuild(tmp_path / "grid.duckdb").is_current == is_kept
