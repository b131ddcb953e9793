"""`gridledger report`"""

import re
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from warehouse.cli import Target
from warehouse.terminal import options

if TYPE_CHECKING:
    from gridledger.report import StressTest


def _years(context: click.Context, option: click.Parameter, text: str | None) -> tuple[int, ...]:
    years: set[int] = set()
    for part in [] if text is None else text.split(","):
        match = re.fullmatch(r"\s*([12]\d{3})\s*(?:[-–]\s*([12]\d{3})\s*)?", part)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else None
        if not span:
            raise click.BadParameter(f"{text!r} is not years such as 2016-2019 or 2017,2019.")
        years.update(span)
    return tuple(sorted(years))


@click.command()
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The HTML file to write.  [default: beside the warehouse, as NAME.report.html]",
)
@click.option("--start", type=options.START, help="The first UTC day or hour.")
@click.option("--end", type=options.END, help=options.END_HELP)
@click.option("--region", help="The region to show at each stage.  [default: the most adjusted]")
@click.option("--year", type=int, help="The year to compare.  [default: the last well covered]")
@click.option(
    "--baseline",
    callback=_years,
    metavar="YEARS",
    help="The years to compare it with, such as 2016-2019.  [default: the four before]",
)
@click.option("--stress", is_flag=True, help="Run `gridledger stress`, and add its results.")
@click.pass_obj
def command(
    target: Target,
    output: Path | None,
    start: datetime | None,
    end: datetime | None,
    region: str | None,
    year: int | None,
    baseline: tuple[int, ...],
    stress: bool,
) -> None:
    """Write the paper's analyses as one HTML file."""
    options.check_order(start, end)
    if stress and target.snapshot:
        raise click.UsageError("--stress builds from the warehouse, so it cannot read a snapshot.")
    stem = target.snapshot.name if target.snapshot else target.db.stem
    output = output or target.db.with_name(f"{stem}.report.html")
    if output.suffix.lower() not in (".html", ".htm"):
        raise click.BadParameter("the name must end in .html.", param_hint="--output")

    from gridledger.report import Request, write_report
    from warehouse.publish import open_current

    request = Request(start, end, region, year, baseline)
    with open_current(target.db) as connection:
        write_report(connection, target.db, output, request, _stress(target.db) if stress else None)
    click.echo(f"Wrote {output} ({output.stat().st_size / 1e6:.1f} MB). Open it in a browser.")


def _stress(db: Path) -> "StressTest":
    from gridledger.report import StressTest
    from warehouse.stress import DAYS, run_stress

    return StressTest(lambda start, days: run_stress(db, start=start, days=days), DAYS)
