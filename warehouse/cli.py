"""The `gridledger` command: finds the subcommands, and turns errors into messages."""

import gc
import importlib
import pkgutil
import sys
from dataclasses import dataclass
from pathlib import Path

import click
import duckdb

from gridledger import paths
from gridledger.access import snapshots
from gridledger.errors import UserError
from loaders.errors import LoadError
from warehouse import OBJECTS_PER_COLLECTION, commands

# A thread that comes back from the network or from DuckDB waits this long for one that imports or
# renders. Python's default is ten times as long, and a refresh comes back thousands of times.
SWITCH_SECONDS = 0.0005
SNAPSHOT_READERS = (
    "diff",
    "explain",
    "export",
    "footprint",
    "inventory",
    "now",
    "regions",
    "report",
    "serve",
    "sql",
)


@dataclass(frozen=True)
class Target:
    """What a command works on. `chosen` is None if the user named no warehouse."""

    chosen: Path | None
    snapshot: Path | None = None

    @property
    def warehouse(self) -> Path:
        return self.chosen or paths.DEFAULT_DB

    @property
    def db(self) -> Path:
        """The snapshot's folder if one is chosen, which readers open as they do a warehouse."""
        return self.snapshot or self.warehouse


class Commands(click.Group):
    """Each module of `warehouse.commands` is a subcommand, imported when it is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name for module in pkgutil.iter_modules(commands.__path__)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return importlib.import_module(f"{commands.__name__}.{cmd_name}").command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except click.NoSuchOption as error:
            option = error.option_name
            value = {"--db": "FILE", "--snapshot": "NAME"}.get(option)
            if value is None:
                raise
            advice = f"{option} goes before the command: gridledger {option} {value}"
            raise click.UsageError(f"{advice} {ctx.invoked_subcommand} ...", error.ctx) from None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--db",
    type=click.Path(dir_okay=False),
    help=f"The warehouse.  [default: ${paths.DB_VARIABLE}, else {paths.DEFAULT_DB}]",
)
@click.option(
    "--snapshot",
    metavar="NAME",
    help="Read this snapshot instead: its name, or the path of its folder.",
)
@click.version_option(package_name="gridledger")
@click.pass_context
def cli(context: click.Context, db: str | None, snapshot: str | None) -> None:
    """Physically consistent hourly electricity and emissions, in a DuckDB file."""
    if not paths.SEEDS.is_dir():
        raise UserError(
            f"{paths.PROJECT_VARIABLE} names {paths.DBT_PROJECT}, which is not a copy of the dbt "
            "project. Unset it, and make one with `gridledger project FOLDER`."
        )
    target = Target(paths.chosen_db(db))
    if paths.is_snapshot(target.warehouse):
        raise UserError(f"{target.warehouse} is a snapshot. Name it with --snapshot.")
    if snapshot is not None:
        if context.invoked_subcommand not in SNAPSHOT_READERS:
            raise click.UsageError(
                f"{context.invoked_subcommand} needs the warehouse itself, and a snapshot can "
                f"only be read. --snapshot goes with: {', '.join(SNAPSHOT_READERS)}."
            )
        target = Target(target.chosen, snapshots.find(target.warehouse, snapshot))
    context.obj = target


def main() -> None:
    gc.set_threshold(OBJECTS_PER_COLLECTION)
    sys.setswitchinterval(SWITCH_SECONDS)
    try:
        cli(prog_name="gridledger")
    except (UserError, LoadError, OSError, duckdb.OperationalError) as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(1)
    finally:
        # Spares the exit a search for garbage among dbt's objects, which takes a second.
        gc.freeze()
