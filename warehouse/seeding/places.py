"""The lists of ZIP codes, states, cities and utilities that `gridledger.places` reads."""

from pathlib import Path

import pandas as pd
import zipcodes

from gridledger import paths
from gridledger.places import gazetteer
from warehouse.seeding import zip_regions

# The table's regions are of 2018, and it never names CPLW. Utility, first digits, region.
MOVED = (("City of Lubbock", "", "ERCO"), ("Duke Energy Progress", ("287", "288"), "CPLW"))
LEAST_CITY_ZIPS = 4
LEAST_SHARE = 0.05
NOTE_IN_NAME = r"\s*(-\s*)?(\([A-Z]{2}\)|\[.*\])\s*$"


def write_seeds(table: Path, folder: Path) -> None:
    pairs = pd.read_csv(table, dtype=str, keep_default_na=False)
    for utility, digits, region in MOVED:
        is_moved = pairs.utility.str.startswith(utility) & pairs.zip.str.startswith(digits)
        pairs.loc[is_moved, "ba"] = region
    shipped = {row["region"] for row in gazetteer.rows("shipped_regions", paths.SEEDS)}
    pairs["region"] = pairs.ba.where(pairs.ba.isin(shipped), "")
    zips = _zip_codes(pairs)
    groups = zips.groupby(["state", "zone", "regions", "rivals", "subregions"]).zip.agg(_runs)
    groups.rename("zips").to_csv(folder / "zips.csv")
    pairs["utility"] = pairs.utility.replace(NOTE_IN_NAME, "", regex=True)
    _names(pairs, zips).to_csv(folder / "names.csv", index=False)
    # Only where the utility makes a difference.
    kinds = (pairs.region + pairs.egrid_subregion).groupby(pairs.zip).transform("nunique")
    is_split = (kinds > 1) | pairs.region.isin(gazetteer.successors())
    groups = pairs[is_split].groupby(["utility", "region", "egrid_subregion"]).zip.agg(_runs)
    groups.rename("zips").to_csv(folder / "utilities.csv")


def _zip_codes(pairs: pd.DataFrame) -> pd.DataFrame:
    """Each ZIP code's regions and eGRID's subregions. One that the table lacks has its city's."""
    zips = pd.DataFrame(zipcodes.list_all()).rename(columns={"zip_code": "zip"})
    zips = zips[zips.state.isin(gazetteer.states())]
    by_zip = pairs.groupby("zip").egrid_subregion
    subregions = by_zip.agg(lambda all: " ".join(sorted(set(all)))).rename("subregions")
    zips = zips.join(zip_regions.ranked(pairs, zips), on="zip").join(subregions, on="zip")
    for name in ("regions", "subregions"):
        usual = zips.groupby(["state", "city"])[name].transform(lambda all: all.mode().min())
        zips[name] = zips[name].fillna(usual.where(~zips.zip.isin(pairs.zip))).fillna("")
    return zips.assign(
        rivals=zips.rivals.fillna(0).astype(int),
        zone=zips.timezone.where(zips.timezone.str.contains("/"), ""),
    )


def _each(texts: pd.Series) -> str:
    """The words that are common in them."""
    shares = texts.str.split().explode().value_counts(normalize=True)
    return " ".join(sorted(shares.index[shares >= LEAST_SHARE]))


def _runs(zips: pd.Series) -> str:
    ordered = zips.sort_values()
    runs = ordered.groupby((ordered.astype(int).diff() != 1).cumsum()).agg(["first", "last"])
    return " ".join("-".join(dict.fromkeys(ends)) for ends in runs.itertuples(index=False))


def _names(pairs: pd.DataFrame, zips: pd.DataFrame) -> pd.DataFrame:
    zips = zips.assign(region=zips.regions.str.partition(" ")[0])
    is_city = zips.groupby(["state", "city"]).zip.transform("size") >= LEAST_CITY_ZIPS
    utilities = pairs[(pairs.utility != "") & pairs.state.isin(gazetteer.states())]
    rows = pd.concat(
        [
            zips.assign(kind="state", name=zips.state.map(gazetteer.states())),
            zips[is_city].assign(kind="city", name=zips.city),
            utilities.assign(
                kind="utility",
                name=utilities.utility,
                subregions=utilities.egrid_subregion,
                zone=utilities.zip.map(zips.set_index("zip").zone),
            ),
        ]
    )
    rows = rows[(rows.region != "") | ~rows.state.isin(zips.state[zips.region != ""])]
    names = rows.groupby(["kind", "name", "state", "region"], as_index=False).agg(
        zips=("zip", "size"),
        zone=("zone", lambda all: all.mode().min()),
        subregions=("subregions", _each),
    )
    totals = names.groupby(["kind", "name", "state"]).zips.transform("sum")
    names = names[names.zips >= LEAST_SHARE * totals]
    ranks = names.kind.map(gazetteer.KINDS.index)
    return (
        names.assign(rank=ranks)
        .sort_values(["rank", "zips", "name"], ascending=[True, False, True])
        .drop(columns="rank")
    )
