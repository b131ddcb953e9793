"""Names and text in SQL, for the places that take no parameter."""


def name(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def qualified(table: str) -> str:
    """`schema.table`, with each part quoted."""
    return ".".join(map(name, table.split(".")))


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"
