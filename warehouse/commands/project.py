"""`gridledger project`: a copy of the dbt project, for models of your own."""

import shutil
from pathlib import Path

import click

from gridledger import paths
from gridledger.errors import UserError

OUTPUTS = shutil.ignore_patterns("target", "logs", "__pycache__", ".user.yml")


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
def command(folder: Path) -> None:
    """Copy the dbt project to FOLDER, to add your own models."""
    if folder.is_file() or (folder.is_dir() and any(folder.iterdir())):
        raise UserError(f"{folder} is not empty. Name a new folder.")
    shutil.copytree(paths.SHIPPED_PROJECT, folder, ignore=OUTPUTS, dirs_exist_ok=True)
    click.echo(f"Copied. To build with it, set {paths.PROJECT_VARIABLE}={folder.resolve()}")
