"""The outlines of the country and its states, from the Census Bureau's in `bokeh-sampledata`.

A region's rough territory is the land, within each state, that is nearest to its ZIP codes.
"""

import json
from pathlib import Path

import numpy as np
import shapely
import zipcodes
from scipy.spatial import KDTree

from gridledger.places import gazetteer, outlines
from gridledger.places.matching import successor_of

DETACHED = {"AK", "HI", "PR", "VI", "GU", "AS", "MP"}
COUNTRY_TOLERANCE_DEGREES = 0.003
MAP_TOLERANCE_DEGREES = 0.03
# A ZIP code whose region none of so many nearest has is a speck, and takes its neighbour's.
NEIGHBOURS = 4


def write_seeds(folder: Path) -> None:
    from bokeh_sampledata import us_counties, us_states

    counties = [
        shapely.make_valid(row["geometry"])
        for row in us_counties.records()
        if row["state"].upper() not in DETACHED
    ]
    # Counties have the finer borders, and slivers between them.
    country = _filled(shapely.union_all(counties)).simplify(COUNTRY_TOLERANCE_DEGREES)
    states = {
        row["code"]: _filled(shapely.make_valid(row["geometry"]))
        for row in us_states.records()
        if row["code"] not in DETACHED
    }
    kinds = {
        "country": {"US": _text(country, 3)},
        "state": {
            code: _text(one.simplify(MAP_TOLERANCE_DEGREES), 2) for code, one in states.items()
        },
        "region": {
            codes: _text(shapely.union_all(parts).simplify(MAP_TOLERANCE_DEGREES), 2)
            for codes, parts in sorted(_territories(states).items())
        },
    }
    (folder / outlines.FILE).write_text(json.dumps(kinds, indent=0) + "\n", encoding="utf-8")


def _territories(states: dict[str, shapely.Geometry]) -> dict[str, list[shapely.Geometry]]:
    """By a region's code, followed by its successor's where it has one."""
    places: dict[str, dict[tuple[float, float], str]] = {}
    for row in zipcodes.list_all():
        [entry, *_] = gazetteer.of_zip(row["zip_code"]) or [gazetteer.Entry("", "", "")]
        if entry.region and float(row["lat"] or 0):
            codes = f"{entry.region} {successor_of(entry)[0]}".strip()
            places.setdefault(row["state"], {})[float(row["long"]), float(row["lat"])] = codes
    found: dict[str, list[shapely.Geometry]] = {}
    for state, outline in states.items():
        points, owners = np.array(list(places[state])), np.array(list(places[state].values()))
        nearest = owners[KDTree(points).query(points, NEIGHBOURS + 1)[1][:, 1:]]
        owners = np.where((nearest == owners[:, None]).any(axis=1), owners, nearest[:, 0])
        diagram = shapely.voronoi_polygons(
            shapely.multipoints(points), extend_to=outline, ordered=True
        )
        cells = shapely.make_valid(shapely.get_parts(diagram))
        for codes in np.unique(owners).tolist():
            parts = shapely.get_parts(shapely.union_all(cells[owners == codes]) & outline)
            found.setdefault(codes, []).extend(one for one in parts if one.area)
    return {codes: parts for codes, parts in found.items() if parts}


def _filled(shape: shapely.Geometry) -> shapely.Geometry:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.union_all([shapely.Polygon(one.exterior) for one in parts if one.area])


def _text(shape: shapely.Geometry, decimals: int) -> str:
    rounded = shapely.set_precision(shape, 10**-decimals)
    return str(shapely.to_wkt(rounded, decimals)).replace(", ", ",")
