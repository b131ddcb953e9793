"""Checks on whole warehouses."""

import duckdb
import numpy as np
import pandas as pd

from warehouse.pipeline import dbt_runner

# These tell how and when the reports came, which differs between equal warehouses.
NOT_COMPARED = {"report_history", "explained_values", "solver", "max_residual_mwh"}


def public_tables(db):
    with duckdb.connect(db, read_only=True) as connection:
        names = connection.sql(
            "select table_name from information_schema.tables where table_schema = 'main'"
        )
        tables = {}
        for (name,) in names.fetchall():
            if name not in NOT_COMPARED:
                frame = connection.sql(f"from {name}").df()
                frame = frame.drop(columns=NOT_COMPARED, errors="ignore")
                frame = frame.astype({"ledger_fuels": str} if "ledger_fuels" in frame else {})
                keys = [column for column in frame if frame[column].dtype.kind != "f"]
                tables[name] = frame.sort_values(keys, ignore_index=True)
    return tables


def assert_same_tables(first, second):
    ours, theirs = public_tables(first), public_tables(second)
    assert ours.keys() == theirs.keys()
    assert np.isfinite(ours["hourly_balance"].demand_mwh).any()
    for name, table in ours.items():
        pd.testing.assert_frame_equal(table, theirs[name], atol=0.001, rtol=1e-7, obj=name)


def failing_tests(db, selector):
    results = dbt_runner.invoke(db, "test", "--select", selector).results
    tests = [result for result in results if result.node.resource_type != "operation"]
    assert tests
    errors = [test.message for test in tests if test.status == "error"]
    assert errors == [], errors
    return {test.node.name: test.message for test in tests if test.status != "pass"}


def failing_laws(db):
    return set(failing_tests(db, "path:tests/laws"))
