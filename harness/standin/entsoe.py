"""ENTSO-E's API: quarter hours, one direction of a border at a time, repeated points left out."""

from datetime import datetime, timedelta
from itertools import groupby

from harness.standin.messages import Reply, Request, Source

AREAS = {
    "10YAT-APG------L": "AT",
    "10YCH-SWISSGRIDZ": "CH",
    "10YFR-RTE------C": "FR",
}
PRODUCTION_TYPES = {"gas": "B04", "coal": "B05", "hydro": "B11", "nuclear": "B14", "wind": "B19"}
NAMESPACE = "urn:iec62325.351:tc57wg16:451"
STAMP = "%Y-%m-%dT%H:%MZ"


def answer(standin: Source, request: Request, token: str) -> Reply:
    if request.one("securityToken") != token:
        return Reply(401, b"<html><body>Unauthorized</body></html>")
    start, end = (
        datetime.strptime(request.one(name), "%Y%m%d%H%M") for name in ("periodStart", "periodEnd")
    )
    [(latest,)] = standin.sql("select ?::timestamp + interval 1 month", [start])
    if not start < end <= latest:
        return refusal(400, "The interval is larger than maximum allowed period 'P1M'")
    kind, source, sink = map(request.one, ("documentType", "out_Domain", "in_Domain"))
    if kind == "A65":
        area = request.one("outBiddingZone_Domain")
        wanted, domains = "field = 'demand'", {"outBiddingZone_Domain": area}
    elif kind == "A75":
        area = sink
        wanted, domains = "field = 'fuel_generation'", {"inBiddingZone_Domain": area}
    else:
        area = source
        wanted, domains = f"partner = '{AREAS.get(sink)}'", {"in_Domain": sink, "out_Domain": area}
    rows = standin.sql(
        f"select fuel, hour_start_utc, greatest(value_mwh, 0) from {standin.published} "
        f"where {wanted} and region = ? and hour_start_utc >= ? and hour_start_utc < ? "
        "order by all",
        [AREAS.get(area), start, end],
    )
    if not rows:
        return refusal(200, "No matching data found for Data item and interval.")
    series = "".join(
        _series(domains, fuel, [row[1:] for row in hours])
        for fuel, hours in groupby(rows, key=lambda row: row[0])
    )
    process = "" if kind == "A11" else "<process.processType>A16</process.processType>"
    root = "Publication_MarketDocument" if kind == "A11" else "GL_MarketDocument"
    return _document(200, root, f"<type>{kind}</type>{process}{series}")


def refusal(status: int, text: str) -> Reply:
    reason = f"<Reason><code>999</code><text>{text}</text></Reason>"
    return _document(status, "Acknowledgement_MarketDocument", reason)


def _document(status: int, root: str, content: str) -> Reply:
    xml = f'<?xml version="1.0" encoding="utf-8"?>\n<{root} xmlns="{NAMESPACE}">{content}</{root}>'
    return Reply(status, xml.encode(), {"Content-Type": "text/xml"})


def _series(domains: dict[str, str], fuel: str | None, hours: list[tuple[datetime, float]]) -> str:
    areas = "".join(
        f'<{tag}.mRID codingScheme="A01">{eic}</{tag}.mRID>' for tag, eic in domains.items()
    )
    production = (
        f"<MktPSRType><psrType>{PRODUCTION_TYPES[fuel]}</psrType></MktPSRType>" if fuel else ""
    )
    runs = groupby(enumerate(hours), key=lambda item: item[1][0] - timedelta(hours=item[0]))
    periods = "".join(_period([hour for _, hour in run]) for _, run in runs)
    return (
        f"<TimeSeries>{areas}<quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name>"
        f"<curveType>A03</curveType>{production}{periods}</TimeSeries>"
    )


def _period(hours: list[tuple[datetime, float]]) -> str:
    start, end = hours[0][0], hours[-1][0] + timedelta(hours=1)
    points = "".join(
        f"<Point><position>{4 * place + 1}</position><quantity>{value}</quantity></Point>"
        for place, (_, value) in enumerate(hours)
    )
    return (
        f"<Period><timeInterval><start>{start:{STAMP}}</start><end>{end:{STAMP}}</end>"
        f"</timeInterval><resolution>PT15M</resolution>{points}</Period>"
    )
