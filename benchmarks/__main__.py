"""`python -m benchmarks`"""

from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks import builds, dashboard, inventory, large_files, refreshes, responses, solvers
from benchmarks.figures import Figure, hardware
from benchmarks.peers import Peers
from benchmarks.workbench import Skipped, Workbench
from gridledger.errors import UserError
from warehouse.store import settings
from warehouse.terminal.display import print_table

# In the order that they run. Peak memory is measured before this process grows, and a refresh
# comes last because it changes its warehouse.
CASES: dict[str, Callable[[Workbench], Iterator[Figure]]] = {
    "year": builds.year,
    "ten-years": builds.ten_years,
    "real": builds.real_window,
    "history": builds.history,
    "large-files": large_files.large_files,
    "factors": builds.factors,
    "published": builds.published,
    "inventory": inventory.inventory,
    "responses": responses.responses,
    "dashboard": dashboard.pages,
    "solvers": solvers.year_solvers,
    "real-solvers": solvers.real_solvers,
    "refresh": refreshes.refreshes,
}
METHOD = settings.definition("method")
FOLDER = click.Path(file_okay=False, resolve_path=True, path_type=Path)


@click.command(context_settings={"show_default": True, "help_option_names": ["-h", "--help"]})
@click.argument("cases", nargs=-1, type=click.Choice(list(CASES)))
@click.option(
    "--ten-years", is_flag=True, help="Also build ten years, and query and refresh those."
)
@click.option("--method", type=click.Choice(METHOD.choices.split()), default=METHOD.default_value)
@click.option(
    "--days",
    type=click.IntRange(6, 366),
    default=365,
    help="The length of a year. Fewer days make a trial, to which the targets do not apply.",
)
@click.option("--real-data", type=FOLDER, default="../shared/data", help="The real samples.")
@click.option(
    "--folder", type=FOLDER, default="data/bench", help="For the peers and scratch files."
)
def main(
    cases: tuple[str, ...], ten_years: bool, method: str, days: int, real_data: Path, folder: Path
) -> None:
    """Measure the named cases, or all, and print each figure beside its target.

    A missed target is reported. Only a case that breaks makes the exit status 1.
    """
    folder.mkdir(parents=True, exist_ok=True)
    figures: list[Figure] = []
    broken = []
    with TemporaryDirectory(prefix="scratch-", dir=folder) as scratch:
        peers = Peers(folder / "peers", Path(scratch))
        has_ten_years = ten_years or "ten-years" in cases
        bench = Workbench(Path(scratch), real_data, peers, method, days, has_ten_years)
        for name in [name for name in CASES if name in cases or not cases]:
            click.echo(f"Case {name}", err=True)
            try:
                for figure in CASES[name](bench):
                    if figure not in figures:
                        figures.append(figure)
                    click.echo("  {}: {}".format(*figure.row()), err=True)
            except Skipped as reason:
                click.echo(f"  Skipped: {reason}.", err=True)
            except UserError as error:
                click.echo(f"  {error}", err=True)
                broken.append(name)

    if figures:
        click.echo(f"\nMethod {method}, on {hardware()}\n")
        print_table(("figure", "measured", "target", ""), [figure.row() for figure in figures])
        missed = sum(figure.is_missed for figure in figures)
        click.echo(f"\nTargets missed: {missed} of {sum(bool(one.target) for one in figures)}.")
    if broken:
        raise click.ClickException(f"These cases broke: {', '.join(broken)}.")


if __name__ == "__main__":
    main()
