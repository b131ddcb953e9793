"""Regional rates, storage that passes its carbon on, and clean shares."""

import duckdb
import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

from gridledger.paths import SEEDS
from loaders.errors import LoadError
from tests import building
from tests.building import one, rows
from tests.dbt_project.compare import failing_laws
from tests.dbt_project.grids import hours, lively_pair, steady, write_long
from warehouse.seeding.egrid import write_seeds

POUND_KG = 0.45359237
HOURS = hours("2030-01-01", 31 * 24)
PLANTS = [
    ("IID", "GAS", "NG", 1e6, 300e3, 500),
    ("IID", "GAS", "NG", 1e6, 500e3, 100),
    ("IID", "GEOTHERMAL", "GEO", 3e6, 0, 0),
    ("IID", "BIOMASS", "MSW", 1e6, 800e3, 0),
    ("IID", "OIL", "DFO", 10, 90, 0),
    ("NA", "OIL", "DFO", 1e6, 700e3, 0),
]


def workbook(path, *, metric=True, without=None):
    unit, scale = ("metric tons", 1) if metric else ("tons", 1 / (2 * POUND_KG))
    columns = {
        "SEQPLT30": "Sequence number",
        "BACODE": "Balancing authority",
        "PLFUELCT": "Category",
        "PLPRMFL": "Primary fuel",
        "PLNGENAN": "Net generation (MWh)",
        "PLCO2AN": f"CO2 emissions ({unit})",
        "PLNOXAN": f"NOx emissions ({unit})",
    }
    book = openpyxl.Workbook()
    book.active.append(["Contents", "of this workbook"])
    plants, losses = book.create_sheet("PLNT30"), book.create_sheet("GGL30")
    plants.append(list(columns.values()))
    plants.append([code + "X" * (code == without) for code in columns])
    for number, (*names, co2, nox) in enumerate(PLANTS):
        plants.append([number, *names, co2 * scale, nox * scale])
    for row in (["Year", "Grid", "Loss"], ["YEAR", "REGION", "GGRSLOSS"], [2030, "ERCOT", 0.03]):
        losses.append(row)
    subregions, rate = book.create_sheet("SRL30"), "(kg/MWh)" if metric else "(lb/MWh)"
    subregions.append(
        ["Year", "Subregion", *(f"{gas} rate {rate}" for gas in ("CO2", "CH4", "N2O"))]
    )
    subregions.append(["YEAR", "SUBRGN", "SRCO2RTA", "SRCH4RTA", "SRN2ORTA"])
    subregions.append([2030, "ERCT", *(kg / (1 if metric else POUND_KG) for kg in (300, 0.5, 0.2))])
    book.save(path)
    return path


def with_battery(name, reports_charging):
    grid = lively_pair(HOURS, name)
    flow = np.select([HOURS.hour < 4, HOURS.hour >= 20], [-500, 400], 0)
    grid[name, "battery"] = flow if reports_charging else flow.clip(0)
    grid[name, "gas"] -= grid[name, "battery"]
    return grid


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("emissions")
    valley = steady(HOURS, IID={"D": 400, "gas": 100, "other": 300})
    valley["IID", "geothermal"] = pd.Series(200.0, HOURS).loc["2030-01-20":]
    valley["IID", "other"] -= valley["IID", "geothermal"].fillna(0)
    grid = write_long(folder / "a.csv", valley, with_battery("A", True), with_battery("B", False))
    settings = {"factor_set": "egrid", "storage_emissions": "passed_on", "solver": "batch"}
    return building.built(folder / "grid.duckdb", grid, workbook(folder / "e.xlsx"), **settings)


def factor(db, region, fuel, day, pollutant="co2"):
    return one(
        db,
        f"""
        select kg_per_mwh, source from emission_factors
        where factor_set = 'egrid' and pollutant = '{pollutant}' and region = '{region}'
            and fuel = '{fuel}' and coalesce(start_utc <= '{day}', true)
            and coalesce(end_utc > '{day}', true)
        """,
    )


def test_a_loaded_year_gives_each_regions_own_rates(db):
    assert factor(db, "IID", "gas", "2030-01-01") == (400, "EPA eGRID2030: plants of IID")
    assert factor(db, "IID", "gas", "2030-01-01", "nox")[0] == 0.3
    assert factor(db, "IID", "oil", "2030-01-01")[0] == 700
    assert "eGRID2023" in factor(db, "IID", "gas", "2026-06-01")[1]
    assert "eGRID2021" in factor(db, "IID", "gas", "2030-01-01", "ch4")[1]
    assert one(db, "select loss_share from grid_losses where year = 2030") == 0.03


def test_a_region_that_a_loaded_year_lacks_keeps_its_own_rate(db):
    rates = "select source from intermediate.int_egrid_factors where region = 'MISO'"
    source = one(db, rates + " and fuel = 'gas' and pollutant = 'co2' and end_utc is null")
    assert source == "EPA eGRID2023: plants of MISO"


def test_geothermal_leaves_other_when_it_gets_a_code(db):
    produced = "select produced_kg from hourly_emissions where region = 'IID' and "
    produced += "factor_set = 'egrid' and pollutant = 'co2' and hour_start_utc = '2030-01-{}'"
    assert one(db, produced.format(19)) == approx(100 * 400 + 300 * 200)
    assert one(db, produced.format(20)) == approx(100 * 400 + 100 * 800)


def test_carbon_is_co2e_with_named_potentials(db):
    assert rows(db, "select distinct pollutant from hourly_carbon") == [("co2e",)]
    co2, ch4, n2o, co2e = (
        factor(db, "ERCO", "coal", "2022-06-01", name) for name in ("co2", "ch4", "n2o", "co2e")
    )
    assert co2e[0] == approx(co2[0] + 28 * ch4[0] + 265 * n2o[0]) and "AR5" in co2e[1]


def test_fallbacks_say_why(db):
    rate, source = factor(db, "MISO", "oil", "2023-06-01")
    assert 600 < rate < 1200 and "86 kg CO2/MWh cannot be right" in source
    assert factor(db, "BHBA", "coal", "2026-06-01") == factor(db, "WACM", "coal", "2026-06-01")


def test_storage_releases_what_it_stored(db):
    sums = "select sum(stored_kg), sum(released_kg), bool_or(is_release_estimated) "
    sums += "from hourly_carbon where region = '{}'"
    stored, released, is_estimated = one(db, sums.format("A"))
    assert released == approx(stored, rel=0.02) and stored > 0 and not is_estimated
    mean = one(db, "select avg(consumed_kg_per_mwh) from hourly_carbon where region = 'B'")
    assert one(db, sums.format("B")) == (0, approx(31 * 4 * 400 / 0.85 * mean, rel=0.05), True)
    assert failing_laws(db) == set()


def test_by_default_nothing_is_released(built_demo):
    assert one(built_demo, "select max(released_kg), max(stored_kg) > 0 from hourly_emissions") == (
        0,
        True,
    )


def test_clean_shares_follow_the_power(db):
    shares = "select * exclude (hour_start_utc, region) from hourly_clean_shares "
    shares += "where hour_start_utc = '2030-01-25 12:00' and region = '{}'"
    # Its `other` is biomass, which is renewable and not carbon-free.
    assert one(db, shares.format("IID")) == approx([0.5, 0.5, 0.75, 0.75])
    free, _, renewable, _ = one(db, shares.format("A"))
    imported = one(
        db,
        "select share from hourly_origin where hour_start_utc = '2030-01-25 12:00' "
        "and region = 'AX' and origin_region = 'A'",
    )
    assert one(db, shares.format("AX")) == approx([0, free * imported, 0, renewable * imported])


def test_generation_stands_beside_that_of_a_loaded_year(db):
    found = "select fuel, egrid_mwh, hours, difference_share from egrid_comparison"
    assert rows(db, f"{found} where region = 'IID' and egrid_mwh > 100 order by 1") == [
        ("gas", 2e6, len(HOURS), None),
        ("other", 4e6, len(HOURS), None),
    ]


def test_a_loaded_year_adds_to_the_subregions_rates(db):
    newest = "from subregion_rates where subregion = 'ERCT' order by year desc limit 2"
    [loaded, shipped] = building.rows(db, f"select year, co2e_kg_per_mwh {newest}")
    assert loaded == (2030, 300 + 28 * 0.5 + 265 * 0.2) and shipped[0] == 2023


def test_both_workbooks_land_the_same_and_a_bad_one_nothing(tmp_path):
    db, masses = tmp_path / "grid.duckdb", "select sum(co2_kg), count(*) from raw.egrid_plants"
    for metric in (True, False):
        building.load(db, workbook(tmp_path / "e.xlsx", metric=metric))
        assert one(db, masses) == (approx(2_300_090_000), len(PLANTS))
    with pytest.raises(LoadError, match="PLNT30 has no column 'PLCO2AN'"):
        building.load(db, workbook(tmp_path / "e.xlsx", without="PLCO2AN"))
    assert one(db, masses)[1] == len(PLANTS)


def test_the_seeds_are_what_epas_tables_give(shared_data, tmp_path):
    write_seeds(sorted((shared_data / "egrid").iterdir()), tmp_path)
    for name in ("egrid_rates.csv", "egrid_losses.csv"):
        assert (tmp_path / name).read_text() == (SEEDS / "egrid" / name).read_text()


@pytest.mark.parametrize("table", ["2018_ba.csv.gz", "2021_ba.csv.gz", "2023_ba_seven_isos.csv"])
def test_the_rates_are_epas_own(shared_data, table):
    [(count, worst)] = duckdb.sql(f"""
        select count(*), max(abs(co2 / ({POUND_KG} * rate) - 1))
        from (
            unpivot (from '{shared_data}/egrid/egrid{table}' select YEAR, BACODE as region,
                BACCO2RT as coal, BAGCO2RT as gas, BAOCO2RT as oil)
            on coal, gas, oil into name fuel value rate
        )
        inner join '{SEEDS}/egrid/egrid_rates.csv' using (year, region, fuel)
        where generation_mwh > 1e5 and region <> 'NA'
            -- This copy of the 2021 plant table lacks some gas plants of these two.
            and (year, fuel, region) not in ((2021, 'gas', 'NYIS'), (2021, 'gas', 'PNM'))
    """).fetchall()
    assert count >= 18 and worst < 0.002
