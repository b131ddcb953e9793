"""Contracted output against use: over the period, and hour by hour within a region."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from gridledger import paths
from gridledger.inventory.records import Matching, Period, Site
from gridledger.places import Place, gazetteer
from loaders.eia.measures import fuel_named
from loaders.errors import quote

KINDS = ("use", "kg", "rated", "scored", "grid_clean", "clean", "other", "untimed")


class Pools:
    """For each region, sums by hour. A place in no region pools with its subregion."""

    def __init__(self, period: Period) -> None:
        self.hours, self.contracts = period.hours, list[dict[str, Any]]()
        self.sums: dict[str, dict[str, np.ndarray]] = defaultdict(
            lambda: {kind: np.zeros(len(self.hours)) for kind in KINDS}
        )
        fuels = gazetteer.rows("shipped_fuels", paths.SEEDS)
        self.is_carbon_free = {row["fuel"]: row["is_carbon_free"] == "true" for row in fuels}

    def fuel_of(self, plant: Site) -> str | None:
        if (fuel := fuel_named(plant.fuel)) in self.is_carbon_free:
            return fuel
        plant.fail(f"{quote(plant.fuel)} is no fuel, such as solar, wind, hydro, nuclear or gas.")
        return None

    def _add(self, place: Place, at: np.ndarray, **amounts: np.ndarray) -> None:
        is_later = self.hours[at] >= pd.Timestamp(place.changed[2]) if place.changed else True
        for region, is_own in zip(
            place.regions[::-1], (is_later, np.logical_not(is_later)), strict=False
        ):
            pool = self.sums[region or "/".join(place.subregions)]
            for kind, amount in amounts.items():
                pool[kind] += np.bincount(at, np.nan_to_num(amount) * is_own, len(self.hours))

    def add_use(
        self,
        place: Place,
        at: np.ndarray,
        mwh: np.ndarray,
        kg_per_mwh: np.ndarray,
        clean: np.ndarray,
    ) -> None:
        """`at` numbers the hours, and `clean` is the grid's carbon-free share."""
        rated, scored = (mwh * ~np.isnan(one) for one in (kg_per_mwh, clean))
        self._add(
            place,
            at,
            use=mwh,
            kg=mwh * kg_per_mwh,
            rated=rated,
            scored=scored,
            grid_clean=mwh * clean,
        )

    def add_output(
        self, plant: Site, place: Place, at: np.ndarray, mwh: np.ndarray, is_timed: np.ndarray
    ) -> None:
        """Output whose hour is not known matches none."""
        is_clean = self.is_carbon_free[plant.fuel]
        timed = {"clean" if is_clean else "other": mwh * is_timed}
        self._add(place, at, untimed=mwh * ~is_timed, **timed)
        self.contracts.append(
            {
                "contract": plant.name,
                "region": " and ".join(place.regions) or "/".join(place.subregions),
                "fuel": plant.fuel,
                "is_carbon_free": is_clean,
                "contracted_mwh": float(mwh.sum()),
            }
        )

    def matched(self) -> Matching:
        regions, short = [], np.zeros(len(self.hours))
        for region, pool in sorted(self.sums.items()):
            use, output = pool["use"], pool["clean"] + pool["other"]
            # Carbon-free output is matched first. Where the place is not known, nothing is.
            matched, clean = (
                np.minimum(use, one) * bool(region) for one in (output, pool["clean"])
            )
            clean_share, rest = (
                np.divide(one, use, out=np.zeros(len(use)), where=use > 0)
                for one in (clean, use - matched)
            )
            short += use - matched
            amounts = {
                "use_mwh": use,
                "contracted_mwh": output + pool["untimed"],
                "hourly_matched_mwh": matched,
                "surplus_mwh": output + pool["untimed"] - matched,
                "unmatched_mwh": use - matched,
                "unmatched_rated_mwh": rest * pool["rated"],
                "unmatched_co2e_kg": rest * pool["kg"],
                "scored_mwh": pool["scored"],
                "carbon_free_mwh": clean_share * pool["scored"] + rest * pool["grid_clean"],
            }
            regions.append({"region": region} | {k: float(v.sum()) for k, v in amounts.items()})
        total: dict[str, Any] = defaultdict(float)
        for row in regions:
            for name in list(row)[1:]:
                total[name] += row[name]
        total["annual_matched_mwh"] = min(total["use_mwh"], total["contracted_mwh"])
        for name, part, whole in (
            ("annual_matched_share", "annual_matched_mwh", "use_mwh"),
            ("hourly_matched_share", "hourly_matched_mwh", "use_mwh"),
            ("carbon_free_score", "carbon_free_mwh", "scored_mwh"),
        ):
            total[name] = total[part] / total[whole] if total[whole] or total[part] else None
        return Matching(total, regions, self.contracts, pd.Series(short, self.hours))
