"""Settings: defined in a seed, and stored in the warehouse where they differ from it."""

import csv
from dataclasses import dataclass
from functools import cache

import duckdb

from gridledger.errors import UserError
from gridledger.paths import SEEDS


@dataclass(frozen=True)
class Setting:
    """One row of the seed `setting_defaults`."""

    key: str
    default_value: str
    type: str
    choices: str
    minimum: str
    maximum: str
    description: str


def _seed(name: str) -> list[dict[str, str]]:
    with (SEEDS / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def definitions() -> dict[str, Setting]:
    return {row["key"]: Setting(**row) for row in _seed("setting_defaults")}


def definition(key: str) -> Setting:
    if key not in definitions():
        raise UserError(f"There is no setting {key!r}. The settings: {', '.join(definitions())}.")
    return definitions()[key]


def current(connection: duckdb.DuckDBPyConnection | None) -> dict[str, str]:
    """Every setting's value, as text. Without a warehouse, the defaults."""
    values = {key: setting.default_value for key, setting in definitions().items()}
    if connection is not None:
        values.update(connection.execute("select key, value from meta.settings").fetchall())
    return values


def change(connection: duckdb.DuckDBPyConnection, key: str, text: str) -> str:
    """Check a value and store it. Returns it as stored."""
    setting = definition(key)
    if key == "operator_feeds":
        from loaders.feeds.fetching import parse_feeds

        parse_feeds(text)
    elif setting.type == "text":
        choices = _factor_sets(connection) if key == "factor_set" else setting.choices.split()
        if choices and text not in choices:
            raise UserError(f"{key} cannot be {text!r}. Choose from: {', '.join(choices)}.")
    else:
        text = _checked_number(setting, text)
    connection.execute("insert or replace into meta.settings values (?, ?)", [key, text])
    return text


def _factor_sets(connection: duckdb.DuckDBPyConnection) -> list[str]:
    own = connection.execute("select factor_set from overrides where kind = 'factor'").fetchall()
    shipped = {row["factor_set"] for row in _seed("shipped_factors")}
    return sorted(shipped | {name for (name,) in own})


def _checked_number(setting: Setting, text: str) -> str:
    whole = setting.type == "integer"
    try:
        number = int(text) if whole else float(text)
    except ValueError:
        number = None
    if number is None or not float(setting.minimum) <= number <= float(setting.maximum):
        raise UserError(
            f"{setting.key} cannot be {text!r}. Give a {'whole ' if whole else ''}number "
            f"from {setting.minimum} to {setting.maximum}."
        )
    return f"{number:.15g}"
