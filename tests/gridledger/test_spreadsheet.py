import io

import duckdb
import pytest

from gridledger.spreadsheet import as_text, as_text_sql, write_csv

FORMULAS = ["=1+1", "+1", "-A1", "@SUM(A1)", "\tx", "\r=1", "  =1"]
PLAIN = ["CISO", "a=b", "", "1", "O'Hare", "a\n=b"]


@pytest.mark.parametrize(
    ("text", "expected"), [(one, f"'{one}") for one in FORMULAS] + [(one, one) for one in PLAIN]
)
def test_python_and_sql_guard_the_same_text(text, expected):
    [(from_sql,)] = duckdb.execute(f"select {as_text_sql('?')}", [text]).fetchall()
    assert (as_text(text), from_sql) == (expected, expected)


def test_numbers_stay_numbers():
    file = io.StringIO()
    write_csv(file, ["=a", "b", "c"], [("=x,y", -1.5, None)])
    assert file.getvalue() == "'=a,b,c\n\"'=x,y\",-1.5,\n"
