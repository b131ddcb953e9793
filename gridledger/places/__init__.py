"""The region of a place: a code, a common name, a utility, a state, a city or a ZIP code."""

from gridledger.places.matching import Outside, Place, Places, SeveralPlaces

__all__ = ["Outside", "Place", "Places", "SeveralPlaces"]
