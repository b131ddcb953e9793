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
from gridledger.errors import UserError
from loaders.errors import LoadError
from warehouse import commands


@dataclass(frozen=True)
class Target:
    """The warehouse that a command works on. `chosen` is None if the user named none."""

    chosen: Path | None

    @property
    def db(self) -> Path:
        return self.chosen or paths.DEFAULT_DB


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
            if error.option_name != "--db":
                raise
            example = f"gridledger --db FILE {ctx.invoked_subcommand} ..."
            raise click.UsageError(f"--db goes before the command: {example}", error.ctx) from None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--db",
    type=click.Path(dir_okay=False),
    help=f"The warehouse.  [default: ${paths.DB_VARIABLE}, else {paths.DEFAULT_DB}]",
)
@click.version_option(package_name="gridledger")
@click.pass_context
def cli(context: click.Context, db: str | None) -> None:
    """Physically consistent hourly electricity and emissions, in a DuckDB file."""
    if not paths.SEEDS.is_dir():
        raise UserError(
            f"{paths.PROJECT_VARIABLE} names {paths.DBT_PROJECT}, which is not a copy of the dbt "
            "project. Unset it, and make one with `gridledger project FOLDER`."
        )
    context.obj = Target(paths.chosen_db(db))


def main() -> None:
    try:
        cli(prog_name="gridledger")
    except (UserError, LoadError, OSError, duckdb.OperationalError) as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(1)
    finally:
        # Spares the exit a search for garbage among dbt's objects, which takes a second.
        gc.freeze()
