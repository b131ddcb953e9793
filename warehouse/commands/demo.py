"""`gridledger demo`: two simulated weeks through the real pipeline."""

import shlex
from datetime import date
from pathlib import Path

import click

from gridledger import paths
from gridledger.access import database
from gridledger.outlook import read_outlook, text
from gridledger.places import Place
from warehouse import store
from warehouse.cli import Target
from warehouse.store import runs
from warehouse.terminal.display import print_table

START = date(2025, 6, 2)
DAYS = 14
SEED = 0

WORK = """
    select
        count(reported_mwh),
        count(*) filter (status = 'missing'),
        count(*) filter (status in ('out_of_limits', 'outlier', 'stuck', 'repeated', 'zero_run')),
        count(distinct hour_start_utc),
    from hourly_values
"""
LARGEST = """
    select
        region,
        round(sum(demand_mwh) / 1e3)::integer as "demand GWh",
        round(sum(consumed_kg) / 1e6)::integer as "consumed kt",
        round(sum(produced_kg) / sum(generation_mwh))::integer as "produced kg/MWh",
        round(sum(consumed_kg) / sum(demand_mwh))::integer as "consumed kg/MWh",
    from hourly_carbon
    group by region
    having sum(demand_mwh) > 0 and sum(generation_mwh) > 0
    order by sum(demand_mwh) desc
    limit 8
"""


@click.command()
@click.pass_obj
def command(target: Target) -> None:
    """Simulate two weeks of the US grid and build them, offline.

    The warehouse is data/demo.duckdb, unless you name another.
    """
    from loaders import load_files
    from warehouse.pipeline.build import build
    from warehouse.publish import publish
    from warehouse.simulation import simulate

    db = target.chosen or paths.DEMO_DB
    with runs.run(db, "demo"):
        click.echo(f"Simulating {DAYS} days of the US grid, with gaps, spikes and wrong clocks.")
        files = simulate(paths.demo_files_folder(db), START, DAYS, SEED)
        with store.writing(db) as connection:
            load_files(connection, files.reports)
        click.echo(f"Reconciling them in {db}.")
        build(db).require_all_solved()
        publish(db)
    _print_result(db)


def _print_result(db: Path) -> None:
    with database.reading(db) as connection:
        [(reports, gaps, rejected, hours)] = connection.execute(WORK).fetchall()
        largest = connection.sql(LARGEST)
        click.echo(
            f"\nOf {reports:,} reports, {rejected:,} were rejected, and {gaps:,} gaps were filled. "
            f"All {hours:,} hours now obey physics.\n\nCarbon of the largest regions (SIMULATED):\n"
        )
        rows = largest.fetchall()
        print_table(largest.columns, rows)
        outlook = read_outlook(connection, db, Place(rows[0][0]))
    click.echo(f"\nThe day ahead in {outlook.region} (SIMULATED):\n")
    click.echo("\n".join(text.chart(outlook)))
    demo = f"gridledger --db {shlex.quote(str(db))}"
    click.echo(
        "\nNext (in a clone, run `source .venv/bin/activate` first):\n"
        f"  {demo} serve\n"
        f"  {demo} now 94110 --for 3h\n"
        f"  {demo} report\n"
        f"  {demo} sql \"from hourly_carbon where region = 'CISO' limit 5\"\n"
        "For real data, with no key needed:\n"
        "  gridledger refresh"
    )
