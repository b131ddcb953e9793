import math
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pandas as pd
import pytest

from loaders.errors import LoadError
from loaders.meter import read_meter
from tests.loaders.samples import METER, workbook

PACIFIC = "America/Los_Angeles"
HOUR = timedelta(hours=1)


@pytest.fixture
def read(raw):
    return lambda content, **options: read_meter(
        raw.write(content), **{"default_time_zone": PACIFIC} | options
    )


def spans(meter):
    """Start in UTC, minutes and kWh."""
    return [
        (f"{start:%d %H:%M}", (end - start) / timedelta(minutes=1), round(energy * 1000, 6))
        for start, end, energy, _ in meter.readings.itertuples(index=False)
    ]


@pytest.mark.parametrize(
    "content",
    [
        METER,
        "Datum;Uhrzeit;Verbrauch [Wh]\n14.03.2024;00:00;1250\n"
        "14.03.2024;00:30;500\n14.03.2024;01:00;2000\n",
        "Interval End,kW\n3/14/2024 1:30 AM,4\n3/14/2024 1:00 AM,1\n3/14/2024 12:30 AM,2.5\n",
        "MWh,time_utc\n.00125,2024-03-14 07:00\n.0005,2024-03-14 07:30\n.002,2024-03-14 08:00\n",
        "Name,A customer\nAccount,123\n\nTYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST\n"
        "Electric,2024-03-14,00:00,00:29,1.25,kWh,$0.30\n"
        "Electric,2024-03-14,00:30,00:59,0.5,kWh,$0.10\n"
        "Electric,2024-03-14,01:00,01:29,2,kWh,$0.50\nTotal,,,,3.75\n",
        "Consumption (kWh), Export (kWh), Start, End\n"
        "1.25, 9, 2024-03-14T08:00+01:00, 2024-03-14T08:30+01:00\n"
        "0.5, 9, 2024-03-14T08:30+01:00, 2024-03-14T09:00+01:00\n"
        "2, 9, 2024-03-14T09:00+01:00, 2024-03-14T09:30+01:00\n",
        workbook(
            use=[
                ["When", "kWh"],
                *([datetime(2024, 3, 14) + n * HOUR / 2, v] for n, v in enumerate([1.25, 0.5, 2])),
            ]
        ),
    ],
    ids=["plain", "german", "ends", "utc", "utility", "offsets", "xlsx"],
)
def test_layouts(read, content):
    assert spans(read(content)) == [
        ("14 07:00", 30, 1.25),
        ("14 07:30", 30, 0.5),
        ("14 08:00", 30, 2),
    ]


@pytest.mark.parametrize("first", ["2024-03-10 08:00", "2024-11-03 07:00"])
@pytest.mark.parametrize("minutes", [15, 60])
@pytest.mark.parametrize(
    "style",
    ["start", "end", "end by the old clock", "both", "both by the old clock", "newest first"],
)
def test_clock_changes_lose_and_double_nothing(read, first, minutes, style):
    step = timedelta(minutes=minutes)
    starts = pd.date_range(first, periods=5 * HOUR // step, freq=step)
    walls = starts.tz_localize("UTC").tz_convert(ZoneInfo(PACIFIC))
    ends = walls.tz_localize(None) + step if "old" in style else (walls + step).tz_localize(None)
    columns = {"start": walls.tz_localize(None), "end": ends, "kwh": range(1, len(starts) + 1)}
    if not style.startswith("both"):
        del columns["start" if style.startswith("end") else "end"]
    rows = pd.DataFrame(columns)[:: -1 if style == "newest first" else 1]
    expected = [(f"{start:%d %H:%M}", minutes, n) for n, start in enumerate(starts, 1)]
    assert spans(read(rows.to_csv(index=False), readings="interval")) == expected


def test_a_gap_and_a_blank_are_not_zero(read):
    meter = read(
        "time,kwh\n"
        + "".join(f"2024-03-14 0{h}:00,{v}\n" for h, v in zip("01267", "1 111", strict=True))
    )
    assert [(start, minutes) for start, minutes, _ in spans(meter)] == [
        (f"14 {hour:02}:00", 60) for hour in (7, 8, 9, 13, 14)
    ]
    assert math.isnan(meter.readings.energy_mwh[1])


def test_the_interval_may_change(read):
    stamps = [
        *pd.date_range("2024-03-14", periods=8, freq="h"),
        *pd.date_range("2024-03-14 08:00", periods=8, freq="15min"),
    ]
    meter = read("start,kwh\n" + "".join(f"{stamp},1\n" for stamp in stamps))
    assert [minutes for _, minutes, _ in spans(meter)] == [60] * 8 + [15] * 8


@pytest.mark.parametrize(
    ("content", "hours"),
    [
        ("date,kwh\n2024-03-08,3\n2024-03-09,2\n2024-03-10,1\n", [24, 24, 23]),
        (
            "date,kwh\n2024-04-01,3\n2024-05-01,2\n2024-06-01,1\n2024-07-01,1\n",
            [720, 744, 720, 744],
        ),
        ("from,to,kwh\n2024-04-01,2024-04-30,3\n2024-05-01,2024-05-31,2\n", [720, 744]),
        ("from,to,kwh\n2024-04-01,2024-05-01,3\n2024-05-01,2024-06-01,2\n", [720, 744]),
        ("date,from,to,kwh\n2024-04-01,23:00,00:00,3\n2024-04-02,00:00,01:00,2\n", [1, 1]),
    ],
)
def test_days_and_months_follow_the_calendar(read, content, hours):
    assert [minutes / 60 for _, minutes, _ in spans(read(content))] == hours


def test_numbered_hours_that_end_at_midnight(read):
    meter = read("Date,Hour,kWh\n" + "".join(f"2024-03-14,{hour},1\n" for hour in range(1, 25)))
    assert spans(meter)[0] == ("14 07:00", 60, 1)


@pytest.mark.parametrize(("offset", "zone"), [("-07:00", PACIFIC), ("+01:00", "UTC+01:00")])
def test_the_zone_of_stamps_with_offsets(read, offset, zone):
    assert str(read(METER.replace("0,", f"0{offset},")).zone) == zone


def test_it_says_what_it_assumed_and_options_settle_it(read):
    content = METER.replace("start,usage_kwh", "when,usage")
    notes = " ".join(read(content).notes)
    assert all(assumed in notes for assumed in (PACIFIC, "kWh was assumed", "be the start"))
    meter = read(content, time_zone="UTC-8", unit="MWh", stamps="end")
    assert (meter.notes, spans(meter)[0]) == ([], ("14 07:30", 30, 1250))


@pytest.mark.parametrize(
    ("content", "options", "need"),
    [
        (METER, {"default_time_zone": None}, "--time-zone"),
        (METER, {"time_zone": "Mars"}, "'Mars' is unknown"),
        (METER.replace("2024-03-14", "03/04/2024"), {}, "--day-first"),
        (METER.replace("0.5", "est."), {}, "line 3: in 'usage_kwh', 'est.' is not a number"),
        (METER + "2024-03-14 01:00,3\n", {}, "line 5: there are two readings"),
        (METER + "2024-03-10 02:30,3\n", {}, "does not exist"),
        (METER + "2203-03-14 02:00,3\n", {}, "line 5"),
        ("time,a,b\n2024-03-14 00:00,1,2\n2024-03-14 01:00,1,2\n", {}, "--column"),
        ("time,kwh\n2024-03-14 00:00,1\n", {}, "one reading"),
        ("time,use,unit\n2024-03-14,1,therms\n2024-03-15,1,therms\n", {}, "gas"),
        ("from,to,kwh\n2024-04-01,2024-04-20,3\n2024-04-15,2024-04-30,2\n", {}, "overlaps"),
        ("2024-03-14 00:00,1\n2024-03-14 01:00,1\n", {}, "header"),
    ],
)
def test_it_says_what_it_needs(read, content, options, need):
    with pytest.raises(LoadError) as refused:
        read(content, **options)
    assert need in str(refused.value)
