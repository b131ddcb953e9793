"""EIA's six-month files, cut at each region's own midnight, with ranges and validators."""

import csv
import gzip
import hashlib
import io
import re

from harness.standin.messages import Reply, Request, Source

# Hours behind UTC. Other regions keep Eastern Standard Time.
WESTERN_OFFSETS = {"CISO": 8, "BPAT": 8, "AZPS": 7}
FUEL_NAMES = {
    "coal": "Coal",
    "gas": "Natural Gas",
    "nuclear": "Nuclear",
    "oil": "All Petroleum Products",
    "hydro": "Hydropower and Pumped Storage",
    "solar": "Solar",
    "wind": "Wind",
    "other": "Other Fuel Sources",
    "unknown": "Unknown Fuel Sources",
}
VALUES = {
    "BALANCE": {
        "Demand (MW)": "field = 'demand'",
        "Net Generation (MW)": "field = 'generation'",
        "Total Interchange (MW)": "field = 'total_interchange'",
        **{
            f"Net Generation (MW) from {name}": f"fuel = '{fuel}'"
            for fuel, name in FUEL_NAMES.items()
        },
    },
    "INTERCHANGE": {"Interchange (MW)": "field = 'interchange'"},
}
STAMP = "%m/%d/%Y %-I:%M:%S %p"


def answer(standin: Source, request: Request) -> Reply:
    name = re.fullmatch(
        r"/files/EIA930_(BALANCE|INTERCHANGE)_(\d{4})_(Jan_Jun|Jul_Dec)\.csv", request.path
    )
    body = name and _file(
        standin, name[1], f"{name[2]}-{'01' if name[3] == 'Jan_Jun' else '07'}-01"
    )
    if not body:
        return Reply(200, b"<!DOCTYPE html>\n<html><body>Grid Monitor</body></html>")
    headers = {"ETag": f'"{hashlib.sha256(body).hexdigest()[:16]}"'}
    if request.headers.get("If-None-Match") == headers["ETag"]:
        return Reply(304, headers=headers)
    if "Range" in request.headers and request.headers.get("If-Range") == headers["ETag"]:
        start = int(request.headers["Range"].removeprefix("bytes=").rstrip("-"))
        if start >= len(body):
            return Reply(416)
        headers["Content-Range"] = f"bytes {start}-{len(body) - 1}/{len(body)}"
        return Reply(206, body[start:], headers)
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return Reply(200, gzip.compress(body), headers | {"Content-Encoding": "gzip"})
    return Reply(200, body, headers)


def _file(standin: Source, kind: str, first_day: str) -> bytes | None:
    is_ties = kind == "INTERCHANGE"
    columns = {
        "Balancing Authority": "region",
        "Data Date": "strftime(local_start, '%m/%d/%Y')",
        "Hour Number": "hour(local_start) + 1",
        **({"Directly Interconnected Balancing Authority": "partner"} if is_ties else {}),
        "Local Time at End of Hour": f"strftime(local_start + interval 1 hour, '{STAMP}')",
        "UTC Time at End of Hour": f"strftime(hour_start_utc + interval 1 hour, '{STAMP}')",
        **{name: f"sum(value_mwh) filter ({rows})" for name, rows in VALUES[kind].items()},
        "Region": "'US48'",
    }
    rows = standin.sql(f"""
        select {", ".join(columns.values())}
        from (
            select *, hour_start_utc
                - to_hours(coalesce(map {WESTERN_OFFSETS}[region], 5)) as local_start
            from {standin.published}
        )
        where local_start >= date '{first_day}'
            and local_start < date '{first_day}' + interval 6 month
            and (field = 'interchange') = {is_ties}
        group by region, partner, hour_start_utc, local_start
        order by region, partner, hour_start_utc
    """)
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerow(columns)
    csv.writer(text).writerows(
        [f"{cell:,.12g}" if isinstance(cell, float) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode() if rows else None
