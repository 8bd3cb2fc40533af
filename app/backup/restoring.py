"""Putting a backup into a database. All of it, the schema too, is one transaction."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import IO, Any

from sqlalchemy import Connection, Table, exc, inspect, literal, select, text, update
from sqlalchemy.orm import Session
from sqlalchemy.schema import AddConstraint, DropConstraint

from app.backup import archive, cells
from app.backup.archive import BackupError
from app.backup.layout import VERSION_TABLE, count_on_from, tables_at
from app.catalogue.loading import current_revision
from app.catalogue.seed.seeding import seed
from app.catalogue.tables import Revision
from app.database import Database, known_revisions, schema_of, upgrade

_BATCH = 200


def restore(database: Database, stream: IO[bytes], *, replace: bool = False) -> archive.Heading:
    with archive.reading(stream) as (heading, lines):
        if heading["schema"] not in known_revisions():
            raise BackupError(archive.NEWER.format(release=heading["release"]))
        with database.changing_schema() as connection:
            served = _clear(connection, replace)
            upgrade(connection, heading["schema"])
            _fill(connection, tables_at(connection, heading["schema"]), lines)
            upgrade(connection)
            with Session(connection) as session:
                seed(session)
                # Running workers reload only for a number that they have not seen.
                if current_revision(session) <= served:
                    session.execute(update(Revision).values(number=served + 1))
                session.flush()
    return heading


def _clear(connection: Connection, replace: bool) -> int:
    """Drops our tables, and returns the revision of the catalogue that they held."""
    if not (revision := schema_of(connection)):
        return 0
    if revision in known_revisions():
        tables = tables_at(connection, revision)
        names = [*tables, VERSION_TABLE]
        rows = (
            connection.scalar(select(literal(1)).select_from(t).limit(1)) for t in tables.values()
        )
        in_use = any(rows)
    else:  # going back from a newer release, whose tables we cannot know
        names, in_use = inspect(connection).get_table_names(), True
    if in_use and not replace:
        raise BackupError("The database is in use. --replace discards all that it holds.")
    quoted = [connection.dialect.identifier_preparer.quote(name) for name in names]
    if connection.dialect.name == "postgresql":
        connection.execute(text("SET LOCAL lock_timeout = '30s'"))
        connection.execute(text(f"LOCK TABLE {', '.join(quoted)}"))
        quoted = [", ".join(quoted)]  # together, as they refer to each other
    served = connection.scalar(select(Revision.number)) if Revision.__tablename__ in names else 0
    for name in quoted:
        connection.execute(text(f"DROP TABLE {name}"))
    return served or 0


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
