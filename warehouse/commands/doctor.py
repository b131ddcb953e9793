"""`gridledger doctor`: does this set-up work?"""

import json
import sys
from dataclasses import asdict

import click

from warehouse.cli import Target


@click.command()
@click.option("--format", type=click.Choice(["table", "json"]), default="table", show_default=True)
@click.pass_obj
def command(target: Target, format: str) -> None:
    """Check the warehouse, the disk, the keys, each source and the clock.

    It stores nothing and shows no key, so its output can go into a bug report.
    """
    from warehouse.status.doctor import examine

    checks = []
    for check in examine(target.db):
        checks.append(check)
        if format == "table":
            click.echo(f"{check.status:<8}{check.name:<18}{check.message}")
    is_sound = all(check.status != "failed" for check in checks)
    if format == "json":
        click.echo(json.dumps({"ok": is_sound, "checks": [*map(asdict, checks)]}, indent=2))
    sys.exit(0 if is_sound else 1)
