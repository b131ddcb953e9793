"""`python -m benchmarks.score`"""

from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import duckdb

from benchmarks.score.cases import MEASURES, RECORDS, Case, read_cases, records_of
from benchmarks.score.measuring import measure
from benchmarks.score.scenes import SCENES
from benchmarks.score.warehouses import Warehouses
from gridledger.errors import UserError
from warehouse.terminal.display import print_table

METHODS = ("paper", "robust")
CASES = read_cases()
SCORED = list(dict.fromkeys(case.scene for case in CASES))
COLUMNS = ("scene", "case", "measure", *METHODS, "right", "")
FOLDER = click.Path(file_okay=False, resolve_path=True, path_type=Path)


@click.command(context_settings={"show_default": True, "help_option_names": ["-h", "--help"]})
@click.argument("scenes", nargs=-1, type=click.Choice(SCORED))
@click.option("--shared", type=FOLDER, default="../shared", help="The real data and its cases.")
@click.option(
    "--keep",
    type=FOLDER,
    help="Keep the warehouses here. The next run builds them incrementally, and loads nothing: "
    "delete them after a change to a scene or a loader.",
)
@click.option(
    "--build",
    type=click.Choice(["both", "robust", "none"]),
    default="both",
    help="The methods to build. The others are read from --keep as they stand, if they are there.",
)
def main(scenes: tuple[str, ...], shared: Path, keep: Path | None, build: str) -> None:
    """Score both methods on the named scenes of real reports, or on all.

    A case that fails is reported. Only a scene that breaks makes the exit status 1.
    """
    methods = [method for method in METHODS if build in ("both", method)]
    lines: list[tuple[str, ...]] = []
    broken = []
    # One build cannot keep two cores busy, and one process cannot run dbt twice at once.
    pool = ProcessPoolExecutor(len(METHODS), get_context("spawn"))
    with TemporaryDirectory(prefix="gridledger-score-") as scratch, pool:
        warehouses = Warehouses(keep or Path(scratch), shared)
        warehouses.folder.mkdir(parents=True, exist_ok=True)
        for scene in [scene for scene in SCORED if scene in scenes or not scenes]:
            cases = [case for case in CASES if case.scene == scene]
            if absent := _absent_file(scene, cases, shared):
                click.echo(f"Skipped {scene} and its {len(cases)} cases: there is no {absent}.")
                continue
            try:
                _build(pool, warehouses, scene, methods)
                paper, ours = (_figures(warehouses, scene, method, cases) for method in METHODS)
            except (UserError, duckdb.Error) as error:
                click.echo(f"  {scene}: {error}", err=True)
                broken.append(scene)
                continue
            if warehouses.has(scene, "robust"):
                lines += map(_line, cases, paper, ours)
            else:
                click.echo(f"Skipped {scene} and its {len(cases)} cases: it is not built.")
    if lines:
        print_table(COLUMNS, lines)
        passed = sum(line[-1] == "pass" for line in lines)
        click.echo(f"\nCases passed: {passed} of {len(lines)}.")
    if broken:
        raise click.ClickException(f"These scenes broke: {', '.join(broken)}.")


def _absent_file(scene: str, cases: list[Case], shared: Path) -> Path | None:
    records = [RECORDS[name][0] for case in cases for name in records_of(case.measure)]
    files = [shared / file for file in (SCENES[scene].source, *records)]
    return next((file for file in files if not file.exists()), None)


def _build(pool: Executor, warehouses: Warehouses, scene: str, methods: list[str]) -> None:
    for name in filter(None, (SCENES[scene].clean, scene) if methods else ()):
        click.echo(f"Building {name} under {' and '.join(methods)}", err=True)
        list(pool.map(partial(warehouses.update, name), methods))


def _figures(
    warehouses: Warehouses, scene: str, method: str, cases: list[Case]
) -> list[float | None]:
    if not warehouses.has(scene, method):
        return [None] * len(cases)
    twin = SCENES[scene].clean
    clean = warehouses.db(twin, method) if twin else None
    return measure(cases, warehouses.result(scene, method), warehouses.shared, clean)


def _line(case: Case, paper: float | None, ours: float | None) -> tuple[str, ...]:
    unit, _ = MEASURES[case.measure]
    figures = (_number(paper), _number(ours))
    verdict = case.verdict(paper, ours)
    return case.scene, case.case, f"{case.measure}, {unit}", *figures, case.right_value, verdict


def _number(figure: float | None) -> str:
    if figure is None:
        return "-".rjust(8)
    return f"{figure:8,.{0 if abs(figure) >= 100 or figure.is_integer() else 3}f}"


if __name__ == "__main__":
    main()
