"""A small grid that is not the US, with known answers, for the report and footprints.

NORTH makes all its power from hydro and exports 100 MWh. SOUTH burns coal by night and gas by day.
2019 has only totals. In 2022 SOUTH's demand is a tenth below 2021's, and the last day has only
demand. NORTH's own meter on the tie reads 20 MWh too much in 2021.
"""

import numpy as np
import pandas as pd
import pytest

from tests import building
from warehouse import store

HOSTILE_NAME = "</script><img src=x onerror=\"document.title='taken'\"> O'South"
ZONE = "Australia/Brisbane"
SPIKE_HOUR = pd.Timestamp("2021-03-10 12:00")


def reports(year, days):
    hours = pd.date_range(f"{year}-03-01", periods=24 * days, freq="h", name="hour_start_utc")
    swing = 1 + 0.1 * np.sin(np.arange(len(hours)) * 2 * np.pi / 28)
    is_day = hours.tz_localize("UTC").tz_convert(ZONE).hour.isin(range(6, 18))
    north, south = 500 * swing, (900 if year == 2022 else 1000) * swing
    flow = 100 * swing
    series = {
        ("NORTH", "demand", "", ""): north,
        ("NORTH", "generation", "", ""): north + flow,
        ("NORTH", "total_interchange", "", ""): flow,
        ("SOUTH", "demand", "", ""): np.where(hours == SPIKE_HOUR, 90_000, south),
        ("SOUTH", "generation", "", ""): south - flow,
        ("SOUTH", "total_interchange", "", ""): -flow,
    }
    if year > 2019:
        series |= {
            ("NORTH", "fuel_generation", "hydro", ""): north + flow,
            ("SOUTH", "fuel_generation", "gas", ""): (south - flow) * is_day,
            ("SOUTH", "fuel_generation", "coal", ""): (south - flow) * ~is_day,
            ("NORTH", "interchange", "", "SOUTH"): flow + 20 * (year == 2021),
            ("SOUTH", "interchange", "", "NORTH"): -flow,
        }
    wide = pd.DataFrame(series, hours).rename_axis(columns=["region", "field", "fuel", "partner"])
    rows = wide.melt(ignore_index=False, value_name="value_mwh").reset_index()
    return rows[(rows.hour_start_utc < "2022-03-28") | (rows.field == "demand")]


def _build(db):
    grid, weather = db.with_name("grid.csv"), db.with_name("weather.csv")
    pd.concat([reports(2019, 10), reports(2021, 28), reports(2022, 28)]).to_csv(grid, index=False)
    days = [*pd.date_range("2021-03-01", periods=28), *pd.date_range("2022-03-01", periods=28)]
    weather.write_text(
        "STATION,DATE,TMAX,TMIN\n"
        + "".join(f"ASN00040842,{day:%Y-%m-%d},{day.year - 1993}.5,19.5\n" for day in days)
    )
    with store.writing(building.started(db)) as connection:
        connection.executemany(
            "insert into user_regions (region, name, interconnection, time_zone) "
            "values (?, ?, ?, ?)",
            [["NORTH", "North Island", "Isles", ZONE], ["SOUTH", HOSTILE_NAME, "Isles", ZONE]],
        )
    building.built(db, grid, weather, solver="batch")


@pytest.fixture(scope="session")
def islands(build_once):
    return build_once("islands", _build)
