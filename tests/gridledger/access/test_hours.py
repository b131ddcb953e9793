from gridledger.access import hours
from loaders import limits


def test_every_year_that_can_be_loaded_can_be_asked_for():
    assert (hours.FIRST_YEAR, hours.LAST_YEAR) == (limits.FIRST_YEAR, limits.LAST_YEAR)
