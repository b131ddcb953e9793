from datetime import datetime

import click
import pytest

from warehouse.terminal.options import END, START


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("2024-07-01", "2024-07-01T00", "2024-07-02T00"),
        ("2024-07-01T05", "2024-07-01T05", "2024-07-01T05"),
        ("2024-07-01 05:59:01Z", "2024-07-01T05", "2024-07-01T05"),
        ("2024-07-01T00:00-07:00", "2024-07-01T07", "2024-07-01T07"),
    ],
)
def test_a_date_ends_with_its_day_and_a_time_is_taken_in_utc(text, start, end):
    assert (START(text), END(text)) == tuple(map(datetime.fromisoformat, (start, end)))


@pytest.mark.parametrize(
    "text", ["yesterday", "01/07/2024", "2024-02-30", "0001-01-01", "9999-12-31"]
)
def test_other_text_is_refused(text):
    with pytest.raises(click.BadParameter, match=text):
        END(text)
