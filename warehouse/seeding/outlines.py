"""The outlines of the country and its states, from the Census Bureau's in `bokeh-sampledata`."""

import json
from pathlib import Path

import shapely

from gridledger.places import outlines

DETACHED = {"AK", "HI", "PR", "VI", "GU", "AS", "MP"}
COUNTRY_TOLERANCE_DEGREES = 0.003
MAP_TOLERANCE_DEGREES = 0.03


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
    }
    (folder / outlines.FILE).write_text(json.dumps(kinds, indent=0) + "\n", encoding="utf-8")


def _filled(shape: shapely.Geometry) -> shapely.Geometry:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.union_all([shapely.Polygon(one.exterior) for one in parts if one.area])


def _text(shape: shapely.Geometry, decimals: int) -> str:
    rounded = shapely.set_precision(shape, 10**-decimals)
    return str(shapely.to_wkt(rounded, decimals)).replace(", ", ",")
