"""The simulated grid's regions, ties and typical sizes.

The sizes are rounded means of EIA's reports (public domain) for ten days of June 2023, or for a
region that had retired, of its earlier reports. Storage capacities, the fuels of retired regions,
and everything about the regions that began after 2023 are our assumptions.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from gridledger.paths import SEEDS

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Grid:
    """What is simulated.

    `sizes` has a row for each row of `regions`: mean demand and generation by fuel in MWh, or for
    storage its capacity, and null for what the region does not report. `ties` has each tie once.
    `series` lists all that is reported, and its index names the columns of a frame of values.
    """

    regions: pd.DataFrame
    sizes: pd.DataFrame
    ties: pd.DataFrame
    series: pd.DataFrame

    def ends(self, pairs: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
        """The row in `regions` of each pair's region, and of its partner."""
        position = self.regions.index.get_indexer
        return position(pairs.region), position(pairs.partner)

    def is_active(self, hours: pd.DatetimeIndex) -> np.ndarray:
        """Hours by regions."""
        time = hours.to_numpy()[:, None]
        starts, retires = self.regions.active_from.to_numpy(), self.regions.retired_on.to_numpy()
        return ~(time < starts) & ~(time >= retires)


def read_grid() -> Grid:
    sizes = pd.read_csv(HERE / "typical_regions.csv", index_col="region")
    ties = pd.read_csv(HERE / "typical_ties.csv")
    regions = pd.read_csv(
        SEEDS / "shipped_regions.csv", index_col="region", parse_dates=["active_from", "retired_on"]
    ).loc[sorted({*ties.region, *ties.partner})]
    return Grid(regions, sizes.reindex(regions.index), ties, _series(sizes, ties))


def _series(sizes: pd.DataFrame, ties: pd.DataFrame) -> pd.DataFrame:
    rows: list[tuple[str, str, str | None, str | None]] = []
    pairs = [*zip(ties.region, ties.partner, strict=True)]
    pairs += [(there, here) for here, there in pairs]
    for region, has in sizes.notna().to_dict("index").items():
        fields = ["demand"] * has.pop("demand") + ["generation", "total_interchange"]
        fuels = [fuel for fuel in has if has[fuel]]
        partners = [there for here, there in pairs if here == region]
        rows += [(region, field, None, None) for field in fields]
        rows += [(region, "fuel_generation", fuel, None) for fuel in fuels]
        rows += [(region, "interchange", None, partner) for partner in sorted(partners)]
    return pd.DataFrame(rows, columns=["region", "field", "fuel", "partner"])
