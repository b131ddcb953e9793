"""Why a region's hour is as it is: for `gridledger explain`, the API and the dashboard."""

from gridledger.explanation.reading import read_explanation
from gridledger.explanation.records import Explanation

__all__ = ["Explanation", "read_explanation"]
