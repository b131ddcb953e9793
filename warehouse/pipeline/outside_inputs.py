"""Finds SQL whose result may change while neither its code nor the warehouse does."""

import re

import duckdb

# Patterns of names. Those that are ordinary words count only where they are called.
VALUES = "env_var|run_started_at|current_date|current_time(stamp)?|localtime(stamp)?"
FUNCTIONS = (
    r"today|random|gen_random_uuid|uuid(v\d)?|read_parquet"
    "|(get_current_|current_local|transaction_)time(stamp)?"
)
# The project's macros use these soundly, to read its seeds and to log a build.
FUNCTIONS_OF_MODELS = r"run_query|query|read_(csv|json)(_auto)?|now|modules"
TOKEN_START = re.compile(rb'"?(\w+|\S)')


def has_outside_input(source: bytes, *, is_model: bool) -> bool:
    """Comments and SQL's string literals do not count. Jinja counts even inside those."""
    functions = f"{FUNCTIONS}|{FUNCTIONS_OF_MODELS}" if is_model else FUNCTIONS
    text = source.decode(errors="replace")
    # Few files have any of the words, and a build with nothing to do should stay quick.
    if not re.search(rf"\b({VALUES}|{functions})\b", text, re.IGNORECASE):
        return False
    from jinja2 import TemplateSyntaxError

    try:
        code = _code(text)
    except TemplateSyntaxError:
        # dbt must run, to say what is wrong.
        return True
    return bool(re.search(rf"\b(({VALUES})\b|({functions}) [(.])", code, re.IGNORECASE))


def _code(template: str) -> str:
    """The tokens of the Jinja and then those of the SQL, with one space between each two."""
    from jinja2 import Environment

    jinja, sql = [], []
    for _, kind, text in Environment().lex(template):
        if kind == "data":
            sql.append(text)
        elif kind in ("variable_end", "block_end"):
            sql.append(" jinja " if kind == "variable_end" else "\n")
        elif kind in ("name", "operator"):
            jinja.append(text)
        elif kind == "string":
            # A hook, or a macro's argument, is SQL in a string of Jinja's.
            jinja += _sql_tokens(text[1:-1])
    return " ".join([*jinja, *_sql_tokens("".join(sql))])


def _sql_tokens(sql: str) -> list[str]:
    """A string literal gives only its opening mark. DuckDB's offsets are in bytes."""
    encoded = sql.encode()
    offsets = [at for at, kind in duckdb.tokenize(sql) if kind.name != "comment"]
    starts = (TOKEN_START.match(encoded, offset) for offset in offsets)
    return [start[1].decode(errors="replace") for start in starts if start]
