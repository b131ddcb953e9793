"""The shipped outlines of the lower 48 states, in longitude and latitude."""

import json
from functools import cache

import shapely

from gridledger.places import gazetteer

FILE = "outlines.json"


@cache
def of_kind(kind: str) -> dict[str, shapely.Geometry]:
    """By code: of the `country`, which is exact to about 300 m, or of each `state` or `region`."""
    texts = json.loads((gazetteer.FOLDER / FILE).read_text(encoding="utf-8"))[kind]
    return {code: shapely.from_wkt(text) for code, text in texts.items()}
