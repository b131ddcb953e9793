"""Each site's use times its two kinds of rate, by month."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from gridledger import paths
from gridledger.access.provenance import build_due
from gridledger.access.published import read_manifest
from gridledger.errors import UserError
from gridledger.footprint import intensities, spreading
from gridledger.inventory import lists, use
from gridledger.inventory.matching import Pools
from gridledger.inventory.rates import Rates
from gridledger.inventory.records import AMOUNTS, GASES, Inventory, Period, Site
from gridledger.places import Place, gazetteer

Track = Callable[[list[Site]], Iterable[Site]]
# A longer reading does not say in which hour its energy was.
LONGEST_TIMED = pd.Timedelta(hours=2)


def take_inventory(
    connection: DuckDBPyConnection,
    db: Path,
    period: Period,
    sites_file: Path,
    contracts_file: Path | None = None,
    *,
    path_of: Callable[[str], Path] | None = None,
    track: Track = iter,
) -> Inventory:
    """`connection` is to the published copy. A named file is found by `path_of`, or else from its
    list's folder.
    """
    if (manifest := read_manifest(paths.published_folder(db))) is None:
        raise UserError(f"Nothing of {db} is published. Run `gridledger publish`.")
    rates, listed, inputs = Rates(connection, db, period), {}, list[Any]()
    for kind, file in (("site", sites_file), ("contract", contracts_file)):
        if file:
            entries, how = lists.read_list(file, kind)
            listed[kind] = entries, use.Files(path_of or file.parent.joinpath, inputs)
            listed[kind][1].note(file.name, file, how)
    books = Books(rates, Pools(period))
    for site in track(listed["site"][0]):
        books.add_site(site, listed["site"][1])
    for plant in track(listed["contract"][0]) if contracts_file else ():
        books.add_contract(plant, listed["contract"][1])
    months = pd.DataFrame(books.months, columns=["site", "month", "subregion", "year", *AMOUNTS])
    months = months.astype(dict.fromkeys(AMOUNTS, float))
    sums = months.groupby("site", sort=False)[AMOUNTS].sum(min_count=1)
    sites = pd.DataFrame(books.sites).join(sums, on="site")
    used = rates.yearly.index.isin(list(zip(months.subregion, months.year, strict=True)))
    everything = [site for entries, _ in listed.values() for site in entries]
    return Inventory(
        period=period,
        sites=sites,
        months=months,
        factors=rates.yearly[used].reset_index(),
        matching=books.pools.matched() if contracts_file else None,
        problems=[one for site in everything for one in site.problems],
        warnings=list(dict.fromkeys(one for site in everything for one in site.warnings)),
        remedies=books.remedies(),
        inputs=list(dict.fromkeys(inputs)),
        time_zone=sites.time_zone[sites.use_mwh.fillna(0).idxmax()] or "UTC",
        provenance=rates.provenance,
        manifest=manifest,
        build_due=build_due(connection),
    )


class Books:
    """Only months and pools are kept, so memory does not grow with the meters."""

    def __init__(self, rates: Rates, pools: Pools) -> None:
        self.rates, self.pools = rates, pools
        self.sites: list[dict[str, Any]] = []
        self.months: list[dict[str, Any]] = []
        self._lacking: dict[str, list[pd.Timestamp]] = {}

    def _pieces(self, site: Site, place: Place | None, files: use.Files) -> pd.DataFrame:
        """Those within the period, each with its `month`."""
        place = place or Place("")
        zone, period = self.rates.zone(place), self.rates.period
        if (readings := use.readings_of(site, zone, period, files)).empty:
            return readings
        # A plant's output does not follow demand, so its region's hours need not be read.
        demand_mwh = self.rates.hourly(Place("") if site.fuel else place).demand_mwh
        pieces = spreading.pieces(readings, zone, demand_mwh, *period.edges)
        start, end = spreading.midnights(period.edges, zone)
        pieces = pieces[(pieces.start_utc >= start) & (pieces.start_utc < end)]
        local = pieces.start_utc.dt.tz_localize("UTC").dt.tz_convert(zone).dt.tz_localize(None)
        is_timed = (readings.end_utc - readings.start_utc).to_numpy() <= LONGEST_TIMED
        return pieces.assign(
            month=local.to_numpy().astype("M8[M]").astype(int), is_timed=is_timed[pieces.reading]
        )

    def add_site(self, site: Site, files: use.Files) -> None:
        site.fuel, found = "", self.rates.locate(site)
        subregion = self.rates.subregion(site, found) if found else site.subregion.upper()
        place, pieces = found or Place(""), self._pieces(site, found, files)
        self.sites.append(
            {
                "site": site.name,
                "place": site.place,
                "region": " and ".join(place.regions),
                "subregion": subregion or "",
                "time_zone": self.rates.zone(place).key,
                "is_complete": not site.problems,
                "is_profiled": bool(len(pieces) and pieces.is_profiled.any()),
            }
        )
        if pieces.empty:
            return
        hourly = self.rates.hourly(place)
        at = hourly.index.searchsorted(pieces.hour_start_utc)
        rate = {name: hourly[name].to_numpy()[at] for name in hourly}
        mwh, is_covered = pieces.energy_mwh.to_numpy(), ~np.isnan(rate["co2e"])
        amounts = {
            "use_mwh": mwh,
            "hourly_covered_mwh": mwh * is_covered,
            **{f"hourly_{gas}_kg": mwh * rate[gas] for gas in GASES},
            **{f"hourly_{e}_co2e_kg": mwh * rate[f"{e}_kg_per_mwh"] for e in ("low", "high")},
            "hourly_loss_co2e_kg": intensities.losses(mwh * rate["co2e"], rate["loss_share"]),
            "hourly_profiled_mwh": mwh * is_covered * pieces.is_profiled.to_numpy(),
            "hourly_provisional_mwh": mwh * (rate["is_provisional"] == 1),
            "hourly_untraced_mwh": mwh * np.nan_to_num(rate["untraced_share"]),
        }
        by_month = pd.DataFrame(amounts).groupby(pieces.month.to_numpy()).sum(min_count=1)
        yearly_rate = np.full(len(mwh), np.nan)
        for month, row in by_month.to_dict("index").items():
            year = 1970 + month // 12
            row |= {"site": site.name, "month": f"{year}-{month % 12 + 1:02}", "year": year}
            row |= {"subregion": subregion or "", "subregion_covered_mwh": 0.0}
            if own := self.rates.by_year.get((subregion, year)):
                row |= {f"subregion_{g}_kg": row["use_mwh"] * own[f"{g}_kg_per_mwh"] for g in GASES}
                loss_kg = intensities.losses(row["subregion_co2e_kg"], own["loss_share"])
                row |= {"subregion_loss_co2e_kg": loss_kg, "subregion_covered_mwh": row["use_mwh"]}
                yearly_rate[pieces.month.to_numpy() == month] = own["co2e_kg_per_mwh"]
            self.months.append(row)
        kg_per_mwh = np.where(is_covered, rate["co2e"], yearly_rate)
        self.pools.add_use(place, at, mwh, kg_per_mwh, rate["carbon_free_share"])
        if place.region and len(lacking := pieces[~is_covered & (mwh > 0)]):
            edges = self._lacking.setdefault(place.region, [])
            edges += [lacking.hour_start_utc.min(), lacking.end_utc.max()]

    def add_contract(self, plant: Site, files: use.Files) -> None:
        fuel, place = self.pools.fuel_of(plant), self.rates.locate(plant)
        plant.fuel = fuel or "unknown"
        pieces = self._pieces(plant, place, files)
        if fuel and place and len(pieces):
            at = self.rates.period.hours.searchsorted(pieces.hour_start_utc)
            mwh, is_timed = pieces.energy_mwh.to_numpy(), pieces.is_timed.to_numpy()
            self.pools.add_output(plant, place, at, mwh, is_timed)
            if untimed := mwh[~is_timed].sum():
                plant.warn(
                    f"{untimed:,.3f} MWh is not given by the hour. It counts over the period, "
                    "and is matched in no hour."
                )

    def remedies(self) -> list[str]:
        """One command fetches every region of a grid."""
        rates, by_grid = self.rates, dict[object, tuple[str, list[pd.Timestamp]]]()
        for region, edges in self._lacking.items():
            by_grid.setdefault(gazetteer.is_in_us(region) or region, (region, []))[1].extend(edges)
        is_real = not (rates.provenance.is_simulated or paths.is_snapshot(rates.db))
        db = rates.db if is_real else paths.DEFAULT_DB
        said = (
            intensities.remedy(rates.connection, db, region, min(edges), max(edges))
            for region, edges in by_grid.values()
        )
        return list(dict.fromkeys(said))
