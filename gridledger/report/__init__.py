"""The report: the paper's analyses of one period, as one HTML file.

Each section is a module that reads a view of `dbt_project/models/analysis` and draws it.
"""

from pathlib import Path

from duckdb import DuckDBPyConnection

from gridledger import paths
from gridledger.access.published import read_manifest
from gridledger.report import accuracy, adjustments, day_night, page, stages, summary, weekly, years
from gridledger.report.accuracy import StressTest
from gridledger.report.scope import Request, read_scope
from loaders import atomic

__all__ = ["Request", "StressTest", "write_report"]


def write_report(
    connection: DuckDBPyConnection,
    db: Path,
    output: Path,
    request: Request,
    stress: StressTest | None = None,
) -> None:
    """`connection` is to the published copy of `db`."""
    manifest = read_manifest(paths.published_folder(db)) or {}
    scope = read_scope(connection, db, request)
    sections = [part.section(scope) for part in (stages, adjustments, weekly, day_night, years)]
    headline = summary.headline(scope, manifest)
    if stress:
        sections.append(accuracy.section(scope, stress))
    output.parent.mkdir(parents=True, exist_ok=True)
    atomic.write_text(output, page.render(headline, sections))
