"""A user's own grid of four regions, small enough to work by hand, with no positions.

    HILL (300 hydro, uses 100) -200-> MILL (100 gas, uses 200) -100-> TOWN (100 coal, uses 200)

IDLE is a plant that is off, so it has no intensity. One day in 2016 has no fuels. The two days in
2023 hold the night on which Zurich's clocks went back.
"""

from datetime import datetime, timedelta

from tests import building

MILL_KG_PER_MWH = (200 * 4 + 100 * 469) / 300
TOWN_KG_PER_MWH = (100 * MILL_KG_PER_MWH + 100 * 1000) / 200
AWKWARD_NAME = "=1+1 <img src=x onerror=console.error(1)> 'Town'"
HOURS = [datetime(2016, 7, 10) + timedelta(hours=hour) for hour in range(24)] + [
    datetime(2023, 10, 28) + timedelta(hours=hour) for hour in range(48)
]
# Demand, the fuel and its generation, and the flow to each neighbour.
REGIONS = {
    "HILL": (100, "hydro", 300, {"MILL": 200}),
    "MILL": (200, "gas", 100, {"HILL": -200, "TOWN": 100}),
    "TOWN": (200, "coal", 100, {"MILL": -100}),
    "IDLE": (0, "oil", 0, {}),
}
# A spike, and a report that has not arrived.
FAULTY_DEMAND = {("HILL", HOURS[30]): 9_000_000, ("HILL", HOURS[-1]): None}


def _reports(hour):
    for region, (demand, fuel, generation, flows) in REGIONS.items():
        reported = FAULTY_DEMAND.get((region, hour), demand)
        if reported is not None:
            yield region, "demand", "", "", reported
        yield region, "generation", "", "", generation
        yield region, "total_interchange", "", "", sum(flows.values())
        yield from ((region, "interchange", "", *flow) for flow in flows.items())
        if hour.year == 2023:
            yield region, "fuel_generation", fuel, "", generation


def create(db):
    rows = [",".join(map(str, (hour, *report))) for hour in HOURS for report in _reports(hour)]
    reports = db.with_suffix(".csv")
    reports.write_text("\n".join(["hour_start_utc,region,field,fuel,partner,value_mwh", *rows, ""]))
    regions = db.with_name("regions.csv")
    regions.write_text(f"region,name,time_zone\nTOWN,{AWKWARD_NAME},Europe/Zurich\n")
    building.built(db, reports, regions)
