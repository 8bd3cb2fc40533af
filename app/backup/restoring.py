"""Putting a backup into a database. All of it, the schema too, is one transaction."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import IO, Any

from sqlalchemy import Connection, Table, exc, inspect, select, text
from sqlalchemy.orm import Session
from sqlalchemy.schema import AddConstraint, DropConstraint

from app.backup import archive, cells
from app.backup.archive import BackupError
from app.backup.carrying_over import CarriedOver
from app.backup.layout import count_on_from, table_names, tables_at
from app.backup.tables import note_backup
from app.catalogue.seed.seeding import seed
from app.database import VERSION_TABLE, Database, known_revisions, own_tables, schema_of, upgrade

_BATCH = 200


def restore(database: Database, stream: IO[bytes], *, replace: bool = False) -> archive.Heading:
    with archive.reading(stream) as (heading, lines):
        if heading["schema"] not in known_revisions():
            raise BackupError(archive.NEWER.format(release=heading["release"]))
        with database.changing_schema() as connection:
            carried = _clear(connection, replace)
            upgrade(connection, heading["schema"])
            _fill(connection, tables_at(connection, heading["schema"]), lines)
            upgrade(connection)
            note_backup(connection, heading["made_at"])
            with Session(connection) as session:
                seed(session)
                carried.apply(session)
                session.flush()
    return heading


def _clear(connection: Connection, replace: bool) -> CarriedOver:
    """Drops our tables, and no others."""
    if not (revision := schema_of(connection)):
        return CarriedOver()
    present = set(inspect(connection).get_table_names())
    if revision in known_revisions():
        ours = table_names(revision)
    else:  # going back from a newer release
        listed = connection.scalars(select(own_tables)) if own_tables.name in present else ()
        ours = {*table_names("head"), *listed}
    quote = connection.dialect.identifier_preparer.quote
    names = [quote(name) for name in sorted(ours & present - {VERSION_TABLE})]
    used = (
        connection.scalar(text(f"SELECT 1 FROM {n} LIMIT 1")) for n in names if n != own_tables.name
    )
    if not replace and any(used):
        raise BackupError("The database is in use. --replace discards all that it holds.")
    carried, names = CarriedOver.read(connection), [*names, VERSION_TABLE]
    if connection.dialect.name == "postgresql":
        connection.execute(text("SET LOCAL lock_timeout = '30s'"))  # for other programs' locks
        names = [", ".join(names)]  # together, as they refer to each other
    for name in names:
        connection.execute(text(f"DROP TABLE {name}"))
    return carried


def _fill(connection: Connection, tables: Mapping[str, Table], lines: Iterator[Any]) -> None:
    """References are tested at the end, so that rows may come in any order."""
    is_sqlite = connection.dialect.name == "sqlite"
    keys = [] if is_sqlite else [k for t in tables.values() for k in t.foreign_key_constraints]
    unfilled = dict(tables)
    try:
        for key in keys:
            connection.execute(DropConstraint(key))
        for section in lines:
            _fill_table(connection, unfilled.pop(section["table"]), section, lines)
        for key in keys:
            connection.execute(AddConstraint(key))
    except (exc.IntegrityError, exc.DataError) as error:
        reason = str(error.orig).partition("\n")[0]
        raise BackupError(f"It holds a row that the database refuses: {reason}.") from error
    except (KeyError, TypeError, ValueError, ArithmeticError) as error:
        raise archive.damaged() from error
    if unfilled or (is_sqlite and connection.execute(text("PRAGMA foreign_key_check")).first()):
        raise archive.damaged()


def _fill_table(
    connection: Connection, table: Table, section: archive.Section, lines: Iterator[Any]
) -> None:
    names, missing = section["columns"], section["rows"]
    if sorted(names) != sorted(table.columns.keys()):
        raise BackupError(f"Its table {table.name} does not have the columns of its schema.")
    connection.execute(table.delete())  # what a migration put there is in the backup too
    decode, insert = cells.decoder(table.columns[name] for name in names), cells.insertion(table)
    while missing:
        if not (rows := list(islice(lines, min(missing, _BATCH)))):
            raise archive.damaged()
        connection.execute(insert, [dict(zip(names, decode(row), strict=True)) for row in rows])
        missing -= len(rows)
    count_on_from(connection, table, section["last_id"])
