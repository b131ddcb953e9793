"""A company's year of location-based Scope 2, and its contracts matched by the hour.

`lists` and `portfolio_manager` read the sites, `use` gives each one's readings, and `rates` its
factors. `accounting` and `matching` work it out. `text`, `workbook` and `page` say it.
"""

from gridledger.inventory.accounting import take_inventory
from gridledger.inventory.records import Inventory, Period

__all__ = ["Inventory", "Period", "take_inventory"]
