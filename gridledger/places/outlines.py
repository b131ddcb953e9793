"""The shipped outlines of the lower 48 states, in longitude and latitude."""

import json
from functools import cache

import shapely

from gridledger.places import gazetteer

FILE = "outlines.json"


@cache
def of_kind(kind: str) -> dict[str, shapely.Geometry]:
    """By code: of the `country`, to about 300 m, of each `state`, or roughly of each `region`.

    A region's code is followed by its successor's, where it has one.
    """
    texts = json.loads((gazetteer.FOLDER / FILE).read_text(encoding="utf-8"))[kind]
    return {code: shapely.from_wkt(text) for code, text in texts.items()}
