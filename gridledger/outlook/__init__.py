"""A region's newest hour and the hours ahead: for `gridledger now`, the API and the dashboard."""

from gridledger.outlook.reading import read_outlook
from gridledger.outlook.records import HOUR, USUAL_DAYS, Fuel, Hour, Outlook, stamp, stamped

__all__ = ["HOUR", "USUAL_DAYS", "Fuel", "Hour", "Outlook", "read_outlook", "stamp", "stamped"]
