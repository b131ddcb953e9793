import csv
import shlex
from datetime import datetime, timedelta

import pytest

from loaders.errors import LoadError
from loaders.meter import read_meter
from tests.loaders.samples import zipped

FIRST = datetime(2024, 3, 14)
COUNTS = [900, 900.5, 901.2, 901.4, 902, 903.1, 903.3, 904, 904.8, 905]
SUNNY_DAY = [max(0, 90 * (36 - (hour - 13) ** 2)) for hour in range(24)]
ZONES = {"CISO": "America/Los_Angeles", "ERCO": "America/Chicago"}
ZONES |= {"MISO": "America/Chicago", "PSCO": "America/Denver"}
LISTS = ("column", "exports")


def hourly(header, *rows, step=1):
    """Each row is one hour's cells, or a list of them for several rows of that hour."""
    lines = [
        f"{FIRST + timedelta(hours=step * at)},{cells}\n"
        for at, row in enumerate(rows)
        for cells in (row if isinstance(row, list) else [row])
    ]
    return f"start,{header}\n{''.join(lines)}"


def green_button(*kinds, prefix="espi:"):
    """Each kind is its ReadingType's elements, and its hourly values."""
    entries = []
    for kind, values in kinds:
        facts = "".join(f"<p:{tag}>{value}</p:{tag}>" for tag, value in kind.items())
        block = "".join(
            f"<p:IntervalReading><p:timePeriod><p:duration>3600</p:duration><p:start>"
            f"{1710374400 + 3600 * at}</p:start></p:timePeriod><p:value>{value}</p:value>"
            "</p:IntervalReading>"
            for at, value in enumerate(values)
        )
        entries += [f"<p:ReadingType>{facts}</p:ReadingType>"]
        entries += [f"<p:IntervalBlock>{block}</p:IntervalBlock>"]
    body = "".join(f"<entry><content>{one}</content></entry>" for one in entries)
    return f'<feed xmlns:espi="http://naesb.org/espi">{body.replace("p:", prefix)}</feed>'


@pytest.fixture
def read(raw):
    def totals(content, **options):
        meter = read_meter(raw.write(content), time_zone="UTC", **options)
        assert meter.readings.start_utc[0] == FIRST
        return round(meter.imported_mwh * 1000, 6), round(meter.exported_mwh * 1000, 6)

    return totals


KINDS = {
    "a main and its circuits": (hourly("Main kWh,Meter shed kWh", "5,1", "4,1"), 9, 0),
    "a code for no reading": (hourly("kWh", 2, -999, 1), 3, 0),
    "an export of nines": (hourly("Net Wh", 2000, -999, -1), 2, 1),
    "a multiplier that was applied": (
        hourly("Reading,Multiplier,Usage kWh", "900,40,80", "901,40,40"),
        120,
        0,
    ),
    "a quarter's total": (hourly("kWh", 2, 1) + "Q1 2024,3\n", 3, 0),
    "a unit in a footer": (hourly("Use", 2, 1) + "Figures are in megawatt hours\n", 3000, 0),
    "counter": (hourly("kWh", *COUNTS), 5, 0),
    "spike": (hourly("kWh", *COUNTS[:4], 1000, *COUNTS[4:]), 5, 0),
    "the customer's side": (
        hourly("Received from utility (kWh),Delivered to utility (kWh)", "2,0", "0,1"),
        2,
        1,
    ),
    "a new header": (
        hourly("Usage (kWh)", 2, 1) + "start,Import kWh,Export kWh\n2024-03-14 02:00,3,1\n"
        "2024-03-14 03:00,1,0\n",
        7,
        1,
    ),
    "net beside its parts": (
        "".join(hourly("kWh", *values) for values in ((0, -2, -1), (3, 0, 1), (3, -2, 0))),
        4,
        3,
    ),
    "by the hour too": (hourly("Usage,Units,Usage,Units", "3,kWh,2,kWh", "-,-,1,kWh"), 3, 0),
    "an account's number": (hourly("Agreement,Usage,Usage Unit", "5001,2,KWH", "5001,1,KWH"), 3, 0),
    "unit above": ("Id,From,Unit\n7,2024-03-14,W\n" + hourly("Valeur", 2000, 1000), 3, 0),
    "bills in kBtu": (
        "Meter Type,Bill ID,Start Date,End Date,Quantity,Units\n"
        "Electric - Grid,20000001,2024-03-14,2024-04-13,3412,kBtu (thousand Btu)\n"
        "Electric - Grid,20000002,2024-04-14,2024-05-13,2,MWh (million Watt-hours)\n"
        "Natural Gas,20000003,2024-03-14,2024-04-13,5000,kBtu (thousand Btu)\n",
        3000,
        0,
    ),
    "xml with a register": (
        green_button(
            ({"accumulationBehaviour": 9}, [5000, 7000]),
            ({"accumulationBehaviour": 4}, range(1, 50)),
        ),
        1.225,
        0,
    ),
    "dropouts": (hourly("kWh", *COUNTS[:4], 0, "unavailable", *COUNTS[4:]), 5, 0),
    "reset": (hourly("kWh", *COUNTS, 0.4, 1), 6, 0),
    "daily counter": (hourly("kWh", *[n * (n + 9) / 100 for n in range(24)] * 2), 14.72, 0),
    "named counter": (hourly("Meter reading kWh", 11, 12, 14), 3, 0),
    "still export": (hourly("Import kWh,Export kWh", *(f"{n},77" for n in COUNTS)), 5, 0),
    "tariffs": (hourly("Import T1 kWh,Import T2 kWh", *(f"{n},40" for n in COUNTS)), 5, 0),
    "power": (hourly("Avg Wattage", 2000, 1000, 3000, step=0.5), 3, 0),
    "log of power": (hourly("kWatts", 2, 1, 3).replace("start", "last_changed"), 3, 0),
    "rows": (
        hourly("Flow,kWh", ["Delivered,2", "Received,0"], ["Delivered,0", "Received,1"]),
        2,
        1,
    ),
    "rows in turn": (hourly("Direction,kWh", "in,2", "in,1", "export,4", "export,1"), 3, 5),
    "blocks": (hourly("kWh", 2, 1) + "\nSent to grid\n" + hourly("kWh", 0, 4), 3, 4),
    "line of units": (
        hourly("Export,Import\nyyyy-mm-dd hh:mm,[Wh],[Wh]", "0,900", "500,0"),
        0.9,
        0.5,
    ),
    "names above": (",Export,Import\n" + hourly("Wh,Wh", "0,900", "500,0"), 0.9, 0.5),
    "title above": ("Account,Solar Street\n" + hourly("kWh", 2, 1), 3, 0),
    "units below a zone": (hourly("Export,Import\nEurope/Paris,kWh,kWh", "0,2", "1,0"), 2, 1),
    "register codes": (hourly("1.8.0 kWh,2.8.0 kWh", "2,0", "0,1"), 2, 1),
    "use and its register": (hourly("Usage kWh,Reading kWh", "2,902", "1,903"), 3, 0),
    "grid never negative": (
        hourly("Total kW,Grid kW,Direct kW,Feed-in kW,PV kW", "3,1,2,4,6", "2,2,0,0,0"),
        3,
        4,
    ),
    "idle at night": (hourly("kWh", *[0] * 8, *[2, 3] * 5, *[0] * 6), 25, 0),
    "plus and minus": (hourly("A+ (kWh),A- (kWh)", "2,0", "0,1"), 2, 1),
    "net beside exports": (hourly("Net kWh,Export kWh", "2,1", "1,0"), 3, 0),
    "energy an hour": (hourly("kWh/h", 2, 1, 3, step=0.5), 3, 0),
    "energy a day": ("Read Date,Days,kWh/day\n2024-05-12,30,4\n2024-04-12,30,5\n", 270, 0),
    "rollover": (hourly("Register kWh", *(round((n + 99098.2) % 1e5, 1) for n in COUNTS)), 5, 0),
    "header again": (hourly("kWh", 2, 1) + "start,kWh\n2024-03-14 02:00:00,3\n", 6, 0),
    "grid": (hourly("Home (kW),Solar (kW),Battery (kW),Grid (kW)", "3,0,1,2", "1,5,0,-4"), 2, 4),
    "grid turned": (hourly("Home (kW),Solar (kW),Grid (kW)", "3,0,-3", "1,5,4"), 3, 4),
    "devices": (hourly("Name,kWh", ["Total,2", "Oven,1"], ["Total,1", "Oven,0"]), 3, 0),
    "stamps across": (
        "type,unit,2024-03-14T00,2024-03-14T01,2024-03-14T02\ngrid,Wh,1,3,2\n",
        0.006,
        0,
    ),
    "bills": ("Read Date,Days,kWh\n2024-05-12,30,400\n2024-04-12,30,500\n", 900, 0),
    "xml": (green_button(({"uom": 72, "powerOfTenMultiplier": 3}, [2, 1]), prefix=""), 3, 0),
    "xml both ways": (
        green_button(({"flowDirection": 19}, [0, 500]), ({"flowDirection": 1}, [2000, 0])),
        2,
        0.5,
    ),
    "zip": (zipped({"a": hourly("therms", 9, 8), "b": hourly("kWh", 2, 1), "c": "Hello"}), 3, 0),
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_file(read, kind):
    content, *expected = KINDS[kind]
    assert list(read(content)) == expected


@pytest.mark.parametrize(
    "table", ["Month,kWh\nFeb-24,3\nMar-24,2\n", "Year,Month,kWh\n2024,2,3\n2024,3,2\n"]
)
def test_a_table_of_months(raw, table):
    readings = read_meter(raw.write(table), time_zone="UTC").readings
    assert (readings.end_utc - readings.start_utc).dt.days.tolist() == [29, 31]


def test_use_that_rises_for_months_is_no_counter(raw):
    rows = "".join(f"2024-{month:02},{600 + month**2}\n" for month in range(1, 11))
    meter = read_meter(raw.write(f"Month,Usage (kWh)\n{rows}"), time_zone="UTC")
    assert meter.imported_mwh == pytest.approx(6.385)


def test_columns_add_up_and_a_meter_can_be_chosen(read):
    assert read(hourly("A kWh,B kWh,C kWh", "1,2,9", "3,1,9"), column=["A kWh", "b kwh"]) == (7, 0)
    assert read(hourly("Meter,kWh", ["71,2", "72,5"], ["71,1", "72,4"]), column="72") == (9, 0)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (hourly("Usage (CCF)", 2, 1), "gas"),
        (green_button(({"uom": 169}, [2, 1])), "gas"),
        (hourly("Usage\n,therms", 2, 1), "gas"),
        (hourly("Production\n[dd.MM.yyyy],[kWh]", 2, 1), "production"),
        (hourly("Usage (GJ)", 2, 1), "gas"),
        (hourly("Gasverbrauch (kWh)", 2, 1), "gas"),
        (hourly("Usage (klb)", 2, 1), "'klb' in .* is no unit of electricity"),
        (hourly("Amount (€)", 2, 1), "money"),
        (hourly("Amount", "$2.10", "$1.00"), "money"),
        (hourly("Wh", *SUNNY_DAY * 2), "solar production"),
        (hourly("kWh", *[-2, -1] * 12), "negative in every hour"),
        (hourly("Grid to home kWh,Grid to battery kWh", "2,1", "1,0"), "home kWh' --column"),
        (hourly("Power (mW)", 2, 1), "unit in doubt"),
        (hourly("kWh x 1000", 2, 1), "unit in doubt"),
        (hourly("Net kWh", *COUNTS, *COUNTS[::-1]), "--readings counter"),
        (hourly("Reading kWh,Multiplier", *(f"{n},40" for n in COUNTS)), "--multiplier 40"),
        ("Meter constant: 40\n" + hourly("kWh", 2, 1), "120 kWh .* --multiplier 40"),
        (hourly("kWh,CT Ratio", "2,120", "1,120"), "--multiplier 120"),
        ("Use in thousands of kWh\n" + hourly("kWh", 2, 1), "unit in doubt"),
        (hourly("Main Building kWh,Annex kWh", "5,1", "4,1"), "11 kWh"),
        (hourly("Main kWh,Annex kWh", "1,5", "1,4"), "'Annex kWh' was left out"),
        (hourly("Import Meter 1 kWh,Meter 2 kWh", "5,1", "4,1"), "'Meter 2 kWh' was left out"),
        (hourly("Office kWh,Water Plant kWh,Gas Station kWh", "5,1,1", "4,1,1"), "13 kWh"),
        (hourly("Billed Demand (kW)", 90, 80, 95, step=720), "usually the peak"),
        (
            hourly("Status,kWh", "Paid,1", ["Void,9", "New,2"], "Paid,4", ["Void,8", "New,1"]),
            " 8 kWh",
        ),
        ("Monat;kWh\n2024-01;12.450\n2024-02;11.100\n", "23,550 kWh .* --decimal-mark ,"),
        (hourly("Gallons", 2, 1), "water"),
        (hourly("Cost", "$2.10", "$1.00"), "money"),
        (hourly("Energy Produced (Wh)", 2, 1), "production"),
        (hourly("Meter,kWh", ["71,2", "72,5"], ["71,1", "72,4"]), "'Meter' holds 2 meters"),
        (hourly("kWh", *range(1, 13)), "--readings counter"),
        (hourly("Usage", 900, 400, 700), "--unit"),
        (hourly("Power", 9, 4, 7), "--unit"),
        (hourly("kWh", 1, 2, 1, 99999, 2, 1), "line 5: the reading means 99,999 kW"),
        (hourly("Home kWh,Solar kWh", "3,1", "1,5"), "--exports 'Solar kWh'"),
        (hourly("Steps", 2, 1), "no unit"),
        (hourly("Usage (kWh)", *COUNTS), "--readings interval"),
        (hourly("kWh", 2, 1) + "Total,7\n", "total of 7, but ours is 3"),
        ("Total usage,7 kWh\n" + hourly("kWh", 2, 1), "total of 7, but ours is 3"),
        (hourly("kWh", 2, 1).replace("01:00:00", "01:00:0o") + "2024-03-14 02:00,1\n", "line 3"),
        (zipped({"a": hourly("kWh", 2, 1), "b": hourly("Power kW", 2, 1, 3, 4)}), "Only rows that"),
        (b"%PDF-1.7", "Download your usage as CSV"),
        ("<a>" * 5000 + "</a>" * 5000, "nested"),
    ],
    ids=range(43),
)
def test_a_doubt_is_a_question(read, content, cause):
    with pytest.raises(LoadError, match=cause):
        read(content)


def test_a_named_column_answers_a_doubt_about_its_shape(read):
    assert read(hourly("Wh", *SUNNY_DAY), column="Wh") == (sum(SUNNY_DAY) / 1000, 0)


@pytest.mark.parametrize("cases", ["meter", "meter-layouts"])
def test_the_real_layouts(shared_data, cases):
    folder = shared_data.parent / "cases" / cases
    for case in csv.DictReader((folder / "expected.csv").read_text().splitlines()):
        _, region, *rest = shlex.split(case["options"])
        options = {"default_time_zone": ZONES.get(region, "America/New_York")}
        for flag, value in zip(rest[::2], rest[1::2], strict=True):
            name = flag[2:].replace("-", "_")
            options[name] = [*options.get(name, []), value] if name in LISTS else value
        if case["outcome"] != "read":
            with pytest.raises(LoadError, match=case["outcome"].removeprefix("refused: ")):
                read_meter(folder / case["file"], **options)
            continue
        meter = read_meter(folder / case["file"], **options)
        found = [meter.imported_mwh * 1000, meter.exported_mwh * 1000]
        right = [float(case[f"{way}ported_kwh"]) for way in ("im", "ex")]
        assert found == pytest.approx(right, abs=0.001), case
        assert f"{meter.readings.start_utc[0]:%FT%H}:00:00Z" == case["first_hour_start_utc"], case
        zone = {"default_time_zone": options["default_time_zone"]}
        again = read_meter(folder / case["file"], meter.description, **zone)
        assert again.readings.equals(meter.readings) and not again.doubts, case


@pytest.mark.parametrize(
    "content",
    [
        hourly("Value,Read Type", "2000,Import (W)", "1000,Import (W)"),
        "Unit of measure:,Wh\n\n" + hourly("Value", 2000, 1000),
        hourly("kWh,Address,EAN", "2,1 St,5414", "1,1 St,5414"),
        hourly("consumption,consumptionUnit", "2000,Wh", "1000,Wh"),
        hourly("value,entity_id", "2000,sensor.house_wh", "1000,sensor.house_wh"),
    ],
    ids=["label", "title", "beside other numbers", "column", "entity"],
)
def test_the_unit_is_found_wherever_it_is_stated(read, content):
    assert read(content)[0] == pytest.approx(3)


def test_a_multiplier_is_applied_once_given(read):
    assert read("Meter constant: 40\n" + hourly("kWh", 2, 1), multiplier=40) == (120, 0)


def test_a_footer_declares_the_zone(raw):
    file = raw.write(hourly("kWh", 2, 1) + "\nAll times are in UTC\n")
    assert read_meter(file, default_time_zone="America/Denver").readings.start_utc[0] == FIRST
