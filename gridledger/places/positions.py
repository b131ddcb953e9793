"""The place at a latitude and longitude: in the US, that of the nearest ZIP code."""

from functools import cache

import numpy as np
import shapely
import zipcodes
from bokeh_sampledata import us_states
from numpy.typing import NDArray

from gridledger.errors import UserError
from gridledger.places import gazetteer
from gridledger.places.matching import Place, Places

# The states' outlines are rough at the coast.
MARGIN_DEGREES = 0.1


@cache
def _land() -> shapely.STRtree:
    return shapely.STRtree([row["geometry"] for row in us_states.records()])


@cache
def _zip_codes() -> tuple[list[str], NDArray[np.float64]]:
    """Those that have a position and a region, or are in a state that has none."""
    served = {one.state for one in gazetteer.entries() if one.kind == "state" and one.region}
    rows = [
        row
        for row in zipcodes.list_all()
        if float(row["lat"] or 0)
        and any(
            one.region or one.state not in served for one in gazetteer.of_zip(row["zip_code"]) or ()
        )
    ]
    positions = np.array([(row["lat"], row["long"]) for row in rows], float)
    return [row["zip_code"] for row in rows], positions


def place_at(places: Places, latitude: float, longitude: float) -> Place:
    codes, positions = _zip_codes()
    east = (positions[:, 1] - longitude) * np.cos(np.radians(latitude))
    distances = np.hypot(positions[:, 0] - latitude, east)
    near_land = _land().query(shapely.Point(longitude, latitude), "dwithin", MARGIN_DEGREES)
    if not len(near_land) and distances.min() > MARGIN_DEGREES:
        raise UserError(
            f"Latitude {latitude:g}, longitude {longitude:g} is outside the US, the only country "
            "in which positions are known. Name the region."
        )
    return places.find(codes[distances.argmin()])
