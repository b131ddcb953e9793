"""Meter data, as utilities and devices export it.

`layout` finds a file's tables. A `description` says how they are read, and `reader` applies it.
Where the user gives none, `detection` proposes one, or asks. `checks` tests the result.
"""

from loaders.meter.description import Description, Options, Question
from loaders.meter.reading import Meter, read_meter

__all__ = ["Description", "Meter", "Options", "Question", "read_meter"]
