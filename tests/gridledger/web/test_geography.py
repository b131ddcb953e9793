import numpy as np
import pytest

from gridledger.web.geography import geography

EUROPE = {"FR": (2.5, 46.5), "DE": (10.4, 51.1), "IT": (12.5, 42.8), "NO": (9.0, 61.0)}


def drawn(positions, grid=None):
    rows = [
        {"region": region, "longitude": at and at[0], "latitude": at and at[1], "grid": grid}
        for region, at in positions.items()
    ]
    drawing = geography(rows)
    places = {row["region"]: row["at"] for row in drawing["positions"]}
    assert places.keys() == positions.keys()
    assert all(0 < x < 1 and 0 < y < drawing["height"] for x, y in places.values())
    assert len(np.unique(list(places.values()), axis=0)) == len(places)
    return drawing, places


def test_north_is_up_and_east_is_right_with_no_us_behind():
    drawing, places = drawn(EUROPE, "entsoe")
    assert sorted(places, key=lambda region: places[region][1]) == ["NO", "DE", "FR", "IT"]
    assert places["FR"][0] < places["DE"][0] < places["IT"][0]
    assert (drawing["land"], bool(drawing["graticule"])) == ("", True)


def test_a_grid_may_lie_across_the_date_line():
    _, places = drawn({"WEST": (178, -17), "MIDDLE": (179.9, -16), "EAST": (-178, -17)})
    assert places["WEST"][0] < places["MIDDLE"][0] < places["EAST"][0]


def test_regions_without_a_position_stand_below_the_map():
    drawing, places = drawn(EUROPE | {f"X{n}": None for n in range(3)})
    assert min(places[f"X{n}"][1] for n in range(3)) > places["IT"][1]
    assert [caption["text"] for caption in drawing["captions"]] == ["Position unknown"]


@pytest.mark.parametrize(
    "positions",
    [
        {"A": None},
        dict.fromkeys("ABCD"),
        {"A": (1, 1), "B": (1, 1)},
        {"A": (1, 1), "B": None, "C": None},
    ],
)
def test_without_usable_positions_it_does_not_pretend_to_be_a_map(positions):
    drawing, _ = drawn(positions)
    assert drawing["land"] == drawing["graticule"] == ""
    assert drawing["captions"][0]["text"].startswith("Not a map")
