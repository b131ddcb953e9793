"""Reads the ledger: for notebooks, the dashboard and API, the report, export and footprint.

In a notebook, open a warehouse and get pandas frames:

import gridledger

grid = gridledger.open("data/demo.duckdb")
grid.table("hourly_carbon", region="CISO", start="2025-06-03", end="2025-06-04")
"""

from gridledger.notebook import Warehouse
from gridledger.notebook import open_warehouse as open

__all__ = ["Warehouse", "open"]
