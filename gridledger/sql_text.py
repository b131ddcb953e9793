"""Names and text in SQL, for the places that take no parameter."""


def name(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def qualified(table: str) -> str:
    """`schema.table`, with each part quoted."""
    return ".".join(map(name, table.split(".")))


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def with_later_columns(table: str, *columns: str) -> str:
    """SQL for `table`, with null in those of these numbers that an earlier release's copy lacks."""
    nulls = ", ".join(f"null::double as {column}" for column in columns)
    return f"(from {table} union all by name select {nulls} where false)"
