import re
import unicodedata
from datetime import datetime

import pytest

from loaders.tables import cells
from tests.loaders import samples
from tests.loaders.samples import BALANCE, LONG, LONG_REPORTS, REGIONS, workbook


def european(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";"))


def retitled(text):
    header, _, rows = text.partition("\n")
    return f'"Export, 2024"\n\n{header.upper().replace("_", " ")}\n\n{rows},,\n  \n'


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf16 without a mark": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "mac": lambda text: unicodedata.normalize("NFD", text).replace("\n", "\r"),
    "european": lambda text: european(re.sub(r"(\d{4})-(\d\d)-(\d\d)", r"\3/\2/\1", text)),
    "title and empty rows": retitled,
    "spaced quotes": lambda text: re.sub(r"(?<=,)([^,\n]+)", r' "\1"', text),
    "trailing separators": lambda text: text.replace("\n", ",\n"),
}


@pytest.fixture(params=[1, cells.FAST_PATH_BYTES], ids=["fast", "careful"])
def either_path(request, monkeypatch):
    monkeypatch.setattr(cells, "FAST_PATH_BYTES", request.param)


@pytest.mark.parametrize("how", SAVED)
def test_however_it_is_saved_it_lands_the_same(raw, either_path, how):
    raw.load(SAVED[how](LONG))
    assert raw.reports() == LONG_REPORTS


@pytest.mark.parametrize("name", ["WIDE", "OVERRIDES", "REGIONS", "NOAA"])
def test_every_format_has_the_same_tolerance(raw, name):
    clean = getattr(samples, name)
    [first] = raw.load(clean)
    for how in ("utf16", "european", "title and empty rows"):
        [again] = raw.load(SAVED[how](clean))
        assert (again.read, again.changed) == (first.added, 0)


@pytest.mark.parametrize("thousand", ["1,060", "1.060", "1060", "1 060"])
def test_a_six_month_file_saved_with_semicolons(raw, thousand):
    raw.load(BALANCE.replace(",", ";").replace('"1;060"', thousand))
    assert raw.reports()["2024-03-13 23", "AAA demand"] == 1060


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (LONG[:-7], "line 4"),
        (LONG.replace(",3\n", ',"3'), "truncated"),
        (LONG.replace("-20", "#REF!"), "line 3: in 'value_mwh', '#REF!' is not a number"),
        (LONG.replace("Île", "Север").encode("cp1251"), "encoding"),
        (LONG.encode("utf-16")[:-1], "truncated"),
        (LONG.replace("partner", "Value (MWh)"), "2 columns for value_mwh"),
    ],
)
def test_both_paths_name_a_fault(raw, either_path, content, cause):
    assert cause in raw.refusal(content)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (["1,250", "-2,500", "0,5", "7"], [1.25, -2.5, 0.5, 7]),
        (["1,250", "-2,500", "0.5", "1,000,000"], [1250, -2500, 0.5, 1e6]),
        (["1.250", "1234,567", "0", "1.000,25"], [1250, 1234.567, 0, 1000.25]),
    ],
)
def test_all_numbers_of_a_file_share_its_decimal_mark(raw, written, expected):
    rows = (f"2024-03-14 0{hour}:00;A;demand;{text}\n" for hour, text in enumerate(written))
    raw.load("hour_start_utc;region;field;value_mwh\n" + "".join(rows))
    assert [value for _, value in sorted(raw.reports().items())] == expected


def test_what_could_be_a_loss_is_noted(raw):
    [landed] = raw.load(LONG.replace("-20", "n/a").rstrip())
    assert landed.read == 2
    assert "cut short" in landed.notes[0]
    assert "'n/a'" in landed.notes[1]


def test_a_workbook_lands_each_sheet_that_it_knows(raw):
    rows = [
        ["My grid"],
        [],
        LONG.split("\n")[0].split(","),
        [datetime(2024, 3, 13, 23, 59, 59, 997_000), "Île", "demand", None, None, 1200.5],
        ["2024-03-14 00:00", "Île", "fuel_generation", "Pumped storage", None, "-20"],
        [45365 + 13 / 24, "SE", "interchange", None, "Île", 3],
    ]
    regions = [line.split(",") for line in REGIONS.splitlines()]
    results = raw.load(workbook(notes=[["Hello"]], data=rows, places=regions))
    assert [landed.source for landed in results] == ["file0/data", "file0/places"]
    assert raw.reports() == LONG_REPORTS
    assert "line 7" in raw.refusal(
        workbook(data=[*rows, ["2024-03-14", "A", "demand", "", "", "x"]])
    )


def test_a_sheets_errors_are_named_and_a_vast_sheet_is_refused(raw, monkeypatch):
    rows = [["", *line.split(",")] for line in LONG.replace("-20", "#REF!").splitlines()]
    assert "'#REF!' is not a number" in raw.refusal(workbook(data=rows))
    monkeypatch.setattr("loaders.limits.SHEET_CELLS", 1000)
    assert "5 rows and 703 columns" in raw.refusal(workbook(data=[*rows, {"AAA": 1}]))
