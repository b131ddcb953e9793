"""Known readings, written in generated layouts: the right figure, or a question that reaches it."""

import csv
import io
import json
from datetime import UTC, datetime, timedelta
from itertools import accumulate
from random import Random
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loaders.errors import LoadError
from loaders.meter import Description, Question, read_meter
from tests.loaders.samples import workbook

HOME = "America/Chicago"
# An ordinary day, those before the clocks change, and one whose date is ambiguous.
DAYS = ["2024-06-14", "2024-03-09", "2024-11-02", "2024-04-05"]
TIMES = {
    "Start": "{0:%F %R}",
    "Timestamp": "{0:%FT%T%z}",
    "Interval End": "{1:%d-%b-%Y %R}",
    "Date|Start Time|End Time": "{0:%m/%d/%Y}|{0:%R}|{1:%R}",
    "Date|Time|AM/PM": "{0:%F}|{0:%I:%M}|{0:%p}",
    "Period": "{0:%F %R} to {1:%F %R}",
    "Start|Time Zone": "{0:%F %R}|{0:%Z}",
    "Year|Month|Day|Hour|Minute": "{0:%Y}|{0:%m}|{0:%d}|{0:%H}|{0:%M}",
}
HEADINGS = ["Usage ({})", "Consumption {}", "{}", "Received from utility [{}]", "Value"]
EXTRAS = {"Cost": "$0.31", "Account": "5000000001", "Temperature (F)": "61", "Export (kWh)": "0"}


def written(random):
    """A file, its kWh, its start, and the answers that its owner would give."""
    step = timedelta(minutes=random.choice([15, 60]))
    zone = ZoneInfo(random.choice([HOME, HOME, "UTC"]))
    first = datetime.fromisoformat(random.choice(DAYS)).replace(tzinfo=zone).astimezone(UTC)
    kwh = [random.randint(100, 3000) / 1000 for _ in range(random.choice([5, 30, 120]))]
    unit, columns = random.choice(["kWh", "Wh", "kW"]), random.choice(list(TIMES))
    heading = random.choice(HEADINGS).format(unit)
    scale = {"kWh": 1, "Wh": 1000, "kW": timedelta(hours=1) / step}[unit]
    values = [one * scale for one in kwh]
    is_counter = unit != "kW" and columns in ("Start", "Timestamp") and random.random() < 0.4
    values = list(accumulate(values, initial=4321 * scale)) if is_counter else values
    extras = dict(random.sample(sorted(EXTRAS.items()), random.randint(0, 3)))
    delimiter = random.choice(",;\t")
    mark = random.choice(".,") if delimiter == ";" else "."
    header, rows = [*columns.split("|"), heading, *extras], []
    for at, value in enumerate(values):
        edges = [(first + (at + n) * step).astimezone(zone) for n in (0, 1)]
        number = f"{value:.4f}".replace(".", mark)
        rows.append([*TIMES[columns].format(*edges).split("|"), number, *extras.values()])
    rows = rows[::-1] if random.random() < 0.2 else rows
    if random.random() < 0.2:
        rows[3:3] = [[], ["Next page"], header]
    if not is_counter and random.random() < 0.4:
        total = f"{sum(values):.4f}".replace(".", mark)
        rows += [["Total", *[""] * columns.count("|"), total], ["Figures may be estimated."]]
    titles = random.choice([[], [["Name", "A customer"], ["Downloaded", "2024-12-01"], []]])
    rows = [*[["All times are in UTC"]] * (zone.key == "UTC"), *titles, header, *rows]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    content = workbook(use=rows) if mark == "." and random.random() < 0.1 else text.getvalue()
    truth = {"unit": unit, "readings": "counter" if is_counter else "interval", "day_first": False}
    return content, sum(kwh), first.replace(tzinfo=None), truth


def reached(path, choose):
    options = {"default_time_zone": HOME}
    for _ in range(6):
        try:
            return read_meter(path, **options)
        except Question as question:
            options |= choose(question)
    raise AssertionError(options)


@pytest.mark.parametrize("seeds", [range(start, start + 20) for start in range(0, 100, 20)])
def test_the_owners_answers_give_the_right_figure_and_so_does_the_description(raw, seeds):
    for seed in seeds:
        content, kwh, first, truth = written(Random(seed))

        def rightly(question, truth=truth):
            [answer] = [one for one in question.answers if one.items() <= truth.items()]
            return answer

        meter = reached(raw.write(content), rightly)
        assert meter.imported_mwh * 1000 == pytest.approx(kwh), seed
        assert meter.readings.start_utc[0] == first, seed
        saved = Description.parsed(meter.description.model_dump_json().encode(), "saved")
        again = read_meter(raw.write(content), saved, default_time_zone=HOME)
        assert again.readings.equals(meter.readings), seed


SCRAPS = [
    "",
    ",",
    "\n",
    '"',
    "Total",
    "1e308",
    "-",
    "٣",
    "²",
    "24:00",
    "9" * 30,
    "kWh",
    "1,2",
    "UTC",
]


@given(st.integers(0, 10**6))
@settings(max_examples=60)
def test_a_spoilt_file_is_refused_or_any_answer_reaches_a_figure(raw, seed):
    random = Random(seed)
    content = written(random)[0][:1500]
    for _ in range(random.randint(1, 4) * isinstance(content, str)):
        at = random.randrange(len(content))
        content = content[:at] + random.choice(SCRAPS) + content[at + random.randint(0, 9) :]
    asked = []
    try:
        reached(raw.write(content), lambda one: asked.append(one) or random.choice(one.answers))
    except LoadError:
        assert not asked


def test_an_edited_description_reads_a_layout_that_is_not_known(raw):
    content = raw.write("Quand;Index;Site\n14 03 24 à 00;1.000;A\n14 03 24 à 01;1.002,5;A\n")
    channel = {"column": "Index", "time": ["Quand"], "unit": "kWh", "readings": "counter"}
    told = {"time_format": "%d %m %y à %H", "decimal_mark": ",", "time_zone": "UTC"}

    def read(**changes):
        text = json.dumps(told | {"channels": [channel | changes]})
        return read_meter(content, Description.parsed(text.encode(), "mine.json"))

    assert read(multiplier=40, where={"Site": "A"}).imported_mwh == pytest.approx(0.1)
    with pytest.raises(LoadError, match=r"mine.json .* channels.0.unit"):
        read(unit="therms")
    with pytest.raises(LoadError, match="no readings of 'Index'"):
        read(where={"Site": "B"})


@pytest.mark.parametrize(
    ("title", "hour"),
    [("Time zone:,Pacific", 7), ("Times are in EST", 5), ("06/30/2024 12:00 PM EDT", 5)],
)
def test_a_title_may_declare_the_zone(raw, title, hour):
    content = f"{title}\nStart,kWh\n2024-06-14 00:00,1\n2024-06-14 01:00,2\n"
    assert read_meter(raw.write(content), default_time_zone=HOME).readings.start_utc[0].hour == hour


def test_a_row_may_start_by_the_old_clock_and_end_by_the_new(raw):
    edges = ["01:30,01:45", "01:45,02:00", "02:00,01:15", "01:15,01:30", "01:30,01:45"]
    rows = "".join(
        f"2023-11-05,{pair},{at}\n"
        for at, pair in enumerate(["01:00,01:15", "01:15,01:30", *edges])
    )
    readings = read_meter(raw.write(f"Date,Start,End,Usage kWh\n{rows}"), time_zone=HOME).readings
    assert (readings.end_utc[:-1].to_numpy() == readings.start_utc[1:]).all() and len(readings) == 7
