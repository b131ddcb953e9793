import click

from warehouse.cli import Target


@click.command("build")
@click.pass_obj
def command(target: Target) -> None:
    """Bring every table up to date with what is loaded."""
    from warehouse.pipeline.build import build
    from warehouse.store import runs

    with runs.run(target.db, "build") as this:
        result = build(target.db)
        this.summary = str(result)
        click.echo(result)
        result.require_all_solved()
