"""Where the map puts each region, and what it draws behind them.

Results are in units of the map's width, from its top left corner.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from gridledger.places import gazetteer, outlines
from gridledger.web.snapshot import Row

Points = NDArray[np.float64]

# The least and the greatest height of a map. A ring has the least.
HEIGHTS = (0.55, 0.8)
OUTLINED_GRID = "eia"
GRATICULE_STEPS_DEGREES = (0.01, 0.05, 0.2, 1, 2, 5, 10, 30)
# Regions without a position stand in rows under the map.
ROW_LENGTH = 12
ROW_HEIGHT = 0.1


@dataclass(frozen=True)
class Projection:
    """Lambert's azimuthal equal-area projection, which suits any part of the world."""

    centre: Points
    offset: Points
    scale: float
    height: float

    @classmethod
    def fitting(cls, degrees: Points, margin: float) -> "Projection":
        """The projection in which these (longitude, latitude) pairs fill the map."""
        # Longitudes are measured from the first, so that a grid may lie across the date line.
        unwrapped = degrees.copy()
        unwrapped[:, 0] = degrees[0, 0] + (degrees[:, 0] - degrees[0, 0] + 180) % 360 - 180
        centre = (unwrapped.min(axis=0) + unwrapped.max(axis=0)) / 2
        plane = cls(centre, np.zeros(2), 1.0, 1.0)(degrees)
        low, high = plane.min(axis=0), plane.max(axis=0)
        extent = np.maximum(high - low, 1e-6)
        height = float(np.clip(extent[1] / extent[0] * (1 - 2 * margin) + 2 * margin, *HEIGHTS))
        size = np.array([1, height])
        scale = float(np.min((size - 2 * margin) / extent))
        return cls(centre, size / 2 - scale * (low + high) / 2, scale, height)

    def __call__(self, degrees: Points) -> Points:
        east, north = np.radians(degrees[:, 0] - self.centre[0]), np.radians(degrees[:, 1])
        tilt = np.radians(self.centre[1])
        nearness = np.sin(tilt) * np.sin(north) + np.cos(tilt) * np.cos(north) * np.cos(east)
        stretch = np.sqrt(2 / np.maximum(1 + nearness, 1e-6))
        x = np.cos(north) * np.sin(east)
        y = np.sin(tilt) * np.cos(north) * np.cos(east) - np.cos(tilt) * np.sin(north)
        return self.offset + self.scale * stretch[:, None] * np.column_stack([x, y])


def _rings(shape: Any) -> list[Points]:
    return list(map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(shape))))


@cache
def _state_outlines() -> list[Points]:
    return _rings(list(outlines.of_kind("state").values()))


@cache
def _label_circles() -> dict[str, Points]:
    """The centre of the largest circle in each territory, and a point on its edge."""
    return {
        codes: shapely.get_coordinates(shapely.maximum_inscribed_circle(shape, 0.05))
        for codes, shape in outlines.of_kind("region").items()
    }


def _territories(projection: Projection) -> list[dict[str, Any]]:
    found = []
    for codes, shape in outlines.of_kind("region").items():
        centre, edge = projection(_label_circles()[codes])
        path = _path(map(projection, _rings(shape)))
        room = float(np.hypot(*(centre - edge)))
        found.append({"regions": codes.split(), "path": path, "at": centre.tolist(), "room": room})
    return found


def _graticule(projection: Projection) -> list[Points]:
    width = min(np.degrees(1 / projection.scale), 120)
    step = next((step for step in GRATICULE_STEPS_DEGREES if width / step <= 12), 30)
    reach = np.arange(-15, 16) * step
    longitudes, latitudes = (
        np.round(middle / step) * step + reach[np.abs(reach) <= 150] for middle in projection.centre
    )
    nodes = np.stack(np.meshgrid(longitudes, latitudes[np.abs(latitudes) <= 85]), axis=-1)
    return [*nodes, *nodes.swapaxes(0, 1)]


def _path(lines: Iterable[Points]) -> str:
    return "".join("M" + " ".join(f"{x:.4f},{y:.4f}" for x, y in line) for line in lines)


def _ring(count: int) -> Points:
    angles = 2 * np.pi * (np.arange(count) + 0.5) / count
    radii = np.array([0.36, HEIGHTS[0] / 2 - 0.06]) * (count > 1)
    return np.array([0.5, HEIGHTS[0] / 2]) - radii * np.column_stack(
        [np.cos(angles), np.sin(angles)]
    )


def _rows(count: int, top: float) -> Points:
    row, column = np.divmod(np.arange(count), ROW_LENGTH)
    return np.column_stack([(column + 0.5) / ROW_LENGTH, top + (row + 0.6) * ROW_HEIGHT])


def _has_position(region: Row) -> bool:
    return all(region[axis] is not None for axis in ("longitude", "latitude"))


def geography(regions: list[Row]) -> dict[str, Any]:
    """A map if most regions have a position, and otherwise a ring."""
    placed = [region for region in regions if _has_position(region)]
    unplaced = [region for region in regions if not _has_position(region)]
    degrees = np.array([[region["longitude"], region["latitude"]] for region in placed])
    is_outlined = 2 * sum(region["grid"] == OUTLINED_GRID for region in placed) > len(regions)
    drawing: dict[str, Any] = {"height": HEIGHTS[0], "land": "", "graticule": ""}
    drawing |= {"captions": [], "territories": []}

    if len(placed) < len(unplaced) or not (is_outlined or len(np.unique(degrees, axis=0)) > 1):
        points = _ring(len(regions))
        caption = "Not a map: these regions have no positions."
        drawing["captions"].append({"text": caption, "at": [0, HEIGHTS[0] - 0.005]})
    else:
        if is_outlined:
            projection = Projection.fitting(np.vstack([degrees, *_state_outlines()]), margin=0.025)
            drawing["land"] = _path(map(projection, _state_outlines()))
            drawing["territories"] = _territories(projection)
        else:
            projection = Projection.fitting(degrees, margin=0.07)
            drawing["graticule"] = _path(map(projection, _graticule(projection)))
        points = np.vstack([projection(degrees), _rows(len(unplaced), projection.height)])
        drawing["height"] = projection.height
        if unplaced:
            drawing["captions"].append({"text": "Position unknown", "at": [0, projection.height]})
            drawing["height"] = float(points[-1, 1]) + ROW_HEIGHT / 2

    drawing["short_names"] = {row["region"]: row["name"] for row in gazetteer.rows("short_names")}
    pairs = zip(placed + unplaced, points.tolist(), strict=True)
    return drawing | {"positions": [{"region": row["region"], "at": at} for row, at in pairs]}
