"""Writing a backup. It reads one moment of the database, and holds up no writer."""

from collections.abc import Generator
from contextlib import closing, suppress
from importlib.metadata import version
from pathlib import Path

from sqlalchemy import Connection, false, func, select, true
from sqlalchemy.exc import DBAPIError

from app import clock
from app.backup import archive, cells
from app.backup.layout import last_id, tables_at
from app.backup.tables import LastBackup, note_backup
from app.database import Database, known_schema

NO_DATABASE = "There is no Torquewise database to back up."


def back_up(database: Database, file: Path) -> str:
    """Returns the schema revision. An older database is saved as it is, and not migrated."""
    with database.engine.connect() as connection:
        if not database.is_sqlite:  # there, any transaction sees one moment
            connection.execution_options(isolation_level="REPEATABLE READ")
        if not (revision := known_schema(connection)):
            raise archive.BackupError(NO_DATABASE)
        made_at = f"{clock.now():%Y-%m-%dT%H:%M:%SZ}"
        with closing(_lines(connection, revision, made_at)) as lines:
            archive.write(file, lines)
    # A database that is full, read-only or too old for this must still be backed up.
    with suppress(DBAPIError), database.writing() as session:
        note_backup(session.connection(), made_at)
    return revision


def _lines(connection: Connection, revision: str, made_at: str) -> Generator[object, None, None]:
    yield archive.Heading(
        format=archive.FORMAT,
        version=archive.VERSION,
        schema=revision,
        release=version("torquewise"),
        made_at=made_at,
    )
    for table in tables_at(connection, revision).values():
        # That one is about this database's backups, so that two backups of it can be alike.
        wanted = false() if table.name == LastBackup.__tablename__ else true()
        yield archive.Section(
            table=table.name,
            columns=table.columns.keys(),
            rows=connection.execute(
                select(func.count()).select_from(table).where(wanted)
            ).scalar_one(),
            last_id=last_id(connection, table),
        )
        with connection.execute(
            cells.selection(table).where(wanted).execution_options(yield_per=100)
        ) as rows:
            yield from map(cells.encoder(table.columns), rows)
