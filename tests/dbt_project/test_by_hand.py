"""Small grids whose numbers can be worked on paper. Each is an island of one warehouse."""

import pytest
from pytest import approx

from gridledger.access.published import open_published
from tests import building
from tests.building import one, rows
from tests.dbt_project.grids import hours, steady, write_long
from warehouse.pipeline.build import build
from warehouse.publish import publish

HOURS = hours("2024-03-10", 48)
FIRST = "hour_start_utc = '2024-03-10'"

GRID = steady(
    HOURS,
    # WEST sends 50 to MID, which sends 60 on to EAST.
    WEST={"D": 50, "G": 100, "T": 50, "coal": 100, "MID": 50},
    MID={"D": 90, "G": 100, "T": 10, "hydro": 100, "WEST": -50, "EAST": 60},
    EAST={"D": 100, "G": 40, "T": -60, "gas": 40, "MID": -60},
    # 100 flows round a ring. Each tie is reported from one end, and no total is.
    RA={"D": 100, "coal": 100, "RB": 100},
    RB={"D": 100, "wind": 100, "RC": 100},
    RC={"D": 100, "wind": 100, "RA": 100},
    PUMP={"D": 80, "G": 80, "T": 0, "coal": 100, "pumped_storage": -20},
    DRAIN={"D": 100, "G": 100, "T": 0, "coal": 50, "battery": 50},
    IDLE={"D": 0, "G": 0, "T": 0, "gas": 0},
    ODD={"D": 10, "G": 10, "T": 0, "fusion": 10},
    BARE={"D": 70, "G": 70},
)


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("by_hand")
    db = building.started(folder / "grid.duckdb")
    building.execute(
        db,
        "insert into user_regions (region, time_zone, interconnection, country) values "
        "('WEST', 'America/Denver', 'Line', 'XX'), ('MID', null, 'Line', 'XX'), "
        "('EAST', null, 'Line', 'XX')",
    )
    return building.built(db, write_long(folder / "grid.csv", GRID))


def carbon(db, region, columns="consumed_kg_per_mwh", when=FIRST):
    return one(db, f"select {columns} from hourly_carbon where region = '{region}' and {when}")


def test_power_passes_through_the_middle_region(db):
    middle = (50 * 1000 + 100 * 4) / 150
    assert carbon(db, "WEST") == approx(1000)
    assert carbon(db, "MID", "produced_kg, imported_kg, consumed_kg, exported_kg") == approx(
        (400, 50_000, 90 * middle, 60 * middle)
    )
    assert carbon(db, "EAST") == approx((40 * 469 + 60 * middle) / 100)


def test_origin_mix_and_flows_follow_the_same_power(db):
    where = f"where region = 'EAST' and {FIRST}"
    origins = dict(rows(db, f"select origin_region, share from hourly_origin {where}"))
    assert origins == approx({"WEST": 0.2, "MID": 0.4, "EAST": 0.4})
    mix = dict(rows(db, f"select fuel, consumed_mwh from hourly_consumed_mix {where}"))
    assert mix == approx({"coal": 20, "hydro": 40, "gas": 40})
    flows = dict(
        rows(
            db,
            f"select pollutant, flow_kg from hourly_emission_flows {where} "
            "and factor_set = 'direct'",
        )
    )
    assert flows == approx({"co2": -20 * 1047.8, "nox": -20 * 0.658, "so2": -20 * 0.965})


def test_a_loop_of_flows(db):
    # x(RA) = (1000 + x(RC)) / 2, x(RB) = (12 + x(RA)) / 2, x(RC) = (12 + x(RB)) / 2
    expected = [(4000 + 12 + 24) / 7, (2000 + 48 + 12) / 7, (1000 + 24 + 48) / 7]
    assert [carbon(db, region) for region in ("RA", "RB", "RC")] == approx(expected)


def test_missing_fields_are_inferred(db):
    found = rows(
        db,
        "select field, coalesce(fuel, partner), reconciled_mwh, status from hourly_values "
        f"where region in ('RA', 'BARE') and {FIRST} and status <> 'reported' order by region, 1",
    )
    assert found == [
        ("fuel_generation", "other", approx(70), "inferred"),
        ("total_interchange", None, approx(0), "inferred"),
        ("generation", None, approx(100), "inferred"),
        ("interchange", "RC", approx(-100), "mirrored"),
        ("total_interchange", None, approx(0, abs=1e-6), "inferred"),
    ]


def test_pumping_is_load_and_discharge_is_not_charged_again(db):
    assert carbon(db, "PUMP", "produced_kg, consumed_kg, stored_kg") == approx((1e5, 8e4, 2e4))
    assert carbon(db, "DRAIN", "produced_kg, consumed_kg_per_mwh") == approx((5e4, 500))


def test_a_region_with_nothing_to_consume_has_no_intensity(db):
    assert carbon(db, "IDLE", "consumed_kg, consumed_kg_per_mwh, produced_kg_per_mwh") == (
        0,
        None,
        None,
    )


def test_unknown_codes_are_kept_and_reported(db):
    assert carbon(db, "ODD") == approx(439)
    found = rows(db, "select finding, fuel from data_quality where region = 'ODD' order by 1")
    assert found == [("unknown_fuel", "fusion"), ("unknown_region", None)]


def test_no_shipped_region_shows_in_another_grid(db):
    assert {region for (region,) in rows(db, "select region from regions")} == set(
        GRID.columns.levels[0]
    )


def test_days_follow_utc_or_the_local_clock(db):
    query = (
        "select hours, consumed_kg / hours from {} "
        "where region = 'WEST' and factor_set = 'ipcc_2011' order by {}"
    )
    assert rows(db, query.format("daily_emissions", "utc_day")) == [(24, approx(5e4))] * 2
    # Denver's clocks went forward on 10 March.
    assert [n for n, _ in rows(db, query.format("local_daily_emissions", "local_day"))] == [
        7,
        23,
        18,
    ]
    assert rows(db, query.format("local_monthly_emissions", "local_month")) == [(48, approx(5e4))]


@pytest.mark.parametrize("group", ["interconnection", "country"])
def test_a_rate_over_regions_is_total_mass_over_total_energy(db, group):
    assert one(
        db,
        f"select consumed_kg_per_mwh, net_imported_kg from hourly_{group}_emissions "
        f"where {group} is not null and factor_set = 'ipcc_2011' and {FIRST}",
    ) == approx(((100_000 + 400 + 40 * 469) / 240, 0), abs=1e-3)


def test_a_new_factor_or_set_needs_no_solve(db, tmp_path):
    db = building.copied(db, tmp_path)
    building.execute(
        db,
        "insert into overrides (kind, factor_set, pollutant, fuel, region, start_utc, value) "
        "values ('factor', 'ipcc_2014', 'co2e', 'coal', 'WEST', '2024-03-11', 900), "
        "('factor', 'partial', 'co2', 'coal', null, null, 1)",
    )
    building.configure(db, factor_set="ipcc_2014")
    assert build(db).solved_hours == 0
    second_day = "hour_start_utc = '2024-03-11'"
    assert carbon(db, "WEST") == approx(820)
    assert carbon(db, "WEST", when=second_day) == approx(900)
    assert carbon(db, "PUMP", when=second_day) == approx(820)
    partial = (
        f"select region, consumed_kg from hourly_emissions where factor_set = 'partial' and {FIRST}"
    )
    assert {"WEST": approx(50), "MID": None, "EAST": None}.items() <= dict(
        rows(db, partial)
    ).items()

    # No figure changes, and the set keeps its place in the alphabet.
    publish(db)
    building.execute(db, "update overrides set factor_set = 'patchy' where factor_set = 'partial'")
    build(db)
    with open_published(publish(db).folder) as published:
        sets = published.sql("select distinct factor_set from hourly_emissions").fetchall()
    assert ("patchy",) in sets and ("partial",) not in sets
