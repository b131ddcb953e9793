"""The seeds of eGRID's rates, generation and losses, made as those of a user's year are."""

from pathlib import Path
from tempfile import TemporaryDirectory

from gridledger.access import database
from loaders import load_files
from loaders.errors import UnknownFormat
from warehouse import store
from warehouse.pipeline import dbt_runner

QUERIES = {
    "egrid_rates": "select * replace (generation_mwh::bigint as generation_mwh) "
    "from intermediate.int_plant_rates order by all",
    "egrid_categories": "select year, region, category, sum(generation_mwh)::bigint "
    "as generation_mwh from raw.egrid_plants where not is_total "
    "group by all having sum(generation_mwh) <> 0 order by all",
    "egrid_subregions": "select * exclude (load_id) from raw.egrid_subregions order by all",
    "egrid_losses": "select * exclude (load_id) from raw.egrid_losses order by all",
}


def write_seeds(files: list[Path], folder: Path) -> None:
    with TemporaryDirectory() as scratch:
        db = Path(scratch) / "egrid.duckdb"
        with store.writing(db) as connection:
            for file in files:
                try:
                    load_files(connection, [file])
                except UnknownFormat:
                    print(f"Left out {file.name}, which is no sheet of eGRID.")
        dbt_runner.run_models(db, "int_plant_rates")
        with database.reading(db) as connection:
            for seed, query in QUERIES.items():
                connection.sql(query).write_csv(str(folder / f"{seed}.csv"))
