"""The constraints on the table `overrides`, in words."""

import re

# A part of DuckDB's message for each constraint. The first that is found applies.
RULES = {
    "kind != 'weight'": "A weight must be above 0.",
    "kind != 'shift'": "A shift must be whole hours, from -24 to 24.",
    "kind != 'subtract'": "A subtract needs other_fuel.",
    "kind != 'factor'": "A factor needs fuel, factor_set, pollutant and a value of 0 or more.",
    "region IS NOT NULL": "Every kind but factor needs a region and a field.",
    '"value" IS NOT NULL': "Every kind but pin, flip, drop and subtract needs a value.",
    "isfinite": "The value must be a finite number.",
    "end_utc > start_utc": "end_utc must be later than start_utc.",
    "NOT NULL constraint": "Every override needs a kind.",
}
CHOICES = re.compile(r"CHECK\(\((\w+) IN \((.*?)\)")


def broken_rule(message: str) -> str | None:
    """What DuckDB's message on a failed constraint means. None if it is about another table."""
    if not re.search(r'constraint failed(?: on table|:) "?overrides\b', message):
        return None
    if choices := CHOICES.search(message):
        rule = f"The {choices[1]} must be one of {choices[2]}."
    else:
        rule = next((rule for sign, rule in RULES.items() if sign in message), message)
    return f"The override was refused. {rule} The rules are in docs/overrides.md."
