"""A year of 1,000 sites, of which 100 have 15-minute meters. Their use is simulated."""

import sys
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path
from random import Random

from benchmarks.figures import Figure
from benchmarks.processes import gridledger, run
from benchmarks.workbench import END, Workbench

SITES, METERS = 1000, 100


def inventory(bench: Workbench) -> Iterator[Figure]:
    db, folder, days = bench.year.db, bench.scratch / "inventory", bench.days_per_year
    run(sys.executable, "-m", __name__, folder, str(days))
    gridledger(db, "publish")
    period = f"--start={END - timedelta(days=days):%F}", f"--end={END - timedelta(days=1):%F}"
    lists = folder / "sites.csv", "--contracts", folder / "contracts.csv"
    taken = gridledger(db, "inventory", *lists, *period, "-o", folder / "inventory.xlsx")
    label = f"an inventory of {SITES:,} sites, {METERS} with 15-minute meters"
    yield Figure(label, taken.seconds, "s", ("under", 120))
    yield Figure(f"{label}: peak memory", taken.peak_bytes / 1e9, "GB", ("under", 2))


def write_lists(folder: Path, days: int) -> None:
    import pandas as pd

    from gridledger.places import gazetteer

    folder.mkdir()
    random, first = Random(0), END - timedelta(days=days)
    settled = [
        row
        for row in gazetteer.rows("zips")
        if row["rivals"] == "0" and row["zone"] and len(row["subregions"]) == 4
    ]
    rows = ["site,place,file,start,end,kwh"]
    for site in range(SITES):
        place = random.choice(settled)
        if site < METERS:
            times = pd.date_range(first, END, freq="15min", tz=place["zone"], inclusive="left")
            stamps = times.tz_localize(None).strftime("%m/%d/%Y,%H:%M")
            lines = (f"{stamp},{50 * random.random():.3f}\n" for stamp in stamps)
            (folder / f"{site}.csv").write_text("Date,Start Time,Usage (kWh)\n" + "".join(lines))
            rows.append(f"Site {site},{place['zips'][:5]},{site}.csv")
            continue
        for day in range(-random.randrange(30), days, 30):
            bill = (f"{first + timedelta(days=day + at):%F}" for at in (0, 29))
            rows.append(
                f"Site {site},{place['zips'][:5]},,{','.join(bill)},{random.randrange(10**5)}"
            )
    (folder / "sites.csv").write_text("\n".join([*rows, ""]))
    hours = pd.date_range(first, END, freq="h")
    output = "".join(f"{hour:%FT%R}Z,{40 * random.random():.1f}\n" for hour in hours)
    (folder / "wind.csv").write_text(f"Start,Generation (MWh)\n{output}")
    (folder / "contracts.csv").write_text("contract,place,file,fuel\nWind,MISO,wind.csv,wind\n")


if __name__ == "__main__":
    write_lists(Path(sys.argv[1]), int(sys.argv[2]))
