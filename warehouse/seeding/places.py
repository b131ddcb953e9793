"""The lists of ZIP codes, states, cities and utilities that `gridledger.places` reads."""

from pathlib import Path

import pandas as pd
import zipcodes

from gridledger import paths
from gridledger.places import gazetteer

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
    groups = zips.groupby(["state", "zone", "regions"]).zip.agg(_runs)
    groups.rename("zips").to_csv(folder / "zips.csv")
    _names(pairs, zips).to_csv(folder / "names.csv", index=False)


def _zip_codes(pairs: pd.DataFrame) -> pd.DataFrame:
    """Each ZIP code's regions, the main one first. One that the table lacks has its city's."""
    served = pairs[pairs.region != ""].sort_values("predominant", ascending=False, kind="stable")
    regions = served.groupby("zip").region.agg(lambda codes: " ".join(dict.fromkeys(codes)))
    zips = pd.DataFrame(zipcodes.list_all()).rename(columns={"zip_code": "zip"})
    zips = zips[zips.state.isin(gazetteer.states())].join(regions.rename("regions"), on="zip")
    usual = zips.groupby(["state", "city"]).regions.transform(lambda all: all.mode().min())
    return zips.assign(
        regions=zips.regions.fillna(usual.where(~zips.zip.isin(pairs.zip))).fillna(""),
        zone=zips.timezone.where(zips.timezone.str.contains("/"), ""),
    )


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
                kind="utility", name=utilities.utility.replace(NOTE_IN_NAME, "", regex=True)
            ),
        ]
    )
    rows = rows[(rows.region != "") | ~rows.state.isin(zips.state[zips.region != ""])]
    names = rows.groupby(["kind", "name", "state", "region"]).size().rename("zips").reset_index()
    totals = names.groupby(["kind", "name", "state"]).zips.transform("sum")
    names = names[names.zips >= LEAST_SHARE * totals]
    ranks = names.kind.map(gazetteer.KINDS.index)
    return (
        names.assign(rank=ranks)
        .sort_values(["rank", "zips", "name"], ascending=[True, False, True])
        .drop(columns="rank")
    )
