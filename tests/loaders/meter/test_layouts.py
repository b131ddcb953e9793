from datetime import datetime, timedelta

import pytest

from loaders.errors import LoadError
from loaders.meter import read_meter

FIRST, HOUR = datetime(2024, 3, 14), timedelta(hours=1)
STARTS = [FIRST + hour * HOUR for hour in range(72)]
SOLAR = "start,{}\n2024-03-14 00:00,{}\n2024-03-14 01:00,{}\n"


@pytest.fixture
def read(raw):
    return lambda content, **options: read_meter(raw.write(content), time_zone="UTC", **options)


def hourly(header, row):
    """`row` is formatted with the hour's start and end, and the next morning."""
    mornings = [start.replace(hour=7) + 24 * HOUR for start in STARTS]
    lines = map(row.format, STARTS, (start + HOUR for start in STARTS), mornings)
    return "\n".join([header, *lines, ""])


def by_day(headings, days=(14, 15, 16)):
    rows = (f"2024-03-{day},{'1,' * 24}24\n" for day in days)
    return f"Date,{','.join(headings)},Total kWh\n{''.join(rows)}"


def kwh(meter):
    return (meter.readings.energy_mwh * 1000).round(6).tolist()


def assert_is_72_hours_of_1_kwh(meter):
    assert meter.readings.start_utc.tolist() == STARTS
    assert meter.readings.end_utc.tolist() == [start + HOUR for start in STARTS]
    assert kwh(meter) == [1] * 72


@pytest.mark.parametrize(
    ("header", "row", "note"),
    [
        (
            "USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH",
            "{0:%m/%d/%Y},{2:%m/%d/%Y %T},{0:%R},{1:%R},1",
            "'USAGE_DATE', 'USAGE_START_TIME', 'USAGE_END_TIME', and not from 'REVISION_DATE'",
        ),
        ("createdAt,time,kWh", "{1},{0},1", "'time', and not from 'createdAt'"),
        ("updated_utc,time,kWh", "{1},{0},1", "'time', and not from 'updated_utc'"),
        ("Batch,Date,Time,kWh", "{2},{0:%F},{0:%R},1", "'Date', 'Time', and not from 'Batch'"),
        ("Bill,Date,Time,kWh", "2024-04-01,{0:%F},{0:%R},1", "'Date', 'Time', and not from 'Bill'"),
        ("Bill start,Time,kWh", "2024-03-01 06:00,{0},1", "'Time', and not from 'Bill start'"),
    ],
)
def test_the_times_are_those_of_the_use(read, header, row, note):
    meter = read(hourly(header, row))
    assert_is_72_hours_of_1_kwh(meter)
    assert f"The times were taken from {note}." in meter.notes


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Period,kWh", "{0} to {1},1"),
        ("Period,kWh", "{0:%d.%m.%Y %R} - {1:%d.%m.%Y %R},1"),
        ("Period,kWh", "{0:%F %R} – {1:%R},1"),
        ("Date,Time,kWh", "{0:%F},{0:%R}-{1:%R},1"),
        ("Date,Time,kWh", "{0:%F},{0:%I:%M %p} to {1:%I:%M %p},1"),
        ("Date,Time,kWh", "{0:%F},{0:%R}-00:00,1"),
    ],
)
def test_a_start_and_an_end_in_one_cell_are_told_from_an_offset(read, header, row):
    assert_is_72_hours_of_1_kwh(read(hourly(header, row)))


@pytest.mark.parametrize("days", [(14, 15, 16), (16, 15, 14)])
@pytest.mark.parametrize(
    "heading", ["{0:%R}", "{1:%R}", "{1:%I:%M %p}", "{0:%R}-{1:%R}", "H{0:%H}"]
)
def test_a_row_for_each_day(read, heading, days):
    headings = [heading.format(start, start + HOUR) for start in STARTS[:24]]
    assert_is_72_hours_of_1_kwh(read(by_day(headings, days)))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (hourly("Date,Slot,kWh", "{0:%F},s{0:%H},1"), "(?s)unclear which column .*s00"),
        (hourly("Last updated,kWh", "{0},1"), "when its rows were written"),
        (by_day(map(str, range(1, 26))), "a row for each day and 25 numbered columns"),
        (
            by_day(f"{hour}:00" for hour in range(24)).replace("15,1,1", "15,1,est."),
            "line 3: in '1:00'",
        ),
    ],
    ids=["no clock", "bookkeeping", "numbers", "bad cell"],
)
def test_unsound_times_are_refused(read, content, cause):
    with pytest.raises(LoadError, match=cause):
        read(content)


@pytest.mark.parametrize(
    ("content", "advice", "options"),
    [
        (
            SOLAR.format("IMPORT (kWh),EXPORT (kWh)", "3,", "1,2"),
            "--exports 'EXPORT (kWh)'",
            {"exports": "EXPORT (kWh)"},
        ),
        (SOLAR.format("Import,Export", "3,0", "1,-2"), "--exports Export", {"exports": "Export"}),
    ],
)
def test_a_note_says_how_to_count_exports(read, content, advice, options):
    gross, net = read(content), read(content, **options)
    assert (kwh(gross), kwh(net)) == ([3, 1], [3, -1])
    [note] = [note for note in gross.notes if note.startswith("Exports were left out")]
    assert note.endswith(f"use {advice}.")
    assert "left out" not in " ".join(net.notes)


def test_exports_keep_their_own_unit_and_are_not_the_use(read):
    content = SOLAR.format("Use kWh,Export Wh", "3,0", "1,2000")
    assert kwh(read(content, exports="Export Wh")) == [3, -1]
    with pytest.raises(LoadError, match="both"):
        read(content, exports="Use kWh")


@pytest.mark.parametrize(("unit", "size"), [("watt", 0.001), ("kilowatt", 1), ("megawatt", 1000)])
def test_a_unit_may_be_spelled_out(read, unit, size):
    assert kwh(read(SOLAR.format(f"Usage in {unit}-hours", 1, 1))) == [size, size]
