from pathlib import Path

import click

from gridledger.paths import SEEDS
from warehouse.seeding import egrid


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    """FOLDER has EPA's workbooks or sheets in egrid/."""
    egrid.write_seeds(sorted((folder / "egrid").iterdir()), SEEDS / "egrid")


main()
