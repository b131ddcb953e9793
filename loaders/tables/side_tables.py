"""What the files that hold no reports have in common: loose columns, and rows that replace."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches

from loaders.errors import LoadError, quote, some
from loaders.landing import Batch, Landed, repeats
from loaders.landing.history import VersionedTable
from loaders.landing.records import create_table
from loaders.tables.table import Table
from loaders.tables.text import key

Values = tuple[object, ...]


def positions(table: Table, names: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """Where each column is that the file has. `names` gives each column's other names."""
    found = {
        name: at for name, others in names.items() if (at := table.find(name, *others)) is not None
    }
    unknown = [name for at, name in enumerate(table.header) if name and at not in found.values()]
    absent = {key(name): name for name in names if name not in found}
    for name in unknown:
        # Ignoring `strat_utc` would quietly make a rule hold for ever.
        for close in get_close_matches(key(name), absent, 1, 0.8):
            raise LoadError(
                f"{table.name}: the column {quote(name)} is unknown. Is it {absent[close]}?"
            )
    if unknown:
        table.notes.append(f"Unknown columns were left out: {some(map(quote, unknown))}.")
    return found


def once_each(
    table: Table, rows: Sequence[tuple[int, Values]], key_size: int, what: str
) -> list[Values]:
    """The rows without repeats. The first `key_size` values of a row say what it is about."""
    seen: dict[Values, tuple[int, Values]] = {}
    for line, values in rows:
        first_line, first = seen.setdefault(values[:key_size], (line, values))
        if first != values:
            raise table.error(
                line,
                f"it gives other values for the same {what} as line {first_line}. Keep one",
            )
    return [values for _, values in seen.values()]


def merge(
    batch: Batch, landed: Landed, target: str, columns: str, key_size: int, rows: Sequence[Values]
) -> None:
    """Add the rows to the table `target`, each in place of any with the same key."""
    connection = batch.connection
    names = [column.split()[0] for column in columns.split(",")]
    same = [f"incoming.{name} is not distinct from stored.{name}" for name in names]
    same_key = " and ".join(same[:key_size])
    create_table(connection, "incoming", columns, rows)
    [(changed, landed.revised)] = connection.execute(f"""
        delete from incoming using {target} as stored where {" and ".join(same)};
        select count(*), count(*) filter (exists(from {target} as stored where {same_key}))
        from incoming
    """).fetchall()
    landed.read, landed.added = len(rows), changed - landed.revised
    if load_id := batch.add_side(landed):
        load = f", {load_id} as load_id" if target.startswith("raw.") else ""
        connection.execute(f"""
            delete from {target} as stored using incoming where {same_key};
            insert into {target} by name select *{load} from incoming
        """)


def replace(
    batch: Batch, landed: Landed, versioned: VersionedTable, columns: str, rows: Sequence[Values]
) -> None:
    """Put the rows in a raw table, in place of all that share a key with any of them."""
    connection = batch.connection
    names = [column.split()[0] for column in columns.split(",")]
    target, keys = versioned.table, ", ".join(versioned.keys)
    create_table(connection, "incoming", columns, rows)
    [(held, differing)] = connection.execute(f"""
        with held as (select {", ".join(names)} from {target} semi join incoming using ({keys}))
        select (select count(*) from held), count(*)
        from ((from held except all from incoming) union all (from incoming except all from held))
    """).fetchall()
    landed.read = len(rows)
    if differing:
        landed.added, landed.revised = (0, len(rows)) if held else (len(rows), 0)
    if load_id := batch.add_side(landed):
        versioned.replace(connection, "incoming", load_id)
    else:
        repeats.note(connection, landed, [(versioned, "from incoming")])
