"""`gridledger stress`: measure the accuracy of both methods."""

from dataclasses import asdict, astuple
from datetime import datetime
from pathlib import Path

import click

from warehouse.cli import Target
from warehouse.terminal import options
from warehouse.terminal.display import format_option, print_rows


@click.command()
@click.option("--start", type=options.START, help="The first day.  [default: the last whole days]")
@click.option(
    "--days",
    type=click.IntRange(1, 60),
    default=10,
    show_default=True,
    help="The length. Under six days, only noise is tested.",
)
@click.option(
    "--region",
    "regions",
    multiple=True,
    help="A region to add noise to, or to backtest; repeatable.  [default: two, or all]",
)
@click.option(
    "--repeats",
    type=click.IntRange(min=1),
    default=20,
    show_default=True,
    help="Trials of each noise.",
)
@click.option(
    "--truth",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="The truth that `simulate` wrote, if it is not beside the warehouse.",
)
@click.option("--backtest", is_flag=True, help="Test the forecast, from a start on each day.")
@format_option
@click.pass_obj
def command(
    target: Target,
    start: datetime | None,
    days: int,
    regions: tuple[str, ...],
    repeats: int,
    truth: Path | None,
    backtest: bool,
    output: str,
) -> None:
    """Measure how both methods cope with faults. The warehouse is not changed.

    It takes minutes. Fewer --repeats shorten it.
    """
    from gridledger.access import database
    from gridledger.places import Places
    from warehouse.stress import run_stress
    from warehouse.stress.backtest import run_backtest

    with database.reading(target.db) as connection:
        codes = [Places.of(connection).choose(text).region for text in regions]
    results = (
        run_backtest(target.db, start=start, days=days, regions=codes)
        if backtest
        else run_stress(
            target.db, start=start, days=days, regions=codes, repeats=repeats, truth=truth
        )
    )
    print_rows(list(asdict(results[0])), [astuple(result) for result in results], output)
