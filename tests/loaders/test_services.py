"""The habits of the real services, on every route."""

import gzip
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from loaders.eia import fetching as eia
from loaders.entsoe import ZONES
from loaders.entsoe import fetching as entsoe
from loaders.fetch import http
from loaders.fetch.job import Job
from loaders.fetch.planning import Planner
from loaders.fetch.spans import Span
from tests.loaders.samples import entsoe_load, entsoe_xml
from tests.standin import faults
from tests.standin.compare import stored
from tests.standin.grids import EUROPE, US, line_of_three

NOW = datetime(2026, 3, 10)
PAGE = faults.status(200, b"\xef\xbb\xbf\n<!-- site --><HTML>Down for maintenance</HTML>")


def compressed(reply):
    headers = reply.headers | {"Content-Encoding": "gzip"}
    return replace(reply, body=gzip.compress(reply.body), headers=headers)


@pytest.fixture(params=["api", "files", "entsoe"])
def route(request, serve, monkeypatch, connection, tmp_path):
    regions = EUROPE if request.param == "entsoe" else US
    standin = serve(line_of_three("2026-03-05", "2026-03-10", regions), now=NOW)
    if request.param == "files":
        monkeypatch.delenv("EIA_API_KEY")

    def refresh():
        job = Job(connection, print)
        if request.param == "entsoe":
            entsoe.refresh(job, ["AT"], NOW, 3)
        else:
            eia.refresh(job, Planner(connection, US, NOW, 3), tmp_path / "cache")
        return job

    return standin, refresh


@pytest.mark.parametrize("spoil", [PAGE, faults.error_with_200("500"), faults.status(200, b"")])
def test_what_is_not_data_replaces_nothing(route, connection, tmp_path, spoil):
    standin, refresh = route
    assert refresh().problems == []
    before = stored(connection), {f: f.read_bytes() for f in tmp_path.glob("cache/*.csv")}
    standin.fail(spoil)
    assert refresh().problems
    assert (stored(connection), {f: f.read_bytes() for f in tmp_path.glob("cache/*.csv")}) == before


def test_a_compressed_reply_is_read_even_after_a_cut(route):
    standin, refresh = route
    standin.fail(lambda reply: faults.cut_off(compressed(reply)), times=1)
    standin.fail(compressed)
    job = refresh()
    assert job.problems == [] and sum(landed.added for landed in job.landed)
    standin.heal()
    assert not any(landed.changed for landed in refresh().landed)


def test_retry_after_may_be_a_date():
    date = format_datetime(datetime.now(UTC) + timedelta(hours=2), usegmt=True)
    with pytest.raises(http.Transient) as raised:
        http.check_status(429, date)
    assert raised.value.wait_seconds == pytest.approx(7200, abs=600)


@pytest.mark.parametrize("start", ["2026-01-01", "2026-01-31", "2026-02-01", "2026-04-01"])
def test_a_european_backfill_keeps_within_a_calendar_month(serve, connection, start):
    serve(line_of_three("2026-04-20", "2026-04-22", EUROPE))
    job = Job(connection, print)
    entsoe.backfill(job, ["AT"], Span(datetime.fromisoformat(start), datetime(2026, 5, 5)))
    assert job.problems == [] and stored(connection)


def test_georgia_is_a_zone_and_a_neighbour_of_turkey():
    ends = {(q.get("out_Domain"), q.get("in_Domain")) for q in entsoe.queries_of("TR")}
    assert {(ZONES["GE"], ZONES["TR"]), (ZONES["TR"], ZONES["GE"])} <= ends


@pytest.mark.parametrize(("year", "lands"), [(2020, True), (2022, False)])
def test_the_united_kingdom_falls_silent_when_great_britain_does(raw, year, lands):
    period = {"start": f"{year}-03-14T00:00Z", "end": f"{year}-03-14T01:00Z"}
    series = (entsoe_load(ZONES["GB"].lower()), "PT60M", {1: 800})
    [landed] = raw.load(entsoe_xml("A65", series, **period))
    assert raw.reports() == ({(f"{year}-03-14 00", "GB demand"): 800} if lands else {})
    assert any("Northern Ireland" in note for note in landed.notes) != lands


def test_a_position_may_have_a_comma(raw):
    series = (entsoe_load(ZONES["AT"]), "PT15M", {1: 6000, "1,001": 6400})
    raw.load(entsoe_xml("A65", series, end="2024-03-25T00:00Z", curve="A03"))
    assert sum(raw.reports().values()) == 250 * 6000 + 14 * 6400


@pytest.mark.parametrize("name", ["and pondage", "AND POUNDAGE"])
def test_run_of_river_has_two_spellings(raw, name):
    raw.load(
        "DateTime,ResolutionCode,AreaTypeCode,MapCode,ProductionType,ActualGenerationOutput\n"
        f"2026-03-02 00:00,PT60M,CTY,AT,Hydro Run-of-river {name},3000\n"
    )
    assert raw.reports() == {("2026-03-02 00", "AT fuel_generation hydro"): 3000}


def test_the_web_sites_export_is_named(raw):
    assert "File Library" in raw.refusal('"MTU (UTC)","Area","Actual Total Load (MW)"\nx,y,1\n')


def test_a_stations_whole_history_lands_from_1970(raw):
    [landed] = raw.load("STATION,DATE,TMAX,TMIN\nX,1938-01-14,-11,-122\nX,2024-01-14,150,-17\n")
    assert raw.sql("select max_celsius, min_celsius from raw.temperatures") == [(15, -1.7)]
    assert "before 1970" in landed.notes[0]
