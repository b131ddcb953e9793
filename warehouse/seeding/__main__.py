from pathlib import Path

import click

from gridledger.paths import SEEDS
from gridledger.places import gazetteer
from warehouse.seeding import egrid, outlines, places


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    """FOLDER has EPA's workbooks or sheets in egrid/, and its table of ZIP codes in places/."""
    places.write_seeds(folder / "places" / "zip_utility_ba.csv.gz", gazetteer.FOLDER)
    outlines.write_seeds(gazetteer.FOLDER)
    egrid.write_seeds(sorted((folder / "egrid").iterdir()), SEEDS / "egrid")


main()
