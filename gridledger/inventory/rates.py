"""Where a site is, and its two kinds of rate: its subregion's by year, and its region's by hour."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

import pandas as pd
from duckdb import DuckDBPyConnection

from gridledger.access.provenance import read_provenance
from gridledger.access.selection import tables
from gridledger.errors import UserError
from gridledger.footprint import intensities
from gridledger.inventory.records import GASES, Period, Site
from gridledger.places import Outside, Place, Places, SeveralPlaces, gazetteer
from loaders.errors import quote

# Each year takes the nearest of eGRID's, and of two the later.
YEARLY = """
    select
        wanted.year, subregion, rates.year as egrid_year, columns('_kg_per_mwh'), loss_share,
        rates.source,
    from generate_series(?, ?) as wanted (year)
    cross join subregion_rates as rates
    left join grid_losses as losses using (interconnection)
    qualify row_number() over (
        partition by wanted.year, subregion
        order by abs(rates.year - wanted.year), rates.year desc, abs(losses.year - rates.year)
    ) = 1
"""
OTHER_GASES = """
    select hour_start_utc, region, pollutant, consumed_kg_per_mwh from hourly_emissions
    where list_contains(?, region) and factor_set = 'egrid' and pollutant in ('co2', 'ch4', 'n2o')
        and hour_start_utc between ? and ?
"""
HOURLY_COLUMNS = [
    *(*GASES, "low_kg_per_mwh", "high_kg_per_mwh", "demand_mwh", "is_provisional"),
    *("loss_share", "untraced_share", "carbon_free_share"),
]


class Rates:
    def __init__(self, connection: DuckDBPyConnection, db: Path, period: Period) -> None:
        if "subregion_rates" not in tables(connection):
            raise UserError(f"An earlier release built {db}. Run `gridledger build` first.")
        self.connection, self.db, self.period = connection, db, period
        self.provenance = read_provenance(connection, db, "egrid")
        self.own = Places.of(connection)
        # A yearly rate needs no reports, so a region need not have any.
        self.places = Places({**gazetteer.shipped_names(), **self.own.names}, period.last)
        years = connection.execute(YEARLY, [period.first.year, period.last.year]).df()
        self.yearly = years.set_index(["subregion", "year"]).sort_index()
        self.by_year = self.yearly.to_dict("index")
        self.zones = {row["region"]: row["time_zone"] for row in gazetteer.shipped_regions()}
        self.zones |= dict(connection.execute("select region, time_zone from regions").fetchall())
        self._hourly: dict[tuple[str, ...], pd.DataFrame] = {}

    def locate(self, site: Site) -> Place | None:
        """Its region is empty where there is none, or it is not known which."""
        # A spreadsheet drops a ZIP code's first zeros.
        text = site.place.zfill(5) if site.place.isdigit() and len(site.place) > 2 else site.place
        text = f"{text} {site.utility}" if gazetteer.ZIP_CODE.fullmatch(text) else text
        if not (text := text.strip() or site.utility):
            site.fail("It has no place. Give a ZIP code.")
            return None
        try:
            place = self.places.find(text)
        except (Outside, SeveralPlaces) as error:
            meant = next(filter(None, self.places.meanings(text)))
            subregions = sorted({name for one in meant for name in one.subregions.split()})
            if isinstance(error, SeveralPlaces):
                site.fail(error)
            return Place("", "", meant[0].time_zone, tuple(subregions))
        except UserError as error:
            site.fail(error)
            return None
        if "Some of it is in" in place.said:
            site.warn(f"{place.said.partition(': if')[0]}. Give its utility to be sure.")
        elif place.said and not gazetteer.ZIP_CODE.fullmatch(text):
            site.warn(f"{place.said} Give a ZIP code to be sure.")
        if place.changed and not self.period.first <= place.changed[2] <= self.period.last:
            return replace(place, changed=None)
        return place

    def zone(self, place: Place) -> ZoneInfo:
        return ZoneInfo(place.time_zone or self.zones.get(place.region) or "UTC")

    def subregion(self, site: Site, place: Place) -> str | None:
        known = self.yearly.index.unique("subregion")
        possible = place.subregions or gazetteer.subregions_of(place.region)
        if site.subregion and site.subregion.upper() not in known:
            site.fail(f"{quote(site.subregion)} is no subregion of eGRID.")
        elif site.subregion or (len(possible) == 1 and possible[0] in known):
            return site.subregion.upper() or possible[0]
        elif possible:
            match = gazetteer.ZIP_CODE.fullmatch(site.place.zfill(5))
            utilities = gazetteer.utilities_of(match[1]) if match else []
            listed = "".join(f"\n  {one.name}: {one.subregions}" for one in utilities)
            site.fail(
                f"{quote(site.place)} is in the subregions {', '.join(possible)}. Give its ZIP "
                f"code with its `utility`, or its `subregion`, in a column of that name.{listed}"
            )
        else:
            site.warn(
                f"{quote(site.place)} is in no subregion of eGRID, so it has no yearly figure."
            )
        return None

    def hourly(self, place: Place) -> pd.DataFrame:
        """For each of the period's hours, null where the warehouse has none."""
        if place.regions not in self._hourly:
            hours = self.period.hours
            found = pd.DataFrame(index=hours[:0])
            if self.own.names.keys() & set(place.regions):
                with suppress(UserError):
                    found = self._read(place, hours)
            self._hourly[place.regions] = found.reindex(hours, columns=HOURLY_COLUMNS).astype(float)
        return self._hourly[place.regions]

    def _read(self, place: Place, hours: pd.DatetimeIndex) -> pd.DataFrame:
        span = pd.DataFrame({"start_utc": hours[:1], "end_utc": hours[-1:]})
        own = (
            place
            if self.own.names.keys() >= set(place.regions)
            else Place(min(self.own.names.keys() & set(place.regions)))
        )
        found = intensities.of_place(self.connection, self.db, own, self.provenance, span)
        gases = self.connection.execute(
            OTHER_GASES, [list(place.regions), hours[0], hours[-1]]
        ).df()
        by_gas = gases.set_index(
            ["hour_start_utc", "region", "pollutant"]
        ).consumed_kg_per_mwh.unstack()
        return found.rename(columns={"kg_per_mwh": "co2e"}).join(
            by_gas, on=["hour_start_utc", "region"]
        )
