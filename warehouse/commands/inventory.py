"""`gridledger inventory`"""

from datetime import date, datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from gridledger.access import citation, database
from gridledger.errors import UserError
from warehouse.cli import Target
from warehouse.terminal.display import print_table
from warehouse.terminal.options import check_target

if TYPE_CHECKING:
    from gridledger.inventory import Inventory

FILE = click.Path(dir_okay=False, path_type=Path)
DAY = click.DateTime(["%Y-%m-%d"])
MOST_SHOWN = 50


@click.command()
@click.argument("sites", type=FILE)
@click.option("--year", type=click.IntRange(1990, 2098), help="The calendar year.")
@click.option("--start", type=DAY, help="The first day of a fiscal year.")
@click.option("--end", type=DAY, help="Its last day.")
@click.option("--contracts", type=FILE, help="A list of contracted plants, to match by the hour.")
@click.option(
    "--format", "form", type=click.Choice(["table", "json"]), default="table", show_default=True
)
@click.option("--output", "-o", type=FILE, help="Also write a workbook (.xlsx) or a page (.html).")
@click.pass_obj
def command(
    target: Target,
    sites: Path,
    year: int | None,
    start: datetime | None,
    end: datetime | None,
    contracts: Path | None,
    form: str,
    output: Path | None,
) -> None:
    """Work out a company's location-based Scope 2, by yearly and by hourly rates.

    SITES has the columns site, place, and either file or start, end and kwh. Or it is a workbook of
    Portfolio Manager. The exit status is 1 if a problem leaves the total incomplete.
    """
    if year and not (start or end):
        days = date(year, 1, 1), date(year, 12, 31)
    elif start and end and not year:
        days = start.date(), end.date()
    else:
        raise click.UsageError("Give --year, or both --start and --end.")
    if output and output.suffix.lower() not in (".xlsx", ".html", ".htm"):
        raise click.BadParameter("its name must end in .xlsx or .html.", param_hint="--output")
    check_target(output, "--output", [sites, *filter(None, [contracts])])
    if not (target.snapshot or database.exists(target.db)):
        raise UserError(
            f"There is no warehouse at {target.db}. `gridledger build` makes an empty one, which "
            "is enough for the yearly figures."
        )

    from gridledger.inventory import Period, page, take_inventory, text, workbook
    from loaders import atomic
    from warehouse.publish import open_current
    from warehouse.terminal.progress import progress_bar

    with open_current(target.db) as connection, progress_bar() as bar:
        track = partial(bar.track, description="Reading")
        found = take_inventory(connection, target.db, Period(*days), sites, contracts, track=track)
    snapshot = target.snapshot.name if target.snapshot else None
    if output:
        folders = [one.parent for one in (sites, contracts) if one]
        check_target(output, "--output", [at / one.name for one in found.inputs for at in folders])
        is_book = output.suffix.lower() == ".xlsx"
        content = (
            workbook.content(found, snapshot) if is_book else page.render(found, snapshot).encode()
        )
        with atomic.replacing(output) as draft:
            draft.write_bytes(content)
    if form == "json":
        click.echo(text.as_json(found))
    else:
        _show(found)
    if output:
        click.echo(f"Wrote {output}.", err=True)
    if found.problems:
        raise click.ClickException(f"The total is incomplete. Problems: {len(found.problems):,}.")


def _show(found: "Inventory") -> None:
    from gridledger.inventory import text

    use = text.amount(found.total.use_mwh, "MWh")
    click.echo(
        "\n".join([*text.cautions(found), f"Location-based Scope 2, {found.period}: {use}\n"])
    )
    print_table(["", "By yearly subregion rates", "By hourly rates"], text.figures(found))
    click.echo()
    print_table(text.SITE_COLUMNS, text.site_rows(found)[:MOST_SHOWN])
    if found.matching:
        click.echo()
        print_table(["Contracts", ""], text.matches(found))
        click.echo(f"{text.OF_MATCHING[0]} Matching by hour and region follows a draft standard.")
    lines = [f"Warning: {text.remark(one)}" for one in found.warnings[:MOST_SHOWN]]
    if max(len(found.sites), len(found.warnings)) > MOST_SHOWN:
        lines.append(f"Only {MOST_SHOWN} sites and warnings are shown. -o FILE.xlsx has them all.")
    lines += [f"Problem: {text.remark(one)}" for one in found.problems]
    lines += [f"The warehouse lacks some hours. {one}" for one in found.remedies]
    click.echo("\n".join(["", *lines, f"To cite: {citation.cite(found.manifest)}"]))
