"""Fetching EIA's reports into the raw tables, from its API or its six-month files."""

from datetime import timedelta
from pathlib import Path

from loaders import load_files
from loaders.eia import api_client, downloads
from loaders.eia.api_client import EiaApi, Route
from loaders.eia.api_rows import land_rows
from loaders.eia.codes import TOTALS
from loaders.eia.downloads import Absent, Download, EiaFiles, half_years
from loaders.errors import LoadError
from loaders.fetch.job import Job, progress_bar
from loaders.fetch.planning import Plan, Planner, Series
from loaders.fetch.spans import Span
from loaders.landing.auxiliary_series import AHEAD

# About 30 pages, which bounds both memory and what a failure has to repeat.
WINDOW = timedelta(days=14)
# Past this, the address would grow long and the filter would save little.
MOST_FACET_CODES = 30


def refresh(job: Job, planner: Planner, cache: Path) -> None:
    has_key = bool(api_client.api_key())
    if not has_key:
        job.say(
            f"{api_client.KEY_VARIABLE} is not set, so this uses EIA's six-month files. They "
            "need no key, but are large and change once a day. "
            "A key is free at https://www.eia.gov/opendata/."
        )
    with job.service(), EiaFiles() as files, EiaApi() as api:
        for kind, fields in downloads.KINDS.items():
            routes = [route for route in api_client.ROUTES if set(route.fields) <= set(fields)]
            plans = {route: planner.plan(route.fields) for route in routes}
            span = planner.plan(fields).whole
            problems = len(job.problems)
            with job.feed():
                from_files = span.within(end=api_client.FIRST_HOUR) if has_key else span
                for half in half_years(from_files):
                    download = Download(cache / half.file_name(kind))
                    _land_file(
                        job, files, download, from_files, half.is_marginal_to(from_files, kind)
                    )
            if has_key and len(job.problems) == problems:
                for route, plan in plans.items():
                    with job.feed():
                        _land_route(job, api, route, plan)


def backfill(job: Job, span: Span, cache: Path) -> None:
    if span.start < downloads.FIRST_HOUR:
        job.say(f"EIA's reports begin on {downloads.FIRST_HOUR:%Y-%m-%d}.")
    halves = list(half_years(span))
    with job.service(), EiaFiles() as files:
        for number, half in enumerate(halves, 1):
            job.say(f"Half-year {number} of {len(halves)}")
            for kind in downloads.KINDS:
                download = Download(cache / half.file_name(kind))
                server = None if download.is_settled(half) else files
                with job.feed():
                    _land_file(job, server, download, span, half.is_marginal_to(span, kind))


def _land_file(
    job: Job, files: EiaFiles | None, download: Download, span: Span, may_be_absent: bool
) -> None:
    """Without `files`, the copy in the cache is taken as it is."""
    if files:
        try:
            with progress_bar(download.path.name) as progress:
                files.update(download, progress)
        except Absent as error:
            if not may_be_absent:
                raise
            job.say(f"{error} The hours at the turn of the half-year may lack some regions.")
            return
    try:
        for landed in load_files(job.connection, [download.path], hours=(span.start, span.end)):
            job.add(landed)
    except LoadError:
        # Or a damaged download would fail every later run too.
        download.discard()
        raise


def _land_route(job: Job, api: EiaApi, route: Route, plan: Plan) -> None:
    windows = [
        (window, facets)
        for span, facets in ((plan.outage, _facets(route, plan.silent)), (plan.recent, {}))
        for window in span.within(start=api_client.FIRST_HOUR).cut(WINDOW)
    ]
    if route is api_client.REGION_DATA and plan.recent.end > api_client.FIRST_HOUR:
        windows.append((Span(plan.recent.end, plan.recent.end + AHEAD), {"type": ["DF"]}))
    for window, facets in windows:
        source = f"EIA API {route.name}, {window}"
        with progress_bar(source):
            rows = api.window(route, window, facets)
        if rows or not facets:
            job.add(land_rows(job.connection, rows, source))


def _facets(route: Route, silent: frozenset[Series]) -> dict[str, list[str]]:
    """Narrow a request to about these series. Fuels are not, as a word can have two codes."""
    codes = {
        route.facets[0]: {series.region for series in silent},
        "toba": {series.partner for series in silent if series.partner},
        "type": {code for code in TOTALS for series in silent if series.field == TOTALS[code]},
    }
    return {name: sorted(of) for name, of in codes.items() if 0 < len(of) <= MOST_FACET_CODES}
