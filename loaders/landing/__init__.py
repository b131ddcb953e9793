"""Landing reports: all of a load or none of it, and never simulated data beside real."""

from loaders.landing.batch import SIDE_FORMATS, Batch, Hours, land, landing
from loaders.landing.landed import Landed
from loaders.landing.transactions import transaction

__all__ = ["SIDE_FORMATS", "Batch", "Hours", "Landed", "land", "landing", "transaction"]
