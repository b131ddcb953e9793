from tests.gridledger.islands import islands

__all__ = ["islands"]
