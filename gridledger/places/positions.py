"""The place at a latitude and longitude: in the US, that of the nearest ZIP code."""

from functools import cache

import numpy as np
import shapely
import zipcodes
from numpy.typing import NDArray

from gridledger.errors import UserError
from gridledger.places import gazetteer, outlines
from gridledger.places.matching import Place, Places

# A position this far off the coast, as on a pier or a small island, is still in the US.
COAST_MARGIN_DEGREES = 0.1
# Near Canada and Mexico there is no margin, since another country's town is often that close.
# The lines need only tell those borders from the coasts.
BORDERS = shapely.from_wkt("""multilinestring (
    (-124.7 48.5, -123.2 48.25, -123.2 49, -95.15 49.2, -94.7 48.7, -89.5 48, -84.8 46.9,
    -84.1 46.5, -83.5 45.9, -82.4 43, -83.1 42.3, -83.1 41.9, -78.9 42.9, -79.1 43.3, -76.4 44.1,
    -74.8 45, -71.5 45, -70.3 45.9, -69.2 47.45, -67.8 47.1, -67.8 45.7, -66.9 44.8),
    (-117.1 32.53, -114.7 32.7, -111.1 31.33, -108.2 31.33, -108.2 31.8, -106.5 31.8, -104.5 29.6,
    -103.1 29, -102.4 29.8, -101.4 29.8, -99.5 27.5, -99.1 26.4, -97.1 25.95)
)""")
BORDER_REACH_DEGREES = 0.5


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
    point = shapely.Point(longitude, latitude)
    outside_degrees = outlines.of_kind("country")["US"].distance(point)
    if BORDERS.distance(point) > BORDER_REACH_DEGREES:
        outside_degrees = min(outside_degrees, distances.min()) - COAST_MARGIN_DEGREES
    if outside_degrees > 0:
        raise UserError(
            f"Latitude {latitude:g}, longitude {longitude:g} is outside the US, the only country "
            "in which positions are known. Name the region."
        )
    return places.find(codes[distances.argmin()], may_ask=False)
