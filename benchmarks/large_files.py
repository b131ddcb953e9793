"""Loading EIA's largest workbook and PUDL's table of fuels, at their real sizes.

The layouts are the real ones, and the values are simulated.
"""

import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.processes import gridledger, run
from benchmarks.workbench import Workbench

# From July 2015 to the end of 2026, of which fuels have been reported for about three quarters.
HOURS, REGIONS, FUELS = 100_000, 67, 16
REPORTED_FUELS = ("coal", "gas", "nuclear", "hydro", "solar")
WORKBOOK_COLUMNS = [
    *("Demand", "Net generation", "Total interchange", "AZPS", "BANC", "BPAT", "IID", "LDWP"),
    *(f"NG: {code}" for code in ("COL", "NG", "NUC", "OIL", "WAT", "SUN", "WND", "OTH")),
    *(f"{kind} {at}" for kind in ("Adjusted", "Subregion", "CO2 Emissions") for at in range(26)),
]


def large_files(bench: Workbench) -> Iterator[Figure]:
    hours = HOURS * bench.days_per_year // 365
    for label, name in (("a region's workbook", "CISO.xlsx"), ("PUDL's fuels", "pudl.parquet")):
        file, db = bench.scratch / name, bench.scratch / "large.duckdb"
        run(sys.executable, "-m", __name__, file, str(hours))
        load = gridledger(db, "load", file)
        label += f", {file.stat().st_size / 1e6:,.0f} MB"
        yield Figure(f"{label}: load", load.seconds, "s")
        yield Figure(f"{label}: peak memory", load.peak_bytes / 1e9, "GB", ("under", 4))
        file.unlink()
        db.unlink()


def write_pudl(path: Path, hours: int) -> None:
    import duckdb

    fuels = [*REPORTED_FUELS, *(f"idle_{at}" for at in range(FUELS - len(REPORTED_FUELS)))]
    duckdb.connect().sql(f"""
        select
            timestamp '2015-07-01' + to_hours(range // {REGIONS * FUELS}) as datetime_utc,
            'R' || (range // {FUELS} % {REGIONS}) as balancing_authority_code_eia,
            {fuels}[range % {FUELS} + 1] as generation_energy_source,
            if(range % {FUELS} < {len(REPORTED_FUELS)} and range > {hours * REGIONS * FUELS // 4},
                hash(range) % 9000, null)::float as net_generation_reported_mwh,
            net_generation_reported_mwh as net_generation_adjusted_mwh,
            null::float as net_generation_imputed_eia_mwh,
        from range({hours * REGIONS * FUELS})
    """).write_parquet(str(path))


def write_workbook(path: Path, hours: int) -> None:
    """openpyxl would take minutes, so it writes only the header, and the rows are added as XML."""
    import numpy as np
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book, small = Workbook(), path.with_name("header.xlsx")
    book.worksheets[0].append(["BA", "UTC time", *WORKBOOK_COLUMNS])
    book.save(small)
    letters = map(get_column_letter, range(2, len(WORKBOOK_COLUMNS) + 3))
    cells = "".join(f'<c r="{letter}#"><v>%r</v></c>' for letter in letters)
    row = f'<row r="#"><c r="A#" t="inlineStr"><is><t>CISO</t></is></c>{cells}</row>'
    random = np.random.default_rng(0)
    with (
        zipfile.ZipFile(small) as header,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as full,
    ):
        for name in header.namelist():
            start, end, rest = header.read(name).partition(b"</sheetData>")
            with full.open(name, "w", force_zip64=True) as member:
                member.write(start)
                for hour in range(hours if end else 0):
                    whole = random.integers(0, 30_000, len(WORKBOOK_COLUMNS) - 20).tolist()
                    values = (42186 + hour / 24, *whole, *(9000 * random.random(20)).tolist())
                    member.write((row.replace("#", str(hour + 2)) % values).encode())
                member.write(end + rest)


if __name__ == "__main__":
    target = Path(sys.argv[1])
    (write_workbook if target.suffix == ".xlsx" else write_pudl)(target, int(sys.argv[2]))
