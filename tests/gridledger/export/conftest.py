from tests.gridledger.islands import islands
from tests.warehouse.small_grid import after, before, published_db

__all__ = ["after", "before", "islands", "published_db"]
