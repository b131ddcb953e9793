from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from tests.loaders.samples import LONG, LONG_HEADER, LONG_REPORTS, REGIONS, as_parquet


def test_a_users_region_may_have_an_aggregates_code(raw):
    raw.load(LONG)
    assert raw.reports() == LONG_REPORTS


def test_parquet_with_a_zone_and_missing_values(raw):
    hours = [datetime(2024, 3, 14, hour, tzinfo=ZoneInfo("Europe/Paris")) for hour in (1, 2)]
    content = as_parquet(hour_start_utc=hours, value_mwh=[0.1 + 0.2, float("nan")], fuel=[None] * 2)
    raw.load(content)
    assert raw.reports() == {("2024-03-14 00", "A demand"): 0.1 + 0.2}
    assert "truncated" in raw.refusal(content[:-20])
    assert "not a number" in raw.refusal(as_parquet(hour_start_utc=hours, value_mwh=["1", "x"]))
    assert "wrong type" in raw.refusal(as_parquet(hour_start_utc=hours, value_mwh=[[1], [2]]))
    assert "not a date" in raw.refusal(
        as_parquet(hour_start_utc=[hours[0], None], value_mwh=[1, 2])
    )


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2024-03-14 00:00,A,load,,,1", "the field 'load' is not one of demand"),
        ("2024-03-14 00:00,A,generation,gas,,1", "use the field fuel_generation"),
        ("2024-03-14 00:00,A,fuel_generation,,,1", "needs a fuel"),
        ("2024-03-14 00:00,A,interchange,,,1", "needs a partner"),
        ("2024-03-14 00:00,A,interchange,,a,1", "its own partner"),
        ("2024-03-14 00:00,,demand,,,1", "region is empty"),
        ("2024-03-14 00:15,A,demand,,,1", "not on a whole hour"),
        ("2203-03-14 00:00,A,demand,,,1", "'2203-03-14 00:00' is outside the limit"),
        ("2024-03-14 00:00,A,demand,,,about 5", "in 'value_mwh', 'about 5' is not a number"),
        ("2024-03-14 00:00,A,demand,,,1,5", "quotation marks"),
    ],
)
def test_a_bad_row_is_named_by_its_line(raw, row, cause):
    message = raw.refusal(f"A title\n{LONG}\n{row}\n")
    assert message.startswith("file0, line 7: ")
    assert cause in message


def test_a_region_keeps_one_spelling_across_files(raw):
    raw.load(REGIONS, LONG.replace("Île", "ÎLE"))
    assert raw.reports() == LONG_REPORTS


@pytest.mark.parametrize(("other", "expected"), [("ciso", {"SE", "CISO"}), ("nw", {"se", "nw"})])
def test_known_spellings_apply_only_to_a_file_of_known_regions(raw, other, expected):
    row = f"2024-03-14 00:00,se,interchange,,{other},1\n"
    [landed] = raw.load(LONG_HEADER + row, known_regions={"SE", "CISO"})
    assert landed.regions == expected
